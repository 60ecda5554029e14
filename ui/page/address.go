//go:build js

package main

import (
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// Browsers refuse to rewrite the address more than about three times a second for long.
const addressPauseMillis = 350

// address keeps the scenario in the address bar. Only a preset or a lesson adds to the history.
type address struct {
	*app
	shown      string // the link that the address stands for
	resting    bool
	departures int // those that have their entry
	onRest     js.Func
}

func currentLink() string {
	location := dom.Window.Get("location")
	return scenario.LinkOf(location.Get("search").String(), location.Get("hash").String())
}

// pageAddress is the page's own address, without any link.
func pageAddress() string {
	address, _, _ := strings.Cut(dom.Window.Get("location").Get("href").String(), "#")
	if bare, query, _ := strings.Cut(address, "?"); scenario.LinkOf(query, "") != "" {
		return bare
	}
	return address
}

// shareable returns the whole address of the scenario on show.
func (a *app) shareable() string { return pageAddress() + "#" + a.Scenario.ForOthers().Link() }

func newAddress(a *app) *address {
	v := &address{app: a, shown: a.Scenario.Link()}
	v.onRest = dom.Callback(func(js.Value) {
		v.resting = false
		v.write()
	})
	dom.On(dom.Window, "hashchange", func(js.Value) {
		a.Open(currentLink())
		v.shown = a.Scenario.Link()
		a.guide.Update()
	})
	return v
}

// update writes after the frame, because the browser can take tens of milliseconds over a new address.
func (v *address) update(f frame) {
	if v.departures != v.Departures {
		v.departures = v.Departures
		v.addEntry()
	}
	if f.changed && !v.resting {
		v.writeAfter(0)
	}
}

// addEntry first brings the entry that is left up to date.
func (v *address) addEntry() {
	v.put("replaceState", v.Departed)
	v.put("pushState", v.Scenario.Link())
}

// put leaves a link alone that has not changed. Where a sandbox refuses, Share still gives the link.
func (v *address) put(method, link string) {
	if link != v.shown {
		v.shown = link
		dom.Attempt(func() { dom.Window.Get("history").Call(method, nil, "", pageAddress()+"#"+link) })
	}
}

func (v *address) writeAfter(millis int) {
	v.resting = true
	dom.Window.Call("setTimeout", v.onRest, millis)
}

// write leaves a link as it was opened until the scenario changes, so that a faulty one can still be mended.
func (v *address) write() {
	if link := v.Scenario.Link(); link != v.shown {
		v.put("replaceState", link)
		v.writeAfter(addressPauseMillis)
	}
}
