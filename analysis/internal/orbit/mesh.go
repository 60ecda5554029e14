package orbit

import (
	"errors"
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
)

const (
	mostIntervals = 1000
	// A queue before strong road works moves up once for every car that passes them, and each time takes about 25 intervals.
	mostRotatingIntervals = 2500
	mostPasses            = 8
	// Widths may grow by this share of the distance, which leaves a moving front some room.
	grading = 0.5
)

var errUnresolved = errors.New("the mesh could not resolve the wave")

// widestInterval bounds the mesh. If a leader's phase never left the interval of
// its follower's Gauss point, the matrix would have false null vectors.
// Road works can also raise standing waves that are only a few cars long.
func (w *Wave) widestInterval() float64 {
	if w.Rotating {
		return min(1.0/12, 2*w.lead())
	}
	return min(1.0/12, 6*w.lead())
}

func (w *Wave) mostIntervals() int {
	if w.Rotating {
		return mostRotatingIntervals
	}
	return mostIntervals
}

// Adapt implements [continuation.Discretised]. It refines the mesh until the error
// estimate meets the tolerance, thins it where it is wasteful, and moves the anchor.
func (e *equations) Adapt(x []float64, tolerance float64, pass int) (*continuation.Adapted, error) {
	w := e.wave(x)
	estimates := e.errorEstimates(x)
	if e.guide != nil {
		e.anticipateCorners(x, estimates, tolerance)
	}
	// Each pass aims lower, in case the estimates fall more slowly than their order says.
	mesh := w.Q.meshFor(estimates, tolerance/float64(6+4*pass), w.widestInterval())
	unfit := pass == 0 && (10*len(mesh) < 8*len(e.mesh) || w.Q.widest() > 1.3*w.widestInterval())
	kinks := e.kinks(x)
	if slices.Max(estimates) <= tolerance && !unfit {
		if !slices.ContainsFunc(kinks, func(kink float64) bool { return !placeIn(e.mesh, kink).isOnNode() }) || pass >= mostPasses/2 {
			return e.reanchored(e.measured(x)), nil
		}
		mesh = e.mesh
	}
	mesh = withNodesAt(mesh, kinks)
	if len(mesh) > w.mostIntervals() || pass == mostPasses {
		return nil, errUnresolved
	}
	carry := func(unknowns []float64) []float64 {
		q := e.spline(unknowns)
		return slices.Concat(unknowns[:e.firstCoefficient()], interpolate(mesh, q.at).Coefficients)
	}
	return &continuation.Adapted{System: &equations{e.Problem, mesh, e.anchor}, X: carry(x), Carry: carry, Kept: e.firstCoefficient()}, nil
}

// A wave can touch a corner of its law between two Gauss points, unseen by both.
var betweenGaussNodes = [...]float64{0.14, 0.36, 0.64, 0.86}

// errorEstimates returns each interval's error. The equation's defect is largest at
// the ends, and moves the speed for a share of the interval or for a few relaxation times.
func (e *equations) errorEstimates(x []float64) []float64 {
	const share = 0.035 // the peak of the integral of the fifth Legendre polynomial
	const relaxationTimes = 4
	w, m := e.wave(x), e.modelAt(x)
	estimates, swing, driver := make([]float64, w.Q.intervals()), w.swing(), m.Driver(0)
	places := []float64{0, 1}
	if e.guide != nil {
		places = append(places, betweenGaussNodes[:]...)
	}
	var s sample
	for i := range estimates {
		for _, place := range places {
			s.take(w, i, place, m.Delay)
			defect := math.Abs(s.acceleration - driver.Respond(s.position, s.inputs))
			duration := share * s.own.width * w.Period
			if duration*e.scales.Rate > relaxationTimes {
				by := driver.Derivatives(s.position, s.inputs)
				duration = min(duration, relaxationTimes/math.Abs(by.Speed+by.LeaderSpeed+by.PastSpeed+by.PastLeaderSpeed))
			}
			estimates[i] = max(estimates[i], defect*duration/swing)
		}
	}
	return estimates
}

// meshFor spreads the error evenly, at about the target in each interval.
func (q *Spline) meshFor(estimates []float64, target, widest float64) []float64 {
	count := q.intervals()
	wanted := make([]float64, count)
	for i, estimate := range estimates {
		wanted[i] = min(q.width(i)*min(math.Pow(target/estimate, 1.0/6), 1.6), widest)
	}
	for i := range 2 * count {
		for _, pair := range [...][2]int{{i % count, (i + 1) % count}, {(2*count - i) % count, (2*count - i - 1) % count}} {
			from, to := pair[0], pair[1]
			wanted[to] = min(wanted[to], wanted[from]+grading*(q.width(from)+q.width(to))/2)
		}
	}
	total := 0.0
	for i := range wanted {
		total += q.width(i) / wanted[i]
	}
	intervals := math.Ceil(total)
	mesh, passed := []float64{0}, 0.0
	for i := range wanted {
		gain := q.width(i) / wanted[i] * intervals / total
		for next := float64(len(mesh)); next < intervals && next < passed+gain; next++ {
			mesh = append(mesh, q.Mesh[i]+q.width(i)*(next-passed)/gain)
		}
		passed += gain
	}
	return append(mesh, 1)
}
