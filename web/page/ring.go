//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/ui/scenario"
	"ringroad/web/internal/dom"
)

// ring sends the stage its scenes, and takes the presses and keys meant for the cars.
type ring struct {
	*app
	input     *dom.Element
	showScene js.Value
	encoded   []byte
	buffer    js.Value
}

func newRing(a *app, showScene js.Value) *ring {
	r := &ring{app: a, input: dom.ByID("ring-input"), showScene: showScene}
	r.input.On("pointerdown", r.press).On("keydown", r.key)
	r.input.On("pointermove", func(event js.Value) {
		_, onRoad := r.carAt(event)
		r.input.Class("over-road", onRoad)
	})
	release := func(js.Value) { a.Release() }
	r.input.On("pointerup", release).On("pointercancel", release).On("blur", release).On("keyup", release)
	dom.On(dom.Window, "blur", release)
	// A long touch would otherwise open a menu.
	r.input.On("contextmenu", func(event js.Value) { event.Call("preventDefault") })
	return r
}

func (r *ring) carAt(event js.Value) (car int, onRoad bool) {
	x, y, side := r.input.Locate(event)
	return r.Scene().CarAt(x/side, y/side)
}

func (r *ring) press(event js.Value) {
	if car, onRoad := r.carAt(event); onRoad && event.Get("button").Int() == 0 {
		r.input.Capture(event)
		r.Hold(car)
	}
}

func (r *ring) key(event js.Value) {
	s := r.Scenario
	switch event.Get("key").String() {
	case " ", "Enter":
		if !event.Get("repeat").Bool() {
			r.Hold(s.Watch)
		}
	case "ArrowRight":
		r.Input(scenario.Changes{"watch": (s.Watch + 1) % s.N})
	case "ArrowLeft":
		r.Input(scenario.Changes{"watch": (s.Watch + s.N - 1) % s.N})
	default:
		return
	}
	event.Call("preventDefault")
}

func (r *ring) update(frame) {
	size := len(r.encoded)
	r.encoded = r.Scene().Append(r.encoded[:0])
	if len(r.encoded) != size {
		r.buffer = dom.Window.Get("Uint8Array").New(len(r.encoded))
	}
	js.CopyBytesToJS(r.buffer, r.encoded)
	r.showScene.Invoke(r.buffer)
}
