package sim

import (
	"math"
	"sort"

	"ringroad/internal/numeric/hermite"
)

// These cap the history of one ring. Beyond them, knots are kept at fewer than
// every step, which only stiff models reach.
const (
	mostStoredHeadways = 1 << 20
	mostKnots          = 1 << 13
)

// A knot holds every headway and its rate of change at one time.
type knot struct {
	t         float64
	gap, rate []float64
}

// history is a circular list of knots that reaches at least MaxDelay back.
// Knots may be unevenly spaced, because the step changes with the model.
type history struct {
	knots   []knot
	oldest  int
	count   int
	spacing float64 // the newest knot is replaced until it is this far from the one before
}

func (h *history) knot(i int) *knot { return &h.knots[(h.oldest+i)%len(h.knots)] }

// reserve makes room for MaxDelay of steps of length dt, and keeps what is stored.
func (h *history) reserve(cars int, dt float64) {
	h.spacing = max(0.99*dt, MaxDelay/float64(min(mostKnots, mostStoredHeadways/cars+1)))
	needed := int(MaxDelay/h.spacing) + 4
	if needed <= len(h.knots) {
		return
	}
	grown := make([]knot, 0, needed)
	for i := range h.knots {
		grown = append(grown, *h.knot(i))
	}
	for room := make([]float64, 2*cars*(needed-len(grown))); len(room) > 0; room = room[2*cars:] {
		grown = append(grown, knot{gap: room[:cars], rate: room[cars : 2*cars]})
	}
	h.knots, h.oldest = grown, 0
}

// push records the ring at time t.
func (h *history) push(t float64, x, v []float64, length float64) {
	k := h.next(t)
	differences(k.gap, x, length)
	differences(k.rate, v, 0)
}

// next returns the knot that is to hold time t.
func (h *history) next(t float64) *knot {
	switch {
	case h.count >= 2 && h.knot(h.count-1).t-h.knot(h.count-2).t < h.spacing:
	case h.count < len(h.knots):
		h.count++
	default:
		h.oldest = (h.oldest + 1) % len(h.knots)
	}
	k := h.knot(h.count - 1)
	k.t = t
	return k
}

// headways writes the headways at time t, by cubic Hermite interpolation.
// Outside the stored times they are those of the nearest knot.
func (h *history) headways(dst []float64, t float64) {
	after := sort.Search(h.count, func(i int) bool { return h.knot(i).t >= t })
	if after == 0 || after == h.count {
		copy(dst, h.knot(min(after, h.count-1)).gap)
		return
	}
	a, b := h.knot(after-1), h.knot(after)
	// The step divides the delay, so every other time asked for is that of a knot.
	for _, k := range [...]*knot{a, b} {
		if math.Abs(t-k.t) < timeSlack*(b.t-a.t) {
			copy(dst, k.gap)
			return
		}
	}
	w := hermite.At((t-a.t)/(b.t-a.t), b.t-a.t)
	n := len(dst)
	gapA, rateA, gapB, rateB := a.gap[:n], a.rate[:n], b.gap[:n], b.rate[:n]
	for j := range dst {
		dst[j] = w.Value(gapA[j], rateA[j], gapB[j], rateB[j])
	}
}

// each visits the stored knots, oldest first.
func (h *history) each(visit func(*knot)) {
	for i := range h.count {
		visit(h.knot(i))
	}
}

// differences writes each car's leader's value minus its own. The last car's
// leader is car 0 plus lap.
func differences(dst, values []float64, lap float64) {
	last := len(values) - 1
	ahead := values[1:]
	own, out := values[:len(ahead)], dst[:len(ahead)]
	for j := range ahead {
		out[j] = ahead[j] - own[j]
	}
	dst[last] = values[0] + lap - values[last]
}

func finite(values []float64) bool {
	for _, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return false
		}
	}
	return true
}
