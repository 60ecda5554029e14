//go:build js

package main

import (
	"sync"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// grip gives a drag to the pointer that began it, until that pointer lifts.
type grip struct {
	pointer int
	kind    string
	onEnd   func(cancelled bool) // nil while nothing is held
	// onTouch, if set, is told when a finger takes the grip, and when the grip is free again.
	onTouch func(held bool)
	// onDrag, if set, is told the same of any pointer.
	onDrag func(held bool)
}

// settingsGrip is shared by the sliders, the panes and the detector, as several of them set the same number.
var settingsGrip = sync.OnceValue(func() *grip {
	g, root := newGrip(), dom.Root()
	// The browser moves a slider itself, so the style sheet has to keep other fingers off.
	g.onTouch = func(held bool) { root.Class("finger-dragging", held) }
	return g
})

func newGrip() *grip {
	g := &grip{}
	// The window hears of the end even if the element has gone meanwhile.
	listen := func(name string, cancelled bool) {
		dom.Window.Call("addEventListener", name, dom.Callback(func(event js.Value) {
			if g.heldBy(event) {
				g.end(cancelled)
			}
		}), map[string]any{"capture": true})
	}
	listen("pointerup", false)
	listen("pointercancel", true)
	return g
}

func (g *grip) held() bool { return g.onEnd != nil }

func (g *grip) heldBy(event js.Value) bool {
	return g.held() && event.Get("pointerId").Int() == g.pointer
}

// refuses reports whether a press comes while another pointer is dragging.
func (g *grip) refuses(press js.Value) bool {
	if !g.held() || g.heldBy(press) {
		return false
	}
	// A primary pointer is the only one of its kind, so then the holder has lifted unheard.
	return !press.Get("isPrimary").Bool() || press.Get("pointerType").String() != g.kind
}

// take begins a drag with a press that was not refused. A drag is cancelled when it turns out to be a scroll.
func (g *grip) take(press js.Value, onEnd func(cancelled bool)) {
	g.end(false)
	g.pointer, g.kind, g.onEnd = press.Get("pointerId").Int(), press.Get("pointerType").String(), onEnd
	if g.onTouch != nil {
		g.onTouch(byTouch(press))
	}
	if g.onDrag != nil {
		g.onDrag(true)
	}
}

func (g *grip) end(cancelled bool) {
	onEnd := g.onEnd
	g.onEnd = nil
	if g.onTouch != nil {
		g.onTouch(false)
	}
	if onEnd != nil {
		onEnd(cancelled)
	}
	if g.onDrag != nil {
		g.onDrag(false)
	}
}
