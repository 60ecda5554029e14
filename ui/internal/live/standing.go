package live

import (
	"math"

	"ringroad/sim"
)

// Equal drivers are compared with the car that passed a post this many before.
const comparedCars = 4

// A speed repeats if it differs by less than this share of the top speed.
const repeatSlack = 0.015

// Posts stand at these shares of a lap: just before the works, and all round the ring.
var posts = [...]float64{0.125, 0.3, 0.45, 0.75}

// postWatch tells a pattern that stands at the road works from jams that travel
// through it: in the first, the speed at any one place repeats.
type postWatch struct {
	speeds  [len(posts)][]float64 // of the latest cars at each post
	changed [len(posts)]float64   // when that speed last failed to repeat
	repeats [len(posts)]int       // cars in a row at which it did
	passing []sim.Passage
}

func (w *postWatch) observe(ring *sim.Ring, r *road) {
	lag := r.model.N // unequal drivers repeat only their own last lap
	if r.equal {
		lag = min(lag, comparedCars)
	}
	for i, post := range posts {
		w.passing = ring.Passages(w.passing[:0], post*r.model.L)
		for _, p := range w.passing {
			if count := len(w.speeds[i]); count >= lag {
				w.repeats[i]++
				if math.Abs(p.Speed-w.speeds[i][count-lag]) > repeatSlack*r.scales.Speed {
					w.changed[i], w.repeats[i] = p.Time, 0
				}
				w.speeds[i] = w.speeds[i][:copy(w.speeds[i], w.speeds[i][count-lag+1:])]
			}
			w.speeds[i] = append(w.speeds[i], p.Speed)
		}
	}
}

// standing reports whether the speed has repeated at every post, for long enough that a jam would have come by.
func (w *postWatch) standing(now float64, r *road) bool {
	cars := r.model.N
	wait := 2 * float64(cars) * r.scales.Length / r.scales.Speed
	for i, changed := range w.changed {
		if w.repeats[i] < min(cars, comparedCars) || now-changed < wait {
			return false
		}
	}
	return true
}
