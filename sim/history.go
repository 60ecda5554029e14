package sim

import (
	"math"
	"slices"

	"ringroad/internal/numeric/hermite"
)

// These cap the history of one ring. Beyond them, knots are kept at fewer than
// every step, which only stiff models reach.
const (
	mostStoredHeadways = 1 << 20
	mostKnots          = 1 << 13
)

// A knot holds every headway and its rate of change at one time, and if the law may need them every speed and acceleration.
type knot struct {
	t                   float64
	gap, rate           []float64
	speed, acceleration []float64
}

// history is a circular list of knots that reaches further back than the delay.
// Knots may be unevenly spaced, because the step changes with the model.
type history struct {
	knots     []knot
	oldest    int
	count     int
	reach     float64 // how far back it goes
	spacing   float64 // the newest knot is replaced until it is this far from the one before
	lastFound int
}

func (h *history) knot(i int) *knot { return &h.knots[(h.oldest+i)%len(h.knots)] }

func (h *history) newest() *knot { return h.knot(h.count - 1) }

// reserve makes room for steps of length dt, and keeps what is stored.
func (h *history) reserve(cars int, dt float64) {
	h.spacing = max(0.99*dt, h.reach/float64(min(mostKnots, mostStoredHeadways/cars+1)))
	needed := int(h.reach/h.spacing) + 4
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

// keepSpeeds starts or stops storing speeds. Where none were stored, they are taken to have been the present ones.
func (h *history) keepSpeeds(keep bool, present []float64) {
	for i := range h.knots {
		if k := &h.knots[i]; !keep {
			k.speed, k.acceleration = nil, nil
		} else if k.speed == nil {
			k.speed, k.acceleration = slices.Clone(present), make([]float64, len(present))
		}
	}
}

// push records the ring at time t.
func (h *history) push(t float64, x, v, a []float64, length float64) {
	k := h.next(t)
	differences(k.gap, x, length)
	differences(k.rate, v, 0)
	copy(k.speed, v)
	copy(k.acceleration, a)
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

// headways writes the headways at time t.
func (h *history) headways(dst []float64, t float64) {
	a, b, weights := h.around(t)
	interpolate(dst, weights, a == b, a.gap, a.rate, b.gap, b.rate)
}

// speeds writes the speeds at time t.
func (h *history) speeds(dst []float64, t float64) {
	a, b, weights := h.around(t)
	interpolate(dst, weights, a == b, a.speed, a.acceleration, b.speed, b.acceleration)
}

// around returns the knots on both sides of a time, and the weights of cubic Hermite interpolation.
// On a knot, and outside the stored times, both are the nearest knot.
func (h *history) around(t float64) (a, b *knot, weights hermite.Weights) {
	after := h.firstFrom(t)
	a, b = h.knot(max(after-1, 0)), h.knot(min(after, h.count-1))
	// The step divides the delay, so every other time asked for is that of a knot.
	for _, k := range [...]*knot{a, b} {
		if a == b || math.Abs(t-k.t) < timeSlack*(b.t-a.t) {
			return k, k, weights
		}
	}
	return a, b, hermite.At((t-a.t)/(b.t-a.t), b.t-a.t)
}

// firstFrom returns the first knot at or after a time. The times asked for move on with the knots, so it is near the last answer.
func (h *history) firstFrom(t float64) int {
	i := min(h.lastFound, h.count)
	for i > 0 && h.knot(i-1).t >= t {
		i--
	}
	for i < h.count && h.knot(i).t < t {
		i++
	}
	h.lastFound = i
	return i
}

func interpolate(dst []float64, w hermite.Weights, onKnot bool, a, slopeA, b, slopeB []float64) {
	if onKnot {
		copy(dst, a)
		return
	}
	n := len(dst)
	a, slopeA, b, slopeB = a[:n], slopeA[:n], b[:n], slopeB[:n]
	for j := range dst {
		dst[j] = w.Value(a[j], slopeA[j], b[j], slopeB[j])
	}
}

// each visits the stored knots, oldest first.
func (h *history) each(visit func(*knot)) {
	for i := range h.count {
		visit(h.knot(i))
	}
}

func finite(values []float64) bool {
	for _, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			return false
		}
	}
	return true
}
