//go:build js

package main

import (
	"fmt"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// The parts of the page, of which a phone shows one at a time.
const tabDrive, tabCharts, tabSettings = "drive", "charts", "settings"

// phone is the row of tabs on a narrow screen. There the header also lends most of its buttons to More.
type phone struct {
	*app
	main     *dom.Element
	tabs     map[string]*dom.Element
	tab      string
	narrow   bool
	giveBack []func()
	// followed names the view and the comparison for which the charts were last brought up.
	followed string
}

func newPhone(a *app) *phone {
	p := &phone{app: a, main: dom.ByID("app"), tabs: map[string]*dom.Element{}, tab: tabDrive}
	for _, tab := range [...]string{tabDrive, tabCharts, tabSettings} {
		p.tabs[tab] = onClick("tab-"+tab, func() {
			p.tab = tab
			dom.Window.Call("scrollTo", 0, 0)
			a.wake()
		})
	}
	onClick("tab-lessons", func() { dom.ByID("open-lessons").Call("click") })
	dom.Attempt(func() {
		query := dom.Window.Call("matchMedia", "screen and (max-width: 639px)")
		dom.On(query, "change", func(js.Value) { p.fit(query.Get("matches").Bool()) })
		p.fit(query.Get("matches").Bool())
	})
	return p
}

func (p *phone) fit(narrow bool) {
	for _, giveBack := range p.giveBack {
		giveBack()
	}
	p.narrow, p.giveBack = narrow, nil
	if narrow {
		for _, id := range [...]string{"open-presets", "open-share", "compare", "redo", "step", "forward", "speed"} {
			p.giveBack = append(p.giveBack, lend(dom.ByID(id).Value, dom.ByID("more-lent")))
		}
	}
	p.wake()
}

// hidesPanes reports whether the charts are out of sight.
func (p *phone) hidesPanes() bool { return p.narrow && p.tab != tabCharts && !p.Teaching }

// update brings up the charts when a link, a preset or Compare is about them.
func (p *phone) update(f frame) {
	if s := p.Scenario; f.changed && !p.Teaching {
		about := fmt.Sprint(s.View, s.Show, p.Pinned != nil, p.Departures)
		if about != p.followed && (s.View != scenario.ViewOnset || s.Show != scenario.ShowAll || p.Pinned != nil) {
			p.tab = tabCharts
		}
		p.followed = about
	}
	p.main.Attr("data-tab", p.tab)
	for tab, button := range p.tabs {
		button.Attr("aria-pressed", tab == p.tab)
	}
}
