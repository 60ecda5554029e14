package fit

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/recording"
	"ringroad/sim"
)

// MostRingCars is the most cars whose jam is compared with a recording.
const MostRingCars = 200

const (
	// A ring of up to so many cars settles for so many seconds, and is then measured for so many. A longer one takes longer.
	usualCars, settling, measuring = 22, 300, 100
	sampleStep                     = 0.5
)

// Outcome is the traffic into which a model's drivers settle on the recording's ring.
type Outcome struct {
	recording.Summary
	Collide bool
}

// Settle starts the drivers in the recording's most uneven moment, and measures what that comes to.
func Settle(ctx context.Context, rec *recording.Recording, m sim.Model) (Outcome, error) {
	if err := checkRing(rec, rec.RingFor(m), false); err != nil {
		return Outcome{}, err
	}
	settled, err := newTrial(rec).run(ctx, m)
	if err != nil {
		return Outcome{}, err
	}
	return Outcome{settled.Summarise(), settled.ShortestHeadway() < m.CarLength}, nil
}

func checkRing(rec *recording.Recording, m sim.Model, lengthIsFree bool) error {
	switch {
	case !rec.Ring():
		return fmt.Errorf("%w: the recording is of an open road, and so has no ring's jam", analysis.ErrNotApplicable)
	case m.N > MostRingCars:
		return fmt.Errorf("%w: jams are compared for up to %d cars", analysis.ErrNotApplicable, MostRingCars)
	}
	return checkRoom(rec, m, lengthIsFree)
}

// ToJam fits some parameters so that the settled ring has the recording's mean speed, deviation and jam speed, without collisions.
func ToJam(ctx context.Context, rec *recording.Recording, m sim.Model, free []analysis.Parameter, progress func(float64)) (Result, error) {
	m = rec.RingFor(m)
	if err := checkRing(rec, m, slices.Contains(free, analysis.CarLength)); err != nil {
		return Result{}, err
	}
	want, t := rec.Summarise(), newTrial(rec)
	if want.JamSpeed == nil {
		return Result{}, fmt.Errorf("%w: no jam travels in this stretch of the recording", analysis.ErrNotApplicable)
	}
	// A jam may all but stand, so its speed is weighed against the cars' too.
	jamScale := max(math.Abs(*want.JamSpeed), want.Deviation)
	residuals := func(ctx context.Context, m sim.Model, to []float64) []float64 {
		settled, err := t.run(ctx, m)
		if err != nil {
			return append(to, math.NaN(), math.NaN(), math.NaN(), math.NaN())
		}
		got, jamMiss := settled.Summarise(), 1.0
		if got.JamSpeed != nil {
			jamMiss = (*got.JamSpeed - *want.JamSpeed) / jamScale
		}
		overlap := max(m.CarLength-settled.ShortestHeadway(), 0) / m.Headway()
		return append(to, got.MeanSpeed/want.MeanSpeed-1, got.Deviation/want.Deviation-1, jamMiss, overlap)
	}
	const negligible = 0.02
	return fit(m, free, goal{residuals: residuals, negligible: negligible, progress: progress, ctx: ctx})
}

// trial runs drivers on a recording's ring.
type trial struct {
	rec    *recording.Recording
	moment int
}

func newTrial(rec *recording.Recording) trial {
	t, most := trial{rec: rec}, 0.0
	speeds := make(recording.Series, len(rec.Cars))
	for i := range rec.Samples() {
		for j, car := range rec.Cars {
			speeds[j] = car.V[i]
		}
		if _, deviation := speeds.Moments(); deviation > most {
			t.moment, most = i, deviation
		}
	}
	return t
}

// start opens any gap that the model's cars would not fit into, at the cost of the others.
func (t trial) start(m sim.Model) (start sim.Start) {
	const leastShare = 0.1 // of the mean gap
	mean := m.Headway() - m.CarLength
	gaps, total := make([]float64, m.N), 0.0
	for j := range gaps {
		gaps[j] = max(t.rec.Headway(j, t.moment)+t.rec.Lengthening(m)-m.CarLength, leastShare*mean)
		total += gaps[j]
	}
	x := 0.0
	for j, gap := range gaps {
		start.X, start.V = append(start.X, x), append(start.V, max(t.rec.Cars[j].V[t.moment], 0))
		x += m.CarLength + gap*mean*float64(m.N)/total
	}
	return start
}

func (t trial) run(ctx context.Context, m sim.Model) (*recording.Recording, error) {
	const stableSteps, spell = 2, 20 // Runge–Kutta is stable up to 2.8 relaxation times
	m = t.rec.RingFor(m)
	ring, err := sim.NewCoarse(m, t.start(m), min(longestStep, stableSteps/m.Scales().Rate))
	if err != nil {
		return nil, err
	}
	slowness := max(float64(m.N)/usualCars, 1)
	for ring.Time() < settling*slowness && ctx.Err() == nil {
		ring.AdvanceTo(ring.Time() + spell)
	}
	settled := recording.FromSimulation(ring, sampleStep, int(measuring*slowness/sampleStep), func() bool { return ctx.Err() != nil })
	if !(slices.Max(ring.Speeds())-slices.Min(ring.Speeds()) < worstResidual) {
		return nil, fmt.Errorf("%w: on the recording's ring, this law diverges or gives no number", analysis.ErrNoConvergence)
	}
	return settled, ctx.Err()
}
