//go:build js

package main

import (
	"slices"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/panes"
	"ringroad/ui/internal/session"
)

// views is the row of tabs, and the panes of the chosen one.
type views struct {
	*app
	root, grid *dom.Element
	tabs       map[string]*dom.Element
	built      map[*panes.Pane]*paneView
	showAll    *dom.Element
	shown      []*panes.Pane
}

func newViews(a *app) *views {
	v := &views{app: a, root: dom.Root(), grid: dom.ByID("panes"), tabs: map[string]*dom.Element{}, built: map[*panes.Pane]*paneView{}}
	row := dom.ByID("views")
	for _, choice := range scenario.Lookup("view").Choices {
		tab := row.Add("button", "").Text(choice.Label).Attr("type", "button").Attr("id", "view-"+choice.Value)
		v.tabs[choice.Value] = tab.On("click", func(js.Value) { a.Input(scenario.Changes{"view": choice.Value}) })
	}
	v.showAll = row.Add("button", "").Text("All four panes").Attr("type", "button").Attr("id", "show-all")
	v.showAll.On("click", func(js.Value) { a.Input(scenario.Changes{"show": scenario.ShowAll}) })
	return v
}

// wanted returns the panes to show: the view's, or the one that a lesson's step names.
func (v *views) wanted() (wanted []*panes.Pane) {
	if v.phone.hidesPanes() || v.awaitingData() {
		return nil
	}
	if g := v.guide; g.Lesson != nil && g.Lesson.Format > 1 {
		if pane := panes.Named(v.panes, g.Pane()); pane != nil {
			wanted = append(wanted, pane)
		}
		return wanted
	}
	for _, number := range v.Scenario.PanesOnShow() {
		wanted = append(wanted, v.panes[v.Scenario.View][number-'1'])
	}
	return wanted
}

func (v *views) update(f frame) {
	if wanted := v.wanted(); !slices.Equal(wanted, v.shown) {
		v.choose(wanted)
	}
	for key, tab := range v.tabs {
		tab.Attr("aria-pressed", key == v.Scenario.View)
	}
	v.showAll.Show(len(v.shown) < 4 && v.Scenario.Present == 0 && !v.awaitingData())
	v.root.Class("paneless", v.Teaching && len(v.shown) == 0)
	v.Marks = session.Marks{Detector: v.guide.AsksFor("detector")}
	for _, pane := range v.shown {
		v.built[pane].update(f)
		v.Marks.Detector = v.Marks.Detector || pane.Needs.Detector
		v.Marks.Watched = v.Marks.Watched || pane.Needs.Watched
	}
}

func (v *views) choose(wanted []*panes.Pane) {
	v.enlarged.dialog.Call("close")
	v.enlarged.putBack()
	v.shown = wanted
	for _, pane := range wanted {
		if v.built[pane] == nil {
			v.built[pane] = newPaneView(v.app, v.grid, pane)
		}
		v.grid.Call("append", v.built[pane].root.Value)
	}
	v.grid.Attr("data-count", len(v.shown))
	for pane, built := range v.built {
		built.show(slices.Contains(v.shown, pane))
	}
	if len(wanted) > 0 { // the first pane need not wait a frame, so its job starts while the others are laid out
		v.built[wanted[0]].measure()
	}
}
