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

// address keeps the scenario in the address bar, without adding to the history.
type address struct {
	*app
	shown   string // the link that the address stands for
	resting bool
	onRest  js.Func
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
	})
	return v
}

// update writes after the frame, because the browser can take tens of milliseconds over a new address.
func (v *address) update(f frame) {
	if f.changed && !v.resting {
		v.writeAfter(0)
	}
}

func (v *address) writeAfter(millis int) {
	v.resting = true
	dom.Window.Call("setTimeout", v.onRest, millis)
}

// write leaves a link as it was opened until the scenario changes, so that a faulty one can still be mended.
func (v *address) write() {
	if link := v.Scenario.Link(); link != v.shown {
		v.shown = link
		// Where a sandbox refuses, Share still gives the link.
		dom.Attempt(func() { dom.Window.Get("history").Call("replaceState", nil, "", pageAddress()+"#"+link) })
		v.writeAfter(addressPauseMillis)
	}
}
