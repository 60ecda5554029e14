package live

import (
	"math"
	"slices"

	"ringroad/sim"
)

// Pattern is what the traffic looks like.
type Pattern int

// The patterns, from calm to wild.
const (
	Standstill Pattern = iota
	Smooth
	CatchingUp // only the cars that have not yet reached a slower one differ in speed
	Ripples
	Waves
	StopAndGo
)

// Traffic describes a ring in a few numbers.
type Traffic struct {
	Pattern          Pattern
	Slowest, Fastest float64
	// Jams counts the separate stretches of slow cars, in Waves and StopAndGo.
	Jams int
	// JamSpeed is how fast they move along the road, negative against the cars.
	// It is NaN until they have been followed for long enough.
	JamSpeed float64
	// Collision and Reversing tell whether a gap or a speed was negative lately.
	Collision, Reversing bool
}

// Tightest returns the shortest headway of late.
func (r *Run) Tightest() float64 { return r.tracker.tightest }

// Collided reports whether a car has run into or through the one ahead.
func (r *Run) Collided(car int) bool { return r.collided(r.Ring, car) }

// Reversing reports whether a car drives backwards.
func (r *Run) Reversing(car int) bool { return r.reversing(r.Ring, car) }

// A queue closes up to a gap and a speed of exactly 0 under some laws; rounding must not count.
// This is in the law's scales.
const unphysicalSlack = 1e-4

func (r *road) collided(ring *sim.Ring, car int) bool {
	return ring.Headway(car) < r.model.CarLength-unphysicalSlack*r.scales.Length
}

func (r *road) reversing(ring *sim.Ring, car int) bool {
	return ring.Speeds()[car] < -unphysicalSlack*r.scales.Length/r.scales.Time
}

// tracker reads the traffic at each sample.
type tracker struct {
	traffic                       Traffic
	collisionUntil, reversedUntil float64
	tightest                      float64
	frontFollower
}

func (t *tracker) observe(ring *sim.Ring, r *road, window float64) {
	now, v := ring.Time(), ring.Speeds()
	const forgetting = 1.004 // at each sample
	t.tightest *= forgetting
	for car := range v {
		if headway := ring.Headway(car); headway > 0 && (headway < t.tightest || t.tightest == 0) {
			t.tightest = headway
		}
		// A jam brings these back in bursts, so the warning outlasts each.
		if r.collided(ring, car) {
			t.collisionUntil = now + window/10
		}
		if r.reversing(ring, car) {
			t.reversedUntil = now + window/10
		}
	}
	slowest, fastest := slices.Min(v), slices.Max(v)
	t.traffic = Traffic{
		Pattern: patternOf(slowest, fastest, r.scales.Speed), Slowest: slowest, Fastest: fastest, JamSpeed: math.NaN(),
		Collision: now < t.collisionUntil, Reversing: now < t.reversedUntil,
	}
	inPlatoon := patternOf(min(slowest, r.platoon), min(fastest, r.platoon), r.scales.Speed)
	if t.traffic.Pattern > Smooth && inPlatoon == Smooth {
		t.traffic.Pattern = CatchingUp
	}
	if t.traffic.Pattern < Waves {
		t.forgetFronts()
		return
	}
	t.traffic.Jams = t.follow(ring, r.model.L, slowest, fastest)
	t.traffic.JamSpeed = t.speed()
}

func patternOf(slowest, fastest, topSpeed float64) Pattern {
	scale := max(fastest, topSpeed/10)
	switch spread := fastest - slowest; {
	case max(fastest, -slowest) < topSpeed/1000:
		return Standstill
	case spread < 0.03*scale:
		return Smooth
	case spread < 0.2*scale:
		return Ripples
	case slowest > 0.15*fastest:
		return Waves
	default:
		return StopAndGo
	}
}
