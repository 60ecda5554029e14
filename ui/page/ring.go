//go:build js

package main

import (
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// ring sends the stage its scenes, and takes the presses and keys meant for the cars.
type ring struct {
	*app
	input       *dom.Element
	grip        *grip
	plain       *plainRing
	showScene   js.Value
	encoded     []byte
	buffer      js.Value
	touched     *int // a car that is pressed, and not yet held
	onTouchHeld js.Func
	// byKeyboard means that the keyboard has been here, and it acts on the watched car.
	byKeyboard bool
}

func newRing(a *app, showScene js.Value) *ring {
	r := &ring{app: a, input: dom.ByID("ring-input"), grip: newGrip(), plain: newPlainRing(a), showScene: showScene}
	r.input.On("pointerdown", r.press).On("keydown", r.key)
	r.input.On("pointermove", func(event js.Value) {
		_, onRoad := r.carAt(event)
		r.input.Class("over-road", onRoad)
	})
	r.onTouchHeld = dom.Callback(func(js.Value) { r.holdTouched() })
	release := func(js.Value) { r.release() }
	r.input.On("focus", func(js.Value) {
		r.byKeyboard = r.input.Call("matches", ":focus-visible").Bool()
		a.wake()
	})
	r.input.On("blur", release).On("keyup", release)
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
	if !onRoad || event.Get("button").Int() != 0 || r.grip.refuses(event) {
		return
	}
	r.grip.take(event, r.lift)
	r.input.Capture(event)
	r.touched = &car
	if byTouch(event) {
		dom.Window.Call("setTimeout", r.onTouchHeld, touchPauseMillis)
	} else {
		r.holdTouched()
	}
}

func (r *ring) lift(cancelled bool) {
	if !cancelled {
		r.holdTouched()
	}
	r.release()
}

func (r *ring) release() {
	r.touched = nil
	r.Release()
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
	act, repeats := r.actionOf(strings.ToLower(event.Get("key").String()))
	if act == nil || repeats && r.lecturing() { // there the arrows turn the page
		return
	}
	if repeats || !event.Get("repeat").Bool() {
		act()
	}
	event.Call("preventDefault")
}

// actionOf returns what a key does, or nil, and whether it does so again and again while it is held.
func (r *ring) actionOf(key string) (act func(), repeats bool) {
	s := r.Scenario
	if step := map[string]int{"arrowright": 1, "arrowleft": -1}[key]; r.Replaying() && step != 0 {
		return func() { r.ShowCar(r.Data.Car + step) }, true
	} else if r.Replaying() && key != "k" && key != "r" {
		return nil, false
	}
	switch key {
	case "arrowright":
		return func() { r.Input(scenario.Changes{"watch": (s.Watch + 1) % s.N}) }, true
	case "arrowleft":
		return func() { r.Input(scenario.Changes{"watch": (s.Watch + s.N - 1) % s.N}) }, true
	case " ", "enter":
		act = func() { r.Hold(s.Watch) }
	case "l":
		act = func() { r.Input(s.TogglingLorry(s.Watch)) }
	case "k":
		act = func() { r.Play(!r.Playing) }
	case "r":
		act = func() { r.Restart(nil) }
	case "s":
		act = r.ToggleLimit
	case "p":
		act = r.TogglePaceCar
	}
	return act, false
}

func (r *ring) update(frame) {
	if !r.Teaching && (r.byKeyboard || r.Brakes > 0 || r.Scenario.Watch != 0) {
		r.Marks.Watched = true
	}
	picture := r.Scene()
	r.plain.show(picture)
	size := len(r.encoded)
	r.encoded = picture.Append(r.encoded[:0])
	if len(r.encoded) != size {
		r.buffer = dom.Window.Get("Uint8Array").New(len(r.encoded))
	}
	js.CopyBytesToJS(r.buffer, r.encoded)
	r.showScene.Invoke(r.buffer)
}
