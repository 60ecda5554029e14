//go:build js

package main

import (
	"slices"
	"syscall/js"

	"ringroad/internal/ui/panes"
	"ringroad/internal/ui/scenario"
	"ringroad/web/internal/dom"
)

// views is the row of tabs, and the panes of the chosen one.
type views struct {
	*app
	grid   *dom.Element
	tabs   map[string]*dom.Element
	layout map[string][]*panes.Pane
	built  map[*panes.Pane]*paneView
	chosen string
}

func newViews(a *app) *views {
	v := &views{app: a, grid: dom.ByID("panes"), tabs: map[string]*dom.Element{}, layout: panes.Views(), built: map[*panes.Pane]*paneView{}}
	row := dom.ByID("views")
	for _, choice := range scenario.Lookup("view").Choices {
		tab := row.Add("button", "").Text(choice.Label).Attr("type", "button").Attr("id", "view-"+choice.Value)
		v.tabs[choice.Value] = tab.On("click", func(js.Value) { a.Input(scenario.Changes{"view": choice.Value}) })
	}
	return v
}

func (v *views) update(f frame) {
	if v.chosen != v.Scenario.View {
		v.choose(v.Scenario.View)
	}
	for _, pane := range v.layout[v.chosen] {
		v.built[pane].update(f)
	}
}

func (v *views) choose(name string) {
	v.chosen = name
	for key, tab := range v.tabs {
		tab.Attr("aria-pressed", key == name)
	}
	for _, pane := range v.layout[name] {
		if v.built[pane] == nil {
			v.built[pane] = newPaneView(v.app, v.grid, pane)
		}
		v.grid.Call("append", v.built[pane].root.Value)
	}
	for pane, built := range v.built {
		built.show(slices.Contains(v.layout[name], pane))
	}
	// The first pane need not wait a frame, so its job starts while the others are laid out.
	v.built[v.layout[name][0]].measure()
}
