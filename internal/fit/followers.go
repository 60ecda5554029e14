package fit

import (
	"context"
	"math"

	"ringroad/internal/recording"
	"ringroad/sim"
)

// longestStep is that of a follower's simulation, in seconds. Stiff laws get a shorter one.
const longestStep = 0.1

// followers simulates cars, each alone behind its measured leader, from its first measured position and speed.
// Each table holds all cars for one sample after another.
type followers struct {
	rec              *recording.Recording
	cars             int
	x, v             []float64
	leaderX, leaderV []float64
	// substeps divide the time between two samples. They do not depend on the parameters, so the error is smooth in those.
	substeps int
}

func newFollowers(rec *recording.Recording, m sim.Model, only int) *followers {
	const mostSubsteps = 200
	first, end := 0, rec.Followers()
	if only != AllCars {
		first, end = only, only+1
	}
	step := min(longestStep, 1/m.Scales().Rate)
	f := &followers{rec: rec, cars: end - first, substeps: int(min(math.Ceil(rec.Step/step-1e-3), mostSubsteps))}
	f.substeps = max(f.substeps, 1)
	for _, table := range [...]*[]float64{&f.x, &f.v, &f.leaderX, &f.leaderV} {
		*table = make([]float64, f.cars*rec.Samples())
	}
	for car := first; car < end; car++ {
		own := rec.Cars[car]
		if rec.FromGaps { // the position that is shown rests on all the gaps ahead
			own.X = own.V.Integral(rec.Step)
		}
		leader, _ := rec.Leader(car)
		for i := range own.X {
			at := i*f.cars + car - first
			f.x[at], f.v[at] = own.X[i], own.V[i]
			f.leaderX[at], f.leaderV[at] = own.X[i]+rec.Headway(car, i), leader.V[i]
		}
	}
	return f
}

func (f *followers) row(table []float64, sample int) []float64 {
	return table[sample*f.cars:][:f.cars]
}

// residuals appends the simulated less the measured headway, for every car and sample.
func (f *followers) residuals(ctx context.Context, m sim.Model, to []float64) []float64 {
	f.simulate(ctx, m, func(sample int, x, _ []float64) {
		for j, measured := range f.row(f.x, sample) {
			to = append(to, measured-x[j])
		}
	})
	return to
}

// simulate visits the cars at every sample. Once it is cancelled, they stand still.
func (f *followers) simulate(ctx context.Context, m sim.Model, visit func(sample int, x, v []float64)) {
	const carStepsPerLook = 50_000
	run, work := newRun(f, m), 0
	cancelled := ctx.Err() != nil
	for sample := range f.rec.Samples() {
		for i := 0; sample > 0 && i < f.substeps && !cancelled; i++ {
			run.step()
		}
		visit(sample, run.x, run.v)
		work += f.cars * f.substeps
		if work > carStepsPerLook {
			work, cancelled = 0, ctx.Err() != nil
		}
	}
}
