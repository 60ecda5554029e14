//go:build js

package main

import (
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// presets is their menu, and the line that says what to watch in the one on show.
type presets struct {
	*app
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
			a.Begin(a.Scenario.OfPreset(&p))
			a.Play(!prefersStillness())
		}).Attr("data-name", p.Name).Add("small", "").Text(p.Credit)
	}
	return &presets{a, dom.ByID("preset"), dom.ByID("preset-title"), dom.ByID("preset-watch"), dom.ByID("preset-credit")}
}

func (v *presets) update(f frame) {
	if !f.changed {
		return
	}
	p := scenario.PresetNamed(v.Scenario.Preset)
	if v.line.Show(p != nil); p != nil {
		v.title.Text(p.Title + ".")
		v.watch.Text(p.Watch)
		v.credit.Text(p.Credit + ".")
	}
}
