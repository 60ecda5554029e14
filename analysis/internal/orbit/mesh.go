package orbit

import (
	"errors"
	"math"
	"slices"
)

// The tolerances bound the estimated error of the speed, as a share of the amplitude.
const (
	draftTolerance = 2e-5 // along a branch
	fineTolerance  = 1e-7 // for single waves and bifurcations
)

const (
	mostIntervals = 600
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

// solve corrects a guess, and refines the mesh until the error estimate meets the tolerance.
func (c *collocation) solve(guess *Wave, held pins, tolerance float64) (s solution, correction float64, err error) {
	if s, correction, err = c.newton(guess, held, 10*tolerance); err != nil {
		return solution{}, 0, err
	}
	for pass := range 8 {
		estimates := c.errorEstimates(s.Wave)
		mesh := s.Q.meshFor(estimates, tolerance/float64(6+4*pass), s.widestInterval())
		unfit := pass == 0 && (10*len(mesh) < 8*len(s.Q.Mesh) || s.Q.widest() > 1.3*s.widestInterval())
		if slices.Max(estimates) <= tolerance && !unfit {
			return s, correction, nil
		}
		if len(mesh) > mostIntervals {
			break
		}
		next := *s.Wave
		next.Q = interpolate(mesh, s.Q.at)
		if s, _, err = c.newton(&next, held, 100*tolerance); err != nil {
			return solution{}, 0, err
		}
	}
	return solution{}, 0, errUnresolved
}

// errorEstimates returns each interval's error. The equation's defect is largest at
// the ends, and moves the speed for a share of the interval or for the relaxation time.
func (c *collocation) errorEstimates(w *Wave) []float64 {
	const share = 0.035 // the peak of the integral of the fifth Legendre polynomial
	estimates, swing := make([]float64, w.Q.intervals()), w.swing()
	c.adopt(w)
	var s sample
	for i := range estimates {
		for _, end := range [...]float64{0, 1} {
			s.own.set(&w.Q, i, end)
			s.take(w, w.Q.Mesh[i]+end*s.own.width, c.model.Delay)
			defect := math.Abs(s.acceleration - c.driver.Acceleration(s.situation))
			relaxation := c.driver.Reaction(s.situation.Headway) / w.Model(c.model).Alpha
			estimates[i] = max(estimates[i], defect*min(share*s.own.width*w.Period(), 4*relaxation)/swing)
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
