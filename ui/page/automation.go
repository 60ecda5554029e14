//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// controller chooses the automated cars' law, and holds its editor and its sliders.
type controller struct {
	*app
	fold, menu, hint *dom.Element
	entries          map[string]*dom.Element
	editor           *editor
	sliders          controlPool
	made             scenario.LawSettings // the law for which the sliders were
	inMetres, inView bool
}

func newController(a *app, fold *dom.Element, p *scenario.Param) *controller {
	row := fold.Add("div", "control")
	row.Add("label", "").Text(p.Label).Attr("for", "control-autolaw")
	v := &controller{app: a, fold: fold, entries: map[string]*dom.Element{}, editor: newEditor(a, scenario.Automated)}
	v.menu = row.Add("select", "").Attr("id", "control-autolaw").Attr("aria-describedby", "hint-autolaw")
	v.hint = row.Add("p", "hint").Attr("id", "hint-autolaw")
	for _, choice := range p.Choices {
		v.entries[choice.Value] = v.menu.Add("option", "").Text(choice.Label).Attr("value", choice.Value)
	}
	v.menu.On("change", func(js.Value) { v.choose(v.menu.Get("value").String()) })
	fold.Call("append", v.editor.box.Value)
	v.sliders.place = fold.Add("div", "law-sliders")
	return v
}

// choose opens the present controller as text, unless the visitor has a formula of their own already.
func (v *controller) choose(name string) {
	v.editor.flush()
	if s := v.Scenario; name == scenario.LawFormula && !s.Automation.KeepsAFormula() {
		v.editor.discardDraft()
		v.Input(scenario.Typing(scenario.Automated, s.LawText(scenario.Automated)))
		return
	}
	v.Input(scenario.Changes{"autolaw": name})
}

func (v *controller) update(f frame) {
	if !f.changed {
		return
	}
	s, law := v.Scenario, v.Scenario.Automation.LawSettings
	for name, entry := range v.entries {
		unsuited := name != law.LawName && !s.Suits(name)
		entry.Show(!unsuited).Prop("disabled", unsuited)
	}
	v.menu.Fill(law.LawName)
	v.hint.Text(scenario.Lookup("autolaw").HintIn(s))
	v.editor.update()
	if law.LawName != v.made.LawName || law.Formula != v.made.Formula || s.InMetres() != v.inMetres {
		v.made, v.inMetres = law, s.InMetres()
		v.sliders.fill(v.app, s.ParamsOf(scenario.Automated))
	}
	v.sliders.update(f)
	if inView := s.View == scenario.ViewAutomation; inView != v.inView {
		v.inView = inView
		if inView {
			v.unfold()
		} else { // what the next view needs is at the top
			dom.ByID("controls").Set("scrollTop", 0)
		}
	}
}

// unfold scrolls only the panel, and not the page, which may lie in another.
func (v *controller) unfold() {
	v.fold.Set("open", true)
	dom.Window.Call("requestAnimationFrame", dom.Callback(func(js.Value) {
		panel := dom.ByID("controls")
		edge := func(e *dom.Element, side string) float64 { return e.Call("getBoundingClientRect").Get(side).Float() }
		panel.Call("scrollBy", 0, min(max(edge(v.fold, "bottom")-edge(panel, "bottom"), 0), edge(v.fold, "top")-edge(panel, "top")))
	}))
}
