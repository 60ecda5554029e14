//go:build js

package main

import (
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/panes"
)

const readoutMillis = 5000

func (v *paneView) listenToPointer() {
	v.onReadoutOver = dom.Callback(func(js.Value) { v.pointAt(nil) })
	v.body.On("pointerdown", v.press).On("pointermove", v.move).On("click", v.click)
	v.body.On("pointerleave", func(event js.Value) {
		if !byTouch(event) {
			v.pointAt(nil)
		}
	})
}

func byTouch(event js.Value) bool { return event.Get("pointerType").String() == "touch" }

// pickAt returns what can be picked under the pointer, or nil.
func (v *paneView) pickAt(event js.Value) *panes.Pick {
	x, y := v.locate(event)
	return v.content.PickAt(v.size, x, y)
}

// isSomething reports whether a pick is more than a reading of the axes.
func isSomething(pick *panes.Pick) bool { return pick != nil && !pick.Bare }

// pointAt shows a pick's text over the caption.
func (v *paneView) pointAt(pick *panes.Pick) {
	v.figure.Class("over-pick", pick != nil && pick.Do != nil)
	v.readout.Show(pick != nil)
	if pick != nil {
		v.readout.Text(pick.Text)
		v.readoutFor = v.Scenario.Link()
	}
}

// press begins a drag. A finger must land on the dot, so that it can still scroll the page elsewhere.
func (v *paneView) press(event js.Value) {
	if settingsGrip().refuses(event) {
		return
	}
	v.dragged, v.touched = false, byTouch(event)
	onHandle := event.Get("target").Equal(v.handle.Value)
	draggable := v.content.Drag != nil || v.content.Ruler != nil
	if !draggable || event.Get("button").Int() != 0 || byTouch(event) && !onHandle || isSomething(v.pickAt(event)) {
		return
	}
	frame := v.content.Figure.Frame(v.size)
	if x, y := v.locate(event); onHandle || frame.Holds(x, y) {
		settingsGrip().take(event, v.letGo)
		v.held, v.dragged = &frame, true
		v.body.Capture(event)
		if v.content.Ruler != nil {
			v.content.Ruler.Press(frame.Point(x, y))
		}
	}
	if !onHandle {
		v.move(event)
	}
}

func (v *paneView) letGo(bool) {
	v.held, v.stale = nil, true
	v.wake()
}

func (v *paneView) move(event js.Value) {
	switch {
	case v.held == nil:
		v.pointAt(v.pickAt(event))
	case !settingsGrip().heldBy(event):
	case v.content.Drag != nil:
		v.content.Drag(v.held.Point(v.locate(event)))
	case v.content.Ruler != nil:
		v.content.Ruler.Pull(v.held.Point(v.locate(event)))
		v.showRuler()
	}
}

// showRuler takes the readout away, as it would cover the ruler's reading.
func (v *paneView) showRuler() {
	v.pointAt(nil)
	v.stale = true
	v.wake()
}

func (v *paneView) click(event js.Value) {
	if v.dragged || v.content.Figure == nil || settingsGrip().held() {
		return
	}
	pick := v.pickAt(event)
	if pick != nil && v.content.Ruler != nil {
		v.content.Ruler.Press(pick.At)
		v.showRuler()
		return
	}
	defer v.pointAt(pick) // the text belongs to the scenario after the click
	if v.touched {        // no pointer leaves, to take it away
		dom.Window.Call("clearTimeout", v.readoutTimer)
		v.readoutTimer = dom.Window.Call("setTimeout", v.onReadoutOver, readoutMillis)
	}
	frame := v.content.Figure.Frame(v.size)
	if x, y := v.locate(event); !isSomething(pick) && v.content.Drag != nil && frame.Holds(x, y) {
		v.content.Drag(frame.Point(x, y))
	} else if pick != nil && pick.Do != nil {
		pick.Do()
	}
}

// placeHandle lays a fingertip-sized target over the dot.
func (v *paneView) placeHandle() {
	shown := false
	if f := v.content.Figure; f != nil {
		for _, marker := range f.Markers {
			if marker.Style == figure.Handle {
				x, y := f.Frame(v.size).Pixel(f.Within(marker.At))
				v.handle.Style("left", percent(x, v.size.Width)).Style("top", percent(y, v.size.Height))
				shown = true
			}
		}
	}
	v.handle.Show(shown)
}
