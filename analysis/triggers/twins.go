package triggers

import (
	"context"
	"math"

	"ringroad/sim"
)

// Trial is the course of one run from a start with an odd gap.
type Trial struct {
	// Gap is a multiple of the mean headway.
	Gap float64
	// Amplitude is half the range of the speeds, at even times.
	Amplitude []float32
	// Paths hold some cars' positions at those times, not wrapped.
	Paths [][]float32
}

// Twins are the trials just below and just above a threshold.
type Twins struct {
	Duration     float64
	Below, Above Trial
}

// A picture of twins has this many moments, and about so many lines of each across it.
const twinMoments, twinLines = 240, 12

// TwinsOf runs both sides of a threshold until they have clearly parted.
func TwinsOf(ctx context.Context, m sim.Model, threshold Threshold) (t Twins, err error) {
	r, err := roadOf(m)
	if err != nil {
		return t, err
	}
	t.Duration, err = r.partingTime(ctx, threshold.Below)
	if err != nil {
		return t, err
	}
	laps := t.Duration * r.topSpeed / m.L
	cars := min(max(int(twinLines/(1+laps)), 1), m.N)
	t.Below, err = r.record(ctx, threshold.Below, t.Duration, cars)
	if err != nil {
		return t, err
	}
	t.Above, err = r.record(ctx, threshold.Above, t.Duration, cars)
	return t, err
}

// partingTime is half as long again as a gap takes to fade, and at least a lap at top speed.
func (r road) partingTime(ctx context.Context, gap float64) (float64, error) {
	const grain = 10 // in the law's time scale, as are all times here
	ring, err := r.start(gap * r.Headway())
	if err != nil {
		return 0, err
	}
	speeds, faded := make([]float64, r.N), 2.0*grain
	for ; faded < Horizon; faded += grain {
		if err := advance(ctx, ring, faded*r.scales.Time); err != nil {
			return 0, err
		}
		r.platoonSpeeds(speeds, ring)
		if spreadOf(speeds) < r.jamSpread() {
			break
		}
	}
	lap := r.L / r.topSpeed / r.scales.Time
	return min(grain*math.Ceil(max(1.5*faded+2*grain, lap)/grain), Horizon) * r.scales.Time, nil
}

func (r road) record(ctx context.Context, gap, duration float64, cars int) (Trial, error) {
	trial := Trial{Gap: gap, Paths: make([][]float32, cars)}
	ring, err := r.start(gap * r.Headway())
	for moment := 0; moment <= twinMoments && err == nil; moment++ {
		err = advance(ctx, ring, duration*float64(moment)/twinMoments)
		trial.Amplitude = append(trial.Amplitude, float32(spreadOf(ring.Speeds())/2))
		for i := range trial.Paths {
			trial.Paths[i] = append(trial.Paths[i], float32(ring.Positions()[i*r.N/cars]))
		}
	}
	return trial, err
}
