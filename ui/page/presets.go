//go:build js

package main

import (
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
)

// presets is their menu, and the words above the ring: what to watch in the one on show, or else the invitation.
type presets struct {
	*app
	intro, claim               *dom.Element
	line, title, watch, credit *dom.Element
}

func newPresets(a *app) *presets {
	dialog, list := newDialog("presets", func() {}), dom.ByID("preset-list")
	groups := map[string]*dom.Element{}
	for _, p := range scenario.Presets {
		if groups[p.Question] == nil {
			groups[p.Question] = list.Add("section", "")
			groups[p.Question].Add("h3", "").Text(p.Question)
		}
		addEntry(dialog, groups[p.Question], p.Title, p.Watch, func() {
			a.Depart(a.Scenario.OfPreset(&p))
			a.Play(!prefersStillness())
		}).Attr("data-name", p.Name).Add("small", "").Text(p.Credit)
	}
	return &presets{
		app: a, intro: dom.ByID("intro"), claim: dom.ByID("intro-claim"),
		line: dom.ByID("preset"), title: dom.ByID("preset-title"), watch: dom.ByID("preset-watch"), credit: dom.ByID("preset-credit"),
	}
}

func (v *presets) update(f frame) {
	if !f.changed {
		return
	}
	p := scenario.PresetNamed(v.Scenario.Preset)
	claim := "No crash, no obstacle, and still a jam."
	if v.Scenario.Eps > 0 || v.Verdict().Tone != session.Alarm {
		claim = "A jam needs no crash and no obstacle."
	}
	v.claim.Text(claim)
	v.intro.Show(p == nil)
	v.line.Show(p != nil)
	if p != nil {
		v.title.Text(p.Title + ".")
		v.watch.Text(p.Watch)
		v.credit.Text(p.Credit + ".")
	}
}
