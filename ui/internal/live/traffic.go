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
	// Collision and Reversing tell whether a headway or a speed was negative lately.
	Collision, Reversing bool
}

// Collided reports whether a car has run into or through the one ahead.
func Collided(ring *sim.Ring, car int) bool { return ring.Headway(car) < -unphysicalSlack }

// Reversing reports whether a car drives backwards.
func Reversing(ring *sim.Ring, car int) bool { return ring.Speeds()[car] < -unphysicalSlack }

// A queue closes up to a headway and a speed of exactly 0 under some laws; rounding must not count.
const unphysicalSlack = 1e-4

// tracker reads the traffic at each sample.
type tracker struct {
	traffic                       Traffic
	collisionUntil, reversedUntil float64
	frontFollower
}

// observe takes the platoon's speed, which is the top speed of the slowest car.
func (t *tracker) observe(ring *sim.Ring, m sim.Model, platoon, window float64) {
	now, v := ring.Time(), ring.Speeds()
	for car := range v {
		// A jam brings these back in bursts, so the warning outlasts each.
		if Collided(ring, car) {
			t.collisionUntil = now + window/10
		}
		if Reversing(ring, car) {
			t.reversedUntil = now + window/10
		}
	}
	slowest, fastest := slices.Min(v), slices.Max(v)
	t.traffic = Traffic{
		Pattern: patternOf(slowest, fastest, m.V0), Slowest: slowest, Fastest: fastest, JamSpeed: math.NaN(),
		Collision: now < t.collisionUntil, Reversing: now < t.reversedUntil,
	}
	if t.traffic.Pattern > Smooth && patternOf(min(slowest, platoon), min(fastest, platoon), m.V0) == Smooth {
		t.traffic.Pattern = CatchingUp
	}
	if t.traffic.Pattern < Waves {
		t.forgetFronts()
		return
	}
	t.traffic.Jams = t.follow(ring, m.L, slowest, fastest)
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
