package fit

import (
	"math"

	"ringroad/internal/numeric/hermite"
	"ringroad/sim"
	"ringroad/sim/law"
)

// run is one simulation of the followers, by Heun's method.
type run struct {
	followers   *followers
	accelerate  law.Batch
	dt          float64
	steps       int
	lengthening float64
	x, v        []float64
	// These belong to the step under way.
	guessX, guessV, first, second []float64
	inputs                        law.Columns
	// The past is a ring buffer with a row for each step. The delay is in steps too.
	delay        float64
	pastX, pastV [][]float64
}

func newRun(f *followers, m sim.Model) *run {
	r := &run{
		followers:   f,
		accelerate:  law.NewBatch(m.Following(), m.CarLength),
		dt:          f.rec.Step / float64(f.substeps),
		lengthening: f.rec.Lengthening(m),
	}
	r.delay = min(m.Delay, f.rec.Duration()) / r.dt
	row := func() []float64 { return make([]float64, f.cars) }
	r.guessX, r.guessV, r.first, r.second = row(), row(), row(), row()
	for range int(r.delay) + 3 {
		r.pastX, r.pastV = append(r.pastX, row()), append(r.pastV, row())
	}
	r.x, r.v = append(r.x, f.row(f.x, 0)...), append(r.v, f.row(f.v, 0)...)
	for i := range r.inputs {
		r.inputs[i] = row()
		if i >= 3 && r.delay == 0 {
			r.inputs[i] = r.inputs[i-3]
		}
	}
	return r
}

func (r *run) step() {
	r.accelerations(r.first, r.steps, r.x, r.v)
	for j, v := range r.v {
		r.guessX[j], r.guessV[j] = r.x[j]+r.dt*(v+r.dt/2*r.first[j]), v+r.dt*r.first[j]
	}
	r.steps++
	r.accelerations(r.second, r.steps, r.guessX, r.guessV)
	for j := range r.v {
		r.x[j] = r.guessX[j]
		r.v[j] += r.dt / 2 * (r.first[j] + r.second[j])
	}
}

func (r *run) accelerations(a []float64, step int, x, v []float64) {
	r.leadersAt(float64(step), r.inputs[0], r.inputs[2])
	for j := range x {
		r.inputs[0][j] -= x[j]
	}
	copy(r.inputs[1], v)
	if r.delay > 0 {
		copy(r.pastX[step%len(r.pastX)], x)
		copy(r.pastV[step%len(r.pastV)], v)
		r.lookBack(max(float64(step)-r.delay, 0))
	}
	r.accelerate(a, &r.inputs)
	// What drivers saw before the start is not known, so for one delay they do what was measured.
	if unknown := min(r.delay-float64(step), 1); unknown > 0 {
		f := r.followers
		i := min(step/f.substeps, f.rec.Samples()-2)
		for j, next := range f.row(f.v, i+1) {
			a[j] += unknown * ((next-f.row(f.v, i)[j])/f.rec.Step - a[j])
		}
	}
}

// lookBack sets what the drivers saw at a time, in steps.
func (r *run) lookBack(then float64) {
	r.leadersAt(then, r.inputs[3], r.inputs[5])
	share := then - math.Floor(then)
	before, after := int(then)%len(r.pastX), (int(then)+1)%len(r.pastX)
	for j, x := range r.pastX[before] {
		v := r.pastV[before][j]
		r.inputs[3][j] -= x + share*(r.pastX[after][j]-x)
		r.inputs[4][j] = v + share*(r.pastV[after][j]-v)
	}
}

// leadersAt writes their positions and speeds at a time, in steps.
func (r *run) leadersAt(steps float64, x, v []float64) {
	f := r.followers
	samples := steps / float64(f.substeps)
	i := min(int(samples), f.rec.Samples()-2)
	share := samples - float64(i)
	weights := hermite.At(share, f.rec.Step)
	x0, v0, x1, v1 := f.row(f.leaderX, i), f.row(f.leaderV, i), f.row(f.leaderX, i+1), f.row(f.leaderV, i+1)
	for j := range x {
		x[j] = weights.Value(x0[j], v0[j], x1[j], v1[j]) + r.lengthening
		v[j] = v0[j] + share*(v1[j]-v0[j])
	}
}
