//go:build js

package main

import (
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// leadingSliders is how many of a built-in law's sliders are in sight, as many as the papers' law has.
const leadingSliders = 2

// lawSliders holds a control for each parameter of the law.
type lawSliders struct {
	*app
	leading, folded controlPool
	law, formula    string // for which they were made
}

func newLawSliders(a *app, parent *dom.Element) *lawSliders {
	v := &lawSliders{app: a}
	v.leading = controlPool{place: parent.Add("div", "law-sliders"), leads: true}
	return v
}

func (v *lawSliders) update(f frame) {
	s := v.Scenario
	if s.LawName != v.law || s.Formula != v.formula {
		v.law, v.formula = s.LawName, s.Formula
		params := s.LawParams()
		inSight := min(leadingSliders, len(params))
		if s.LawName == scenario.LawFormula { // whoever names a number wants to see its slider
			inSight = len(params)
		}
		v.leading.fill(v.app, params[:inSight])
		v.folded.fill(v.app, params[inSight:])
	}
	v.leading.update(f)
	v.folded.update(f)
}

// controlPool reuses its controls, because a listener lasts as long as the page, and every keystroke may bring new parameters.
type controlPool struct {
	place    *dom.Element
	controls []*control
	used     int
	leads    bool // its first control is among the few that a phone opens on
}

func (p *controlPool) fill(a *app, params []*scenario.Param) {
	for i, param := range params {
		switch {
		case i == len(p.controls):
			p.controls = append(p.controls, newControl(a, p.place, param, ""))
		case i >= p.used:
			p.place.Call("append", p.controls[i].row.Value)
		}
		p.controls[i].bind(param)
		p.controls[i].row.Class("leading", i == 0 && p.leads)
	}
	for i := len(params); i < p.used; i++ {
		p.controls[i].row.Call("remove")
	}
	p.used = len(params)
}

func (p *controlPool) update(f frame) {
	for _, c := range p.controls[:p.used] {
		c.update(f)
	}
}
