//go:build js

package main

import (
	"strconv"
	"syscall/js"
	"time"

	"ringroad/internal/units"
	"ringroad/ui/internal/dom"
)

// replay is the sliders below a recording: the time on show, and the stretch that counts.
type replay struct {
	*app
	root          *dom.Element
	now, from, to timeSlider
	ticks         throttle
}

// timeSlider holds a share of the recording's duration.
type timeSlider struct{ slider, value *dom.Element }

func newTimeSlider(id string, set func(share float64)) timeSlider {
	t := timeSlider{dom.ByID(id), dom.ByID(id + "-value")}
	t.slider.On("input", func(js.Value) { set(t.slider.Get("valueAsNumber").Float()) })
	return t
}

func newReplay(a *app) *replay {
	v := &replay{app: a, root: dom.ByID("replay")}
	v.now = newTimeSlider("replay-now", func(share float64) {
		a.Play(false)
		a.Seek(share)
	})
	v.from = newTimeSlider("replay-from", func(share float64) { a.SetStretch(share, a.Data.To) })
	v.to = newTimeSlider("replay-to", func(share float64) { a.SetStretch(a.Data.From, share) })
	return v
}

func (v *replay) update(f frame) {
	v.root.Show(v.Replaying())
	if !v.Replaying() || !v.ticks.due(f, 50*time.Millisecond) {
		return
	}
	system := v.Scenario.System()
	duration := v.Recording().Duration() * system.Factor(units.Time)
	decimals := either(duration < 100, 1, 0)
	show := func(t timeSlider, share float64) {
		text := system.With(units.Time, strconv.FormatFloat(share*duration, 'f', decimals, 64))
		t.slider.Attr("aria-valuetext", text).Set("value", share)
		t.value.Text(text)
	}
	show(v.now, v.Data.Now)
	show(v.from, v.Data.From)
	show(v.to, v.Data.To)
}
