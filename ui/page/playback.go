//go:build js

package main

import (
	"math"
	"slices"
	"strconv"
	"syscall/js"
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/dom"
)

var playbackSpeeds = []float64{0.1, 0.25, 0.5, 1, 2, 5, 10, 20, 50, 100, 200}

// playback is the row of buttons in the header, and the clock.
type playback struct {
	*app
	play, forward, speed, clock *dom.Element
	playName, playIcon          *dom.Element
	listed                      float64      // the speed for which the menu was filled
	system                      units.System // and the units
	unit                        float64      // and the unit of time
	ticks                       throttle
}

func newPlayback(a *app) *playback {
	p := &playback{app: a, play: dom.ByID("play"), forward: dom.ByID("forward"), speed: dom.ByID("speed"), clock: dom.ByID("clock")}
	p.playName, p.playIcon = dom.ByID("play-name"), dom.ByID("play-icon")
	dom.ByID("playback").Prop("inert", false)
	p.play.On("click", func(js.Value) { a.Play(!a.Playing) })
	dom.ByID("step").On("click", func(js.Value) { a.Step(budget()) })
	p.forward.On("click", func(js.Value) { a.FastForward(!a.FastForwarding()) })
	dom.ByID("restart").On("click", func(js.Value) { a.Restart(nil) })
	p.speed.On("change", func(js.Value) { a.inputFrom(p.speed, "speed") })
	dom.On(dom.Window, "keydown", pressOnce)
	return p
}

// pressOnce keeps a held Enter from pressing a button again and again. Only Step is meant to repeat.
func pressOnce(event js.Value) {
	if !event.Get("repeat").Truthy() || event.Get("key").String() != "Enter" {
		return
	}
	if event.Get("target").Call("matches", "button:not(#step), summary").Bool() {
		event.Call("preventDefault")
	}
}

func (p *playback) update(f frame) {
	if !p.ticks.due(f, 100*time.Millisecond) {
		return
	}
	name, icon := "Play", "M4.5 2.5l9 5.5l-9 5.5z"
	if p.Playing {
		name, icon = "Pause", "M5.5 3v10M10.5 3v10"
	}
	p.play.Attr("title", name+" (K)")
	p.playName.Text(name)
	p.playIcon.Attr("d", icon)
	p.forward.Attr("aria-pressed", p.FastForwarding())
	system := p.Scenario.System()
	unit := p.Scenario.TimeUnit()
	decimals := max(0, 1-int(math.Round(math.Log10(unit))))
	now := strconv.FormatFloat(p.Time()*system.Factor(units.Time), 'f', decimals, 64)
	clock := "Time " + system.With(units.Time, now)
	if slow := p.Status().Slow; slow != "" {
		clock = slow + " · " + clock
	}
	p.clock.Text(clock)
	if p.listed != p.Scenario.Speed || p.system != system || p.unit != unit {
		p.fillMenu()
	}
}

// fillMenu lists the usual speeds, and the scenario's own if a link gave another.
func (p *playback) fillMenu() {
	p.listed, p.system, p.unit = p.Scenario.Speed, p.Scenario.System(), p.Scenario.TimeUnit()
	digits, of := 3, "×"
	if p.system.Real() {
		digits, of = 2, "× real time"
	}
	p.speed.Call("replaceChildren")
	speeds := []float64{p.listed}
	for _, usual := range playbackSpeeds {
		speeds = append(speeds, numeral.Round(usual*p.unit, 2))
	}
	slices.Sort(speeds)
	for _, speed := range slices.Compact(speeds) {
		p.speed.Add("option", "").Text(p.system.Number(units.Time, speed, digits)+of).Attr("value", numeral.Exact(speed))
	}
	p.speed.Set("value", numeral.Exact(p.listed))
}
