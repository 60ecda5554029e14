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
	input       *dom.Element
	showScene   js.Value
	encoded     []byte
	buffer      js.Value
	touched     *int // a car that is pressed, and not yet held
	onTouchHeld js.Func
}

func newRing(a *app, showScene js.Value) *ring {
	r := &ring{app: a, input: dom.ByID("ring-input"), showScene: showScene}
	r.input.On("pointerdown", r.press).On("keydown", r.key)
	r.input.On("pointermove", func(event js.Value) {
		_, onRoad := r.carAt(event)
		r.input.Class("over-road", onRoad)
	})
	r.onTouchHeld = dom.Callback(func(js.Value) { r.holdTouched() })
	release := func(js.Value) {
		r.touched = nil
		a.Release()
	}
	r.input.On("pointerup", func(js.Value) { r.holdTouched() }).On("pointerup", release).On("pointercancel", release).On("blur", release).On("keyup", release)
	dom.On(dom.Window, "blur", release)
	// A long touch would otherwise open a menu.
	r.input.On("contextmenu", func(event js.Value) { event.Call("preventDefault") })
	return r
}

func (r *ring) carAt(event js.Value) (car int, onRoad bool) {
	x, y, side := r.input.Locate(event)
	return r.Scene().CarAt(x/side, y/side)
}

// A finger may only be scrolling the page, so its press counts after this long, or when it lifts.
const touchPauseMillis = 180

func (r *ring) press(event js.Value) {
	car, onRoad := r.carAt(event)
	if !onRoad || event.Get("button").Int() != 0 {
		return
	}
	r.input.Capture(event)
	if r.touched = &car; byTouch(event) {
		dom.Window.Call("setTimeout", r.onTouchHeld, touchPauseMillis)
	} else {
		r.holdTouched()
	}
}

func (r *ring) holdTouched() {
	if car := r.touched; car != nil {
		r.touched = nil
		r.Hold(*car)
	}
}

func (r *ring) key(event js.Value) {
	if event.Get("ctrlKey").Bool() || event.Get("metaKey").Bool() || event.Get("altKey").Bool() {
		return
	}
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
	case "l", "L":
		r.Input(s.TogglingLorry(s.Watch))
	case "k", "K":
		r.Play(!r.Playing)
	case "r", "R":
		r.Restart(nil)
	case "s", "S":
		r.ToggleLimit()
	case "p", "P":
		r.TogglePaceCar()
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
