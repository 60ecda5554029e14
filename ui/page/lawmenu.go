//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// lawMenu chooses the law, and opens any law as text.
type lawMenu struct {
	*app
	editor                       *editor
	menu, source, credit, asText *dom.Element
	controllers                  map[string]*dom.Element // their entries in the menu
	// own brings back the visitor's formula and its ring, after a look at another law.
	own scenario.Changes
	// opened is the text that a law was last opened as. While it is unchanged, nothing of the visitor's is in it.
	opened string
}

func newLawMenu(a *app, parent *dom.Element) *lawMenu {
	v := &lawMenu{
		app: a, editor: newEditor(a, scenario.Human), menu: dom.ByID("control-law"), controllers: map[string]*dom.Element{},
		source: dom.ByID("law-source"), credit: dom.ByID("law-credit"), asText: dom.ByID("law-as-text"),
	}
	parent.Call("append", dom.ByID("law").Value, v.editor.box.Value)
	for _, named := range scenario.Laws {
		entry := v.menu.Add("option", "").Text(named.Title).Attr("value", named.Name)
		if named.Controller {
			entry.Call("remove")
			v.controllers[named.Name] = entry
		}
	}
	v.menu.On("change", func(js.Value) { v.choose(v.menu.Get("value").String()) })
	onClick("formula-fit", func() { a.Restart(a.Scenario.FittingTheLaw()) })
	v.asText.On("click", func(js.Value) {
		v.openAsText()
		v.editor.focus()
	})
	return v
}

func (v *lawMenu) choose(name string) {
	v.editor.flush()
	v.remember()
	switch {
	case name != scenario.LawFormula:
		v.Input(v.Scenario.ChoosingLaw(name))
	case v.own != nil:
		v.Input(v.own)
	default:
		v.openAsText()
	}
}

func (v *lawMenu) openAsText() {
	v.opened = v.Scenario.LawText(scenario.Human)
	v.editor.discardDraft()
	v.Input(v.Scenario.AsFormula())
}

// remember notes the way back to the visitor's own formula, if there is one.
func (v *lawMenu) remember() {
	s := v.Scenario
	switch {
	case s.LawName == scenario.LawFormula && s.Formula == v.opened && !v.editor.drafting:
		v.own = nil
	case s.LawName == scenario.LawFormula && s.Mistake() == nil:
		v.own = s.AsFormula()
	case v.own == nil && s.Formula != v.opened && s.KeepsAFormula():
		v.own = scenario.Changes{"law": scenario.LawFormula}
	}
}

func (v *lawMenu) update(f frame) {
	if !f.changed {
		return
	}
	s := v.Scenario
	v.remember()
	if entry := v.controllers[s.LawName]; entry != nil {
		v.menu.Call("insertBefore", entry.Value, v.menu.Get("lastElementChild"))
		delete(v.controllers, s.LawName)
	}
	v.menu.Fill(s.LawName)
	v.source.Show(s.LawName != scenario.LawFormula)
	v.credit.Text(s.NamedLaw().Credit)
	if v.own == nil {
		v.asText.Text("Open this law as a formula")
	} else {
		v.asText.Text("Replace your formula by this law")
	}
	v.editor.update()
}
