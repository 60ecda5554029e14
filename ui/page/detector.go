//go:build js

package main

import (
	"math"
	"strconv"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/internal/scene"
	"ringroad/ui/internal/dom"
)

// detector is the detector's label, which is also the handle that moves it.
type detector struct {
	*app
	handle, ring *dom.Element
	dragging     bool
}

func newDetector(a *app) *detector {
	d := &detector{app: a, handle: dom.ByID("detector"), ring: dom.ByID("ring")}
	d.handle.On("pointerdown", func(event js.Value) {
		if event.Get("button").Int() != 0 || settingsGrip().refuses(event) {
			return
		}
		settingsGrip().take(event, func(bool) { d.dragging = false })
		d.dragging = true
		d.handle.Capture(event)
	})
	d.handle.On("pointermove", func(event js.Value) {
		if d.dragging && settingsGrip().heldBy(event) {
			x, y, side := d.ring.Locate(event)
			d.moveTo(scene.PlaceAt(x/side, y/side))
		}
	})
	d.handle.On("keydown", d.key)
	return d
}

func (d *detector) moveTo(place float64) {
	const stops = 200
	d.Input(scenario.Changes{"detector": math.Mod(math.Round(stops*(place+1)), stops) / stops})
}

func (d *detector) key(event js.Value) {
	here := d.Scenario.Detector
	by, known := map[string]float64{
		"ArrowRight": 0.01, "ArrowUp": 0.01, "ArrowLeft": -0.01, "ArrowDown": -0.01, "PageUp": 0.1, "PageDown": -0.1, "Home": -here, "End": 0.5 - here,
	}[event.Get("key").String()]
	if known {
		d.moveTo(here + by)
		event.Call("preventDefault")
	}
}

func (d *detector) update(f frame) {
	d.handle.Show(d.Marks.Detector)
	if !f.changed {
		return
	}
	// The label hugs the road's inner edge. Further in, it would cover the words there.
	x, y := scene.Outward(d.Scenario.Detector)
	turn := math.Mod(d.Scenario.Detector+0.25, 0.5) - 0.25 // along the road, and never upside down
	d.handle.Style("left", percent(0.5+0.35*x, 1)).Style("top", percent(0.5+0.35*y, 1))
	d.handle.Style("rotate", strconv.FormatFloat(turn, 'f', 3, 64)+"turn")
	place := int(math.Round(100 * d.Scenario.Detector))
	d.handle.Attr("aria-valuenow", place).Attr("aria-valuetext", strconv.Itoa(place)+" % of a lap; the road works are at 50 %")
}
