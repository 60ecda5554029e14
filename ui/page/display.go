//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// display is the dialog for how the page looks, and applies that to the page.
type display struct {
	*app
	root, present *dom.Element
	rows, menus   map[string]*dom.Element
}

func prefersStillness() bool {
	return dom.Window.Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

func newDisplay(a *app) *display {
	v := &display{app: a, root: dom.Root(), present: dom.ByID("present")}
	v.rows, v.menus = map[string]*dom.Element{}, map[string]*dom.Element{}
	prepareForPaper(a)
	dialog := newDialog("display", func() {})
	v.present.On("click", func(js.Value) {
		a.Input(scenario.Changes{"present": 1 - a.Scenario.Present})
		dialog.Call("close")
	})
	for _, key := range [...]string{"show", "theme", "units"} {
		p, row := scenario.Lookup(key), dom.ByID("display-choices").Add("p", "row")
		row.Add("label", "").Text(p.Label).Attr("for", "display-"+key)
		v.rows[key] = row
		v.menus[key] = addMenu(a, row, p).Attr("id", "display-"+key)
	}
	return v
}

func (v *display) update(f frame) {
	if !f.changed {
		return
	}
	s := v.Scenario
	v.root.Attr("data-theme", s.Theme).Class("presenting", s.Present == 1).Class("embedded", s.Embed == 1)
	v.present.Attr("aria-pressed", s.Present == 1)
	for key, menu := range v.menus {
		p := scenario.Lookup(key)
		v.rows[key].Show(p.Offered(s))
		menu.Prop("value", p.Text(s))
	}
}
