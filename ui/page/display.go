//go:build js

package main

import (
	"strconv"
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// display is the dialog for how the page looks, and applies that to the page.
type display struct {
	*app
	root, present, dialog *dom.Element
	rows, menus           map[string]*dom.Element
	ticks, names          []*dom.Element // of the view's panes
}

func prefersStillness() bool {
	return dom.Window.Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

func newDisplay(a *app) *display {
	v := &display{app: a, root: dom.Root(), present: dom.ByID("present")}
	v.rows, v.menus = map[string]*dom.Element{}, map[string]*dom.Element{}
	prepareForPaper(a)
	dialog := newDialog("display", v.listPanes)
	v.dialog = dialog
	v.present.On("click", func(js.Value) {
		a.Input(scenario.Changes{"present": 1 - a.Scenario.Present})
		dialog.Call("close")
	})
	for _, key := range [...]string{"theme", "units"} {
		p, row := scenario.Lookup(key), dom.ByID("display-choices").Add("p", "row")
		row.Add("label", "").Text(p.Label).Attr("for", "display-"+key)
		v.rows[key] = row
		v.menus[key] = addMenu(a, row, p).Attr("id", "display-"+key)
	}
	for range 4 {
		label := dom.ByID("display-panes").Add("label", "")
		v.ticks = append(v.ticks, label.Add("input", "").Attr("type", "checkbox").On("change", func(js.Value) { v.showTicked() }))
		v.names = append(v.names, label.Add("span", ""))
	}
	return v
}

func (v *display) showTicked() {
	numbers := ""
	for i, tick := range v.ticks {
		if tick.Get("checked").Bool() {
			numbers += strconv.Itoa(i + 1)
		}
	}
	if numbers == "" || len(numbers) == len(v.ticks) && v.Scenario.Present == 0 {
		numbers = scenario.ShowAll
	}
	v.Input(scenario.Changes{"show": numbers})
}

func (v *display) listPanes() {
	for i, pane := range v.panes[v.Scenario.View] {
		v.names[i].Text(pane.Question + " (" + pane.Name + ")")
		v.ticks[i].Set("checked", strings.Contains(v.Scenario.PanesOnShow(), strconv.Itoa(i+1)))
	}
}

func (v *display) update(f frame) {
	if !f.changed {
		return
	}
	s := v.Scenario
	v.root.Attr("data-theme", s.Theme).Class("presenting", s.Present == 1).Class("embedded", s.Embed == 1)
	v.present.Attr("aria-pressed", s.Present == 1)
	if v.dialog.Get("open").Bool() {
		v.listPanes()
	}
	for key, menu := range v.menus {
		p := scenario.Lookup(key)
		v.rows[key].Show(p.Offered(s))
		menu.Prop("value", p.Text(s))
	}
}
