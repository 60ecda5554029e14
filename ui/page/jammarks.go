//go:build js

package main

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"time"

	"ringroad/internal/scene"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/live"
)

// jamMarks draws an arrow beside each jam, and names one of them.
type jamMarks struct {
	*app
	arcs, name *dom.Element
	path       []byte
	named      float64 // the place of the name, in laps
	ticks      throttle
}

func newJamMarks(a *app) *jamMarks {
	const small, tiny = 250, 200 // pixels
	ring := dom.ByID("ring")
	ring.OnResize(func(width, _ float64) { ring.Class("small", width < small).Class("tiny", width < tiny) })
	return &jamMarks{app: a, arcs: dom.ByID("jam-arcs"), name: dom.ByID("jam-name"), named: 0.4}
}

func (v *jamMarks) update(f frame) {
	if !v.ticks.due(f, 30*time.Millisecond) {
		return
	}
	jams, direction := v.Run.Jams(), v.JamDirection()
	if v.guide.HidesDirection() {
		direction = 0
	}
	v.path = v.path[:0]
	for _, jam := range jams {
		v.path = scene.AppendArc(v.path, jam.From, jam.To, direction)
	}
	v.arcs.Attr("d", string(v.path))
	if len(jams) == 0 {
		v.name.Text("")
		return
	}
	// The name stays with its jam.
	away := func(jam live.Stretch) float64 { return math.Abs(math.Remainder((jam.From+jam.To)/2-v.named, 1)) }
	jam := slices.MinFunc(jams, func(a, b live.Stretch) int { return cmp.Compare(away(a), away(b)) })
	v.named = (jam.From + jam.To) / 2
	v.writeName(len(jams))
}

// writeName sets the name along the arc, and never upside down.
func (v *jamMarks) writeName(jams int) {
	const above, below = -510, 540 // the baseline's distance from the centre
	text := "the jam"
	if v.Run.Traffic().Pattern == live.Waves {
		text = "slow cars"
	} else if jams > 1 {
		text = "a jam"
	}
	turn, baseline := math.Remainder(v.named, 1), below
	if math.Abs(turn) > 0.25 {
		turn, baseline = turn+0.5, above
	}
	v.name.Text(text).Attr("y", baseline).Attr("transform", "rotate("+strconv.FormatFloat(360*turn, 'f', 1, 64)+")")
}
