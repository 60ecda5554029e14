//go:build js

package main

import (
	"slices"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/panes"
)

// views is the row of tabs, and the panes of the chosen one.
type views struct {
	*app
	grid    *dom.Element
	tabs    map[string]*dom.Element
	layout  map[string][]*panes.Pane
	built   map[*panes.Pane]*paneView
	showAll *dom.Element
	chosen  string // the view and which of its panes are on show
	shown   []*panes.Pane
}

func newViews(a *app) *views {
	v := &views{app: a, grid: dom.ByID("panes"), tabs: map[string]*dom.Element{}, layout: panes.Views(), built: map[*panes.Pane]*paneView{}}
	row := dom.ByID("views")
	for _, choice := range scenario.Lookup("view").Choices {
		tab := row.Add("button", "").Text(choice.Label).Attr("type", "button").Attr("id", "view-"+choice.Value)
		v.tabs[choice.Value] = tab.On("click", func(js.Value) { a.Input(scenario.Changes{"view": choice.Value}) })
	}
	v.showAll = row.Add("button", "").Text("All four panes").Attr("type", "button").Attr("id", "show-all")
	v.showAll.On("click", func(js.Value) { a.Input(scenario.Changes{"show": scenario.ShowAll}) })
	return v
}

func (v *views) update(f frame) {
	if s := v.Scenario; v.chosen != s.View+s.PanesOnShow() {
		v.choose(s.View, s.PanesOnShow())
	}
	v.showAll.Show(len(v.shown) < 4 && v.Scenario.Present == 0)
	for _, pane := range v.shown {
		v.built[pane].update(f)
	}
}

func (v *views) choose(name, numbers string) {
	v.enlarged.dialog.Call("close")
	v.enlarged.putBack()
	v.chosen, v.shown = name+numbers, nil
	for key, tab := range v.tabs {
		tab.Attr("aria-pressed", key == name)
	}
	for _, number := range numbers {
		pane := v.layout[name][number-'1']
		if v.shown = append(v.shown, pane); v.built[pane] == nil {
			v.built[pane] = newPaneView(v.app, v.grid, pane)
		}
		v.grid.Call("append", v.built[pane].root.Value)
	}
	v.grid.Attr("data-count", len(v.shown))
	for pane, built := range v.built {
		built.show(slices.Contains(v.shown, pane))
	}
	// The first pane need not wait a frame, so its job starts while the others are laid out.
	v.built[v.shown[0]].measure()
}
