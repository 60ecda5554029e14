package triggers

import (
	"context"
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/sim"
)

// Threshold is the least disturbance that leaves a jam.
type Threshold struct {
	// Gap leaves a jam. It is the mean headway if the least disturbance tried does.
	Gap       float64 `json:"gap"`
	Amplitude float64 `json:"amplitude"`
	// Below and Above are the gaps that were tried on either side of the threshold, as multiples of the mean headway.
	Below float64 `json:"fadesAt"`
	Above float64 `json:"jamsAt"`
	// RunsThrough means that what Gap leaves is no jam, but cars that have driven through each other.
	RunsThrough bool `json:"runsThrough,omitempty"`
}

// leastDeparture is that of the first gap tried, as a share of the mean free road.
const leastDeparture = 0.002

// effort says how carefully a threshold is sought.
type effort struct {
	// precision is a share of the mean headway.
	precision float64
	// Hasty and full trials take steps so many times the ring's own, which moves a threshold by far less than that.
	hastyStride, fullStride int
}

// fineEffort ends on trials that the page's ring repeats exactly.
func fineEffort(m sim.Model) effort {
	if !m.Smooth() {
		return effort{0.002, 1, 1}
	}
	return effort{0.002, 2, 1}
}

// roughEffort is enough to draw a threshold.
func roughEffort(m sim.Model) effort {
	const precision = 0.012
	switch {
	case m.Smooth():
		return effort{precision, 4, 4}
	case m.EqualDrivers(): // the step law's own steps are half as long
		return effort{precision, 8, 8}
	default: // when a car starts to hover depends on the step
		return effort{precision, 1, 1}
	}
}

// search looks for a threshold. Its gaps are multiples of the mean headway.
type search struct {
	road
	effort
	hasty    bool
	outcomes map[float64]outcome // of the last trial with each gap
}

// FindThreshold returns the gap of [sim.GapStart] that is nearest the mean headway, on either
// side, and still leaves a jam at the [Horizon]. It returns nil if none of those tried does.
// The gap is located to 0.2 %.
//
// Trials are cut short by their trend. Those on both sides of the result are then
// run in full, and if one disagrees, the whole search is repeated with full trials.
func FindThreshold(ctx context.Context, m sim.Model) (*Threshold, error) {
	return findThreshold(ctx, m, fineEffort(m))
}

func findThreshold(ctx context.Context, m sim.Model, care effort) (*Threshold, error) {
	road, err := roadOf(m)
	if err != nil {
		return nil, err
	}
	if m.Eps > 0 {
		return nil, fmt.Errorf("%w: at road works speeds differ even without a jam", analysis.ErrNotApplicable)
	}
	s := search{road: road, effort: care, hasty: true, outcomes: map[float64]outcome{}}
	below, above, err := s.bracket(ctx)
	s.hasty = false
	var agrees bool
	if err == nil {
		agrees, err = s.confirm(ctx, below, above)
	}
	if err == nil && !agrees {
		below, above, err = s.bracket(ctx)
	}
	if err != nil || above == 0 {
		return nil, err
	}
	found := &Threshold{Gap: m.Headway(), Below: below, Above: above, RunsThrough: s.outcomes[above] == runsThrough}
	if below != 1 {
		found.Gap = above * m.Headway()
		found.Amplitude = Amplitude(m, found.Gap)
	}
	return found, nil
}

// jams reports whether a gap leaves anything but smooth traffic.
func (s search) jams(ctx context.Context, gap float64) (bool, error) {
	stride := s.fullStride
	if s.hasty {
		stride = s.hastyStride
	}
	ended, err := s.trial(ctx, gap*s.Headway(), stride, s.hasty)
	s.outcomes[gap] = ended
	return ended != fades, err
}

func (s search) confirm(ctx context.Context, below, above float64) (agrees bool, err error) {
	agrees = true
	if above != 0 {
		agrees, err = s.jams(ctx, above)
	}
	if agrees && err == nil && below != 1 {
		agrees, err = s.jams(ctx, below)
		agrees = !agrees
	}
	return agrees, err
}

// distances returns ever larger departures from the mean headway, up to a gap of nearly all the free road.
// They are in units of the mean free road between two cars.
func (s search) distances() []float64 {
	all, widest := []float64{leastDeparture, 0.125, 0.25, 0.5, 0.75}, 0.95*float64(s.N-1)
	for distance := 0.99; distance < widest; distance = math.Round(distance) * 2 {
		all = append(all, distance)
	}
	return append(all, widest)
}

// bracket returns a gap that leaves no jam, and one beside it that does, or else 0.
func (s search) bracket(ctx context.Context) (below, above float64, err error) {
	calm := [2]float64{1, 1} // on the narrow side and on the wide one
	free := 1 - s.CarLength/s.Headway()
	for _, distance := range s.distances() {
		for side, sign := range [...]float64{-1, 1} {
			if above != 0 { // the wide side matters only if it is nearer
				distance = (1 - above) / free
			}
			gap := short(1 + sign*distance*free)
			if gap <= 1-free || above != 0 && below == 1 {
				continue
			}
			jam, err := s.jams(ctx, gap)
			if jam && s.hasty && gap > 1+2*free { // a huge queue seems to grow while it dissolves
				jam, err = search{road: s.road, effort: s.effort, outcomes: s.outcomes}.jams(ctx, gap)
			}
			if err == nil && jam {
				below, above, err = s.bisect(ctx, calm[side], gap)
			}
			if err != nil {
				return 0, 0, err
			}
			calm[side] = gap
		}
		if above != 0 {
			return below, above, nil
		}
	}
	return calm[1], 0, nil
}

func (s search) bisect(ctx context.Context, below, above float64) (float64, float64, error) {
	for below != 1 && math.Abs(above-below) > s.precision*max(above, 0.25) {
		middle := short((below + above) / 2)
		jam, err := s.jams(ctx, middle)
		if err != nil {
			return 0, 0, err
		}
		if jam {
			above = middle
		} else {
			below = middle
		}
	}
	return below, above, nil
}

// short rounds a gap so that a link can hold it exactly.
func short(gap float64) float64 { return math.Round(1e5*gap) / 1e5 }
