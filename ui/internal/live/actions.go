package live

import (
	"math"

	"ringroad/sim"
)

// actions holds what the visitor is doing to the traffic.
type actions struct {
	held       int // the held car, or −1
	heldUntil  float64
	heldSpeed  float64
	caps       sim.Caps // with the speed limit, whether or not it is in force
	limitUntil float64  // 0 while there is none
	// before holds the averages up to the last action, which was at actedAt.
	before  *Averages
	actedAt float64
	chain   chain
}

// Hold slows a car by a share of its speed until Release, and for at least so long.
func (r *Run) Hold(car int, share, atLeast float64) {
	r.Release()
	r.act()
	r.chain = chainFrom(r.Ring, car)
	r.held, r.heldUntil, r.heldSpeed = car, r.Ring.Time()+atLeast, (1-share)*r.Ring.Speeds()[car]
	r.Ring.Slow(car, math.Inf(1), r.heldSpeed)
}

// Holding reports whether a car is held.
func (r *Run) Holding() bool { return r.held >= 0 }

// Release lets the held car go, once it has braked for long enough.
func (r *Run) Release() {
	if r.held >= 0 {
		r.Ring.Slow(r.held, r.heldUntil-r.Ring.Time(), r.heldSpeed)
		r.held = -1
		r.tracker.forgetFronts() // the queue has not moved as a jam does
	}
}

// SetCaps sets the pace car, and the speed that a limit has while it is in force.
func (r *Run) SetCaps(caps sim.Caps) {
	if caps.Pace > 0 && r.caps.Pace == 0 && r.Ring.Time() > 0 {
		r.act()
	}
	r.caps = caps
	r.applyCaps()
}

// LimitFor puts the speed limit in force for a time. A time of 0 lifts it.
func (r *Run) LimitFor(duration float64) {
	r.limitUntil = 0
	if duration > 0 {
		r.limitUntil = r.Ring.Time() + duration
		r.act()
	}
	r.applyCaps()
}

// LimitLeft returns how much longer the speed limit holds.
func (r *Run) LimitLeft() float64 { return max(r.limitUntil-r.Ring.Time(), 0) }

func (r *Run) applyCaps() {
	caps := r.caps
	if r.limitUntil == 0 {
		caps.Limit = 0
	}
	if caps != r.Ring.Caps() {
		r.Ring.Cap(caps)
	}
}

// comparedSpan is the share of the plots' window over which the comparison averages.
const comparedSpan = 0.125

func (r *Run) act() {
	before := r.Record.Averages(r.Ring.Time() - comparedSpan*r.Record.Window)
	r.before, r.actedAt = &before, r.Ring.Time()
}

// Comparison returns the averages just before the last action, and now. It reports false if there was no action.
func (r *Run) Comparison() (before, now Averages, acted bool) {
	if r.before == nil {
		return before, now, false
	}
	return *r.before, r.Record.Averages(max(r.actedAt, r.Ring.Time()-comparedSpan*r.Record.Window)), true
}
