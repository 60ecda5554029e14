//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/panes"
)

// controls is the panel of settings, built from the table of parameters.
type controls struct {
	*app
	views []view
	units *dom.Element // the fold
}

func newControls(a *app) *controls {
	c := &controls{app: a}
	root, insets := dom.ByID("controls"), panes.Insets()
	groups := map[string]*dom.Element{}
	for _, name := range [...]string{scenario.GroupRoad, scenario.GroupDrivers} {
		root.Add("h2", "").Text(name).Class("of-the-road", name == scenario.GroupRoad)
		groups[name] = root.Add("div", "group").Class("of-the-road", name == scenario.GroupRoad)
	}
	root.Call("append", dom.ByID("fit").Value)
	var sliders *lawSliders
	for _, p := range scenario.Params {
		if p.Group == scenario.GroupNone {
			continue
		}
		group := groups[p.Group]
		if group == nil {
			group = root.Add("details", "").Class("of-the-road", p.Group == scenario.GroupAuto || p.Group == scenario.GroupStart)
			group.Add("summary", "").Text(p.Group)
			groups[p.Group] = group
			if p.Group == scenario.GroupModel {
				sliders.folded.place = group.Add("div", "law-sliders")
			}
		}
		if p.Key == "autolaw" {
			c.views = append(c.views, newController(a, group, p))
			continue
		}
		control := newControl(a, group, p, "")
		control.row.Class("leading", p.Key == "L" || p.Key == "alpha" || p.Key == "delay") // all that a phone opens on
		c.views = append(c.views, control)
		switch p.Key {
		case "n":
			c.views = append(c.views, newLawMenu(a, groups[scenario.GroupDrivers]))
			sliders = newLawSliders(a, groups[scenario.GroupDrivers])
			c.views = append(c.views, sliders)
		case "width":
			group.Call("append", dom.ByID("law-source").Value)
		case "spread":
			c.views = append(c.views, newFactors(a, group))
		}
		if pane := insets[p.Key]; pane != nil {
			c.views = append(c.views, newInset(a, group, pane, p))
		}
	}
	c.units = groups[scenario.GroupUnits]
	return c
}

func (c *controls) update(f frame) {
	for _, v := range c.views {
		v.update(f)
	}
	if f.changed {
		c.units.Show(scenario.Lookup("units").Offered(c.Scenario))
	}
}

// inset is a small pane beside a control. It shows while the control does.
type inset struct {
	*paneView
	beside        *scenario.Param
	open, visible bool
}

func newInset(a *app, fold *dom.Element, pane *panes.Pane, beside *scenario.Param) *inset {
	v := &inset{paneView: newPaneView(a, fold, pane), beside: beside}
	v.show(false)
	fold.On("toggle", func(js.Value) {
		v.open = fold.Get("open").Bool()
		a.wake()
	})
	return v
}

func (v *inset) update(f frame) {
	if visible := v.open && v.beside.Offered(v.Scenario); visible != v.visible {
		v.visible = visible
		v.show(visible)
	}
	v.paneView.update(f)
}
