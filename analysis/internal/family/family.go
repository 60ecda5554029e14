// Package family follows the branches of travelling waves along one parameter, with whichever solver suits the drivers.
package family

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/orbit"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Limit returns the most cars for which a model's periodic motions are computed.
func Limit(m sim.Model) int {
	if m.EqualDrivers() {
		return orbit.MostCars
	}
	return shooting.MostCars
}

// solver gives the first guesses of branches.
type solver interface {
	// SeedAmplitude is small enough for the guess of SmallWave to hold.
	SeedAmplitude(analysis.Onset) float64
	SmallWave(o analysis.Onset, amplitude float64) continuation.Point
	Simulated(run periodic.Run, value float64) continuation.Point
}

// Family holds the branches of waves with k jams along one parameter, as far as
// they have been followed. It is not safe for concurrent use.
//
// Branches start from the Hopf points. A single jam may also exist without one in the
// range, so at a few values that no branch has reached, one is sought by simulation.
type Family struct {
	Onsets   []analysis.Onset
	Branches []*Branch

	model   sim.Model
	scales  law.Scales
	k       int
	along   analysis.Range
	solver  solver
	waiting []*analysis.Onset
	probes  []float64
	// A family of doubled waves starts from doublings instead.
	generation int
	doublings  []Point
	path       *continuation.Path // of the branch under way
	// seed is set while that branch has yet to be followed the other way from its simulated first wave.
	seed *continuation.Point
}

// NewFamily finds the Hopf points of mode k, from which Extend then follows the branches.
// The model's own value of the parameter is ignored.
func NewFamily(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	if m.N > Limit(m) {
		return nil, fmt.Errorf("%w: a ring of %d cars is too large; the waves of these drivers are computed for up to %d",
			analysis.ErrNotApplicable, m.N, Limit(m))
	}
	onsets, err := Onsets(ctx, m, k, along)
	if err != nil {
		return nil, err
	}
	f := &Family{Onsets: onsets, model: m, scales: m.Scales(), k: k, along: along}
	if m.EqualDrivers() {
		f.solver = orbit.NewProblem(m, k, along)
	} else {
		f.solver = shooting.NewProblem(m, k, along)
	}
	for i := range slices.Backward(f.Onsets) { // the longest ring first: traffic meets that point first
		f.waiting = append(f.waiting, &f.Onsets[i])
	}
	f.probes = f.probeValues()
	return f, nil
}

// Onsets returns the Hopf points of mode k's rightmost root. Those of unequal drivers have no normal form.
func Onsets(ctx context.Context, m sim.Model, k int, along analysis.Range) (onsets []analysis.Onset, err error) {
	crossings, err := analysis.Crossings(ctx, m, along, k)
	if err != nil {
		return nil, err
	}
	for _, c := range slices.DeleteFunc(crossings, func(c analysis.Crossing) bool { return c.Further }) {
		onset := analysis.Onset{HopfPoint: c.HopfPoint, Along: c.Along, Value: c.Value}
		if m.EqualDrivers() {
			if onset, err = analysis.OnsetOf(m, c); err != nil {
				return nil, err
			}
		}
		onsets = append(onsets, onset)
	}
	return onsets, nil
}

// probeValues returns where a jam is sought by simulation. Under the papers' law, Hopf points lead to every L.
func (f *Family) probeValues() []float64 {
	along, scales := f.along, f.scales
	shortest, longest := f.model.Lengths()
	switch {
	case f.k > 1:
		return nil
	case along.Parameter != analysis.RingLength:
		return []float64{along.At(0.5), along.At(0.1), along.At(0.9)}
	case f.model.Law == nil && f.model.EqualDrivers() && along.From <= shortest && along.To >= longest:
		return nil
	}
	busy := func(lengths float64) float64 {
		return min(max(float64(f.model.N)*(scales.Standing+lengths*scales.Length), along.At(0.001)), along.At(0.999))
	}
	if f.model.Auto > 0 { // a controller may leave no Hopf point, and jams only in dense traffic
		return []float64{busy(0.25), busy(0.5), busy(1)}
	}
	return []float64{busy(1)}
}

// Follow returns the whole family.
func Follow(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	f, err := NewFamily(ctx, m, k, along)
	if err != nil {
		return nil, err
	}
	return f, f.Complete(ctx)
}

// Complete follows the family to its end. It fails only if it is cancelled.
func (f *Family) Complete(ctx context.Context) error {
	for ctx.Err() == nil && f.Extend(ctx) {
		continue
	}
	return ctx.Err()
}

// Abandon gives up the branch under way.
func (f *Family) Abandon(why error) {
	if f.path != nil {
		f.giveUp(f.path.Head.X[periodic.FirstFree], periodic.Swing(f.path.Head), why)
	}
}

// Model returns the model whose waves these are.
func (f *Family) Model() sim.Model { return f.model }

// Along returns the range over which the branches are followed.
func (f *Family) Along() analysis.Range { return f.along }

// Jams returns k.
func (f *Family) Jams() int { return f.k }

// Scale returns a notable change of the parameter at a value.
func (f *Family) Scale(value float64) float64 {
	return periodic.Scale(f.along, value, float64(f.model.N)*f.scales.Length)
}

// Stopped says where and why branches were given up, or is nil.
func (f *Family) Stopped() error {
	var all error
	for _, b := range f.Branches {
		all = errors.Join(all, b.Stopped)
	}
	return all
}

// Extend does the next piece of work, and reports false once none is left. A piece that is cancelled is left to do.
func (f *Family) Extend(ctx context.Context) bool {
	switch {
	case f.path != nil:
		f.step(ctx)
	case f.seed != nil:
		f.current().reverse()
		f.path, f.seed = f.current().pathFrom(f.seed.Reversed()), nil
	case len(f.waiting) > 0:
		f.beginAtHopfPoint()
	case len(f.doublings) > 0:
		f.beginAtDoubling(ctx)
	case len(f.probes) > 0:
		f.probe(ctx)
	default:
		return false
	}
	return true
}

func (f *Family) current() *Branch { return f.Branches[len(f.Branches)-1] }

func (f *Family) giveUp(value, amplitude float64, why error) {
	stopped := fmt.Errorf("%w: the branch stops at %s = %.6g, amplitude %.3g, because %w",
		analysis.ErrNoConvergence, f.along.Parameter.Name(), value, amplitude, why)
	f.current().Stopped, f.path = errors.Join(f.current().Stopped, stopped), nil
}

func (f *Family) begin(first continuation.Point) {
	if f.along.Holds(first.X[periodic.FirstFree]) {
		f.path = f.current().Begin(first)
	}
}

func (f *Family) beginAtHopfPoint() {
	onset := f.waiting[0]
	f.Branches, f.waiting = append(f.Branches, &Branch{From: onset}), f.waiting[1:]
	first, err := f.firstWave(*onset)
	if err != nil {
		f.giveUp(onset.Value, 0, err)
		return
	}
	f.begin(first)
}

// firstWave takes the step from a Hopf point. Like any other, it is shortened until the guess is good.
func (f *Family) firstWave(o analysis.Onset) (first continuation.Point, err error) {
	const cut, shortest = 4, 1e-3
	for share := 1.0; share >= shortest; share /= cut {
		if first, _, err = continuation.Solve(f.solver.SmallWave(o, share*f.solver.SeedAmplitude(o)), periodic.Draft); err == nil {
			return first.Raising(first.System.(periodic.Equations).Swing), nil
		}
	}
	return first, err
}

func (f *Family) probe(ctx context.Context) {
	value := f.probes[0]
	flow, err := analysis.Assess(f.along.Parameter.With(f.model, value).Plain())
	growing := err == nil && !flow.Stable || !f.model.EqualDrivers()
	reached := slices.ContainsFunc(f.Branches, func(b *Branch) bool { return b.passes(value) || b.Stopped != nil })
	if reached || !growing && len(f.Branches) > 0 {
		f.probes = f.probes[1:]
		return
	}
	first, err := f.simulatedJam(ctx, value)
	if ctx.Err() != nil {
		return
	}
	f.probes = f.probes[1:]
	switch {
	case err == nil:
		f.Branches, f.seed = append(f.Branches, &Branch{}), &first
		f.begin(first)
	case !errors.Is(err, errFades) && len(f.probes) == 0 && len(f.Branches) == 0:
		f.Branches = append(f.Branches, &Branch{})
		if errors.Is(err, errIrregular) {
			f.current().Stopped = err
		} else {
			f.giveUp(value, 0, err)
		}
	}
}

func (f *Family) step(ctx context.Context) {
	b := f.current()
	step, inside, err := b.Grow(ctx, f.path, f.along)
	if err != nil && errors.Is(err, ctx.Err()) {
		return
	}
	switch last := b.Points[len(b.Points)-1]; {
	case err != nil && f.onEdge(last.Value): // no model may lie beyond, as with a delay of 0
		f.path = nil
	case err != nil:
		f.giveUp(last.Value, last.Amplitude, err)
	case f.generation == 0 && b.endsOnTwiceTheJams():
		f.path = nil
	case b.retraces():
		f.giveUpAtTurn(b)
	case !inside || f.generation > 0 && f.rejoins(step) || f.outgrows(step) || f.reachesUniformFlow(b, step):
		f.path = nil
	case f.seed != nil && b.closes():
		f.path, f.seed = nil, nil
	}
}
