//go:build js

package main

import (
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// help shows the law in force: its text, or the papers' equation with the terms that are on.
type help struct {
	*app
	dialog                    *dom.Element
	papers, other, name, text *dom.Element
	terms, lines              []*dom.Element
}

var terms = []struct {
	key, meaning string
	on           func(scenario.Scenario) bool
}{
	{"alpha", "α: drivers move towards the speed V that they want at their headway", func(scenario.Scenario) bool { return true }},
	{"delay", "τ: they see the headway of a moment ago", func(s scenario.Scenario) bool { return s.Delay > 0 }},
	{
		"aggression",
		"g·F: they also match the speed of the car ahead, more so when close",
		func(s scenario.Scenario) bool { return s.Aggression > 0 },
	},
	{"eps", "r: road works lower the wanted speed on one stretch", func(s scenario.Scenario) bool { return s.Eps > 0 }},
	{"tmin", "T: they adjust more quickly when close", func(s scenario.Scenario) bool { return s.TMin < 1 }},
}

func newHelp(a *app) *help {
	v, list := &help{app: a}, dom.ByID("terms")
	v.papers, v.other = dom.ByID("help-papers"), dom.ByID("help-law")
	v.name, v.text = dom.ByID("help-law-name"), dom.ByID("help-formula")
	v.dialog = newDialog("help", v.mark)
	for _, term := range terms {
		v.terms, v.lines = append(v.terms, dom.ByID("term-"+term.key)), append(v.lines, list.Add("li", ""))
	}
	return v
}

func (v *help) mark() {
	s := v.Scenario
	v.papers.Show(s.Law == nil)
	v.other.Show(s.Law != nil)
	if s.Law != nil {
		v.name.Text(s.NamedLaw().Credit + ":")
		v.text.Text(s.LawText(scenario.Human))
		return
	}
	for i, term := range terms {
		p, on, state := scenario.Lookup(term.key), term.on(s), "off now"
		if on {
			state = p.Symbol + " = " + s.System().With(p.Unit, p.Shown(s))
		}
		v.terms[i].Class("on", on)
		v.lines[i].Class("on", on).Text(term.meaning + " (" + state + ")")
	}
}

func (v *help) update(f frame) {
	if f.changed && v.dialog.Get("open").Bool() {
		v.mark()
	}
}
