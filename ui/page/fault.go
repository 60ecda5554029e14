//go:build js

package main

import (
	"fmt"

	"ringroad/ui/internal/dom"
)

// shielded runs a part of a frame, so that the other parts go on if it panics.
// Such a fault comes again in every frame, and is reported only the first time.
func (a *app) shielded(part func()) {
	fault := dom.Catch(part)
	if fault != nil && !a.reported[fault.Error()] {
		a.reported[fault.Error()] = true
		dom.Report(fault)
	}
}

func (a *app) showFault(fault error) {
	a.interrupt(fmt.Errorf("something did not work: %w. If the page misbehaves, reload it", fault))
}

// interrupt complains, and closes any dialog that would cover the message.
func (a *app) interrupt(problem error) {
	a.Complain(problem)
	open := dom.Window.Get("document").Call("querySelectorAll", "dialog[open]")
	for i := range open.Length() {
		open.Index(i).Call("close")
	}
}
