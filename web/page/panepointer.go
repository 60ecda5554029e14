//go:build js

package main

import (
	"syscall/js"

	"ringroad/internal/ui/figure"
)

func (v *paneView) listenToPointer() {
	v.body.On("pointerdown", v.press).On("pointermove", v.move).On("click", v.click)
	letGo := func(js.Value) {
		if v.held != nil {
			v.held, v.stale = nil, true
			v.wake()
		}
	}
	v.body.On("pointerup", letGo).On("pointercancel", letGo)
}

// press begins a drag. A finger must land on the dot, so that it can still scroll the page elsewhere.
func (v *paneView) press(event js.Value) {
	onHandle := event.Get("target").Equal(v.handle.Value)
	if v.content.Drag == nil || event.Get("button").Int() != 0 || event.Get("pointerType").String() == "touch" && !onHandle {
		return
	}
	frame := v.content.Figure.Frame(v.size)
	x, y, _ := v.body.Locate(event)
	if onHandle || frame.Holds(x, y) {
		v.held = &frame
		v.body.Capture(event)
	}
	if !onHandle {
		v.move(event)
	}
}

func (v *paneView) move(event js.Value) {
	if v.content.Figure == nil {
		return
	}
	x, y, _ := v.body.Locate(event)
	if v.held != nil && v.content.Drag != nil {
		v.content.Drag(v.held.Point(x, y))
		return
	}
	tooltip := ""
	if pick := v.content.PickAt(v.content.Figure.Frame(v.size), x, y); pick != nil {
		tooltip = pick.Tooltip()
	}
	v.figure.Class("over-pick", tooltip != "").Attr("title", tooltip)
}

func (v *paneView) click(event js.Value) {
	if v.content.Figure == nil {
		return
	}
	frame := v.content.Figure.Frame(v.size)
	x, y, _ := v.body.Locate(event)
	if pick := v.content.PickAt(frame, x, y); pick != nil {
		pick.Do()
	} else if tapped := event.Get("pointerType").String() == "touch"; tapped && v.content.Drag != nil && frame.Holds(x, y) {
		v.content.Drag(frame.Point(x, y))
	}
}

// placeHandle lays a fingertip-sized target over the dot.
func (v *paneView) placeHandle() {
	v.handle.Show(v.content.Drag != nil)
	if v.content.Drag == nil {
		return
	}
	for _, marker := range v.content.Figure.Markers {
		if marker.Style == figure.Handle {
			x, y := v.content.Figure.Frame(v.size).Pixel(marker.At)
			v.handle.Style("left", px(x)).Style("top", px(y))
		}
	}
}
