package orbit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/sim"
)

// MostCars is the longest ring whose waves are computed.
const MostCars = 500

// Family holds the branches of waves with k jams along one parameter, as far as
// they have been followed. It is not safe for concurrent use.
//
// Branches start from the Hopf points. A single jam may also exist without one in the
// range, so at a few values that no branch has reached, one is sought by simulation.
type Family struct {
	Onsets   []analysis.Onset
	Branches []*Branch

	model   sim.Model // with its corners
	problem *problem
	waiting []*analysis.Onset
	probes  []float64
	path    *continuation.Path // of the branch under way
	// seed is set while that branch has yet to be followed the other way from its simulated first wave.
	seed *continuation.Point
}

// NewFamily finds the Hopf points of mode k, from which Extend then follows the branches.
// The model's own value of the parameter is ignored.
func NewFamily(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	if m.N > MostCars {
		return nil, fmt.Errorf("%w: a ring of %d cars is too large; waves are computed for up to %d", analysis.ErrNotApplicable, m.N, MostCars)
	}
	onsets, err := Onsets(ctx, m, k, along)
	if err != nil {
		return nil, err
	}
	f := &Family{Onsets: onsets, model: m, problem: newProblem(m, k, along)}
	for i := range slices.Backward(f.Onsets) { // the longest ring first: traffic meets that point first
		f.waiting = append(f.waiting, &f.Onsets[i])
	}
	f.probes = f.probeValues()
	return f, nil
}

// Onsets returns the Hopf points of mode k's rightmost root.
func Onsets(ctx context.Context, m sim.Model, k int, along analysis.Range) (onsets []analysis.Onset, err error) {
	crossings, err := analysis.Crossings(ctx, m, along, k)
	if err != nil {
		return nil, err
	}
	for _, c := range slices.DeleteFunc(crossings, func(c analysis.Crossing) bool { return c.Further }) {
		onset, err := analysis.OnsetOf(m, c)
		if err != nil {
			return nil, err
		}
		onsets = append(onsets, onset)
	}
	return onsets, nil
}

// probeValues returns where a jam is sought by simulation. Under the papers' law, Hopf points lead to every L.
func (f *Family) probeValues() []float64 {
	along, scales := f.Along(), f.problem.scales
	shortest, longest := f.model.Lengths()
	switch {
	case f.problem.k > 1:
		return nil
	case along.Parameter != analysis.RingLength:
		return []float64{along.At(0.5), along.At(0.1), along.At(0.9)}
	case f.model.Law == nil && along.From <= shortest && along.To >= longest:
		return nil
	}
	busy := float64(f.model.N) * (scales.Standing + scales.Length)
	return []float64{min(max(busy, along.At(0.001)), along.At(0.999))}
}

// Trace returns the whole family.
func Trace(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	f, err := NewFamily(ctx, m, k, along)
	for err == nil && f.Extend(ctx) {
		err = ctx.Err()
	}
	return f, err
}

// Abandon gives up the branch under way.
func (f *Family) Abandon(why error) {
	if f.path != nil {
		f.giveUp(f.path.Head.X[firstFree], waveOf(f.path.Head).swing(), why)
	}
}

// Model returns the model whose waves these are.
func (f *Family) Model() sim.Model { return f.model }

// Along returns the range over which the branches are followed.
func (f *Family) Along() analysis.Range { return f.problem.free[0] }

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
		f.step()
	case f.seed != nil:
		f.current().reverse()
		f.path, f.seed = pathFrom(f.seed.Reversed()), nil
	case len(f.waiting) > 0:
		f.beginAtHopfPoint()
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
		analysis.ErrNoConvergence, f.Along().Parameter.Name(), value, amplitude, why)
	f.current().Stopped, f.path = errors.Join(f.current().Stopped, stopped), nil
}

func pathFrom(start continuation.Point) *continuation.Path {
	path := continuation.NewPath(start, draft)
	path.LocateFolds(firstFree, event)
	return path
}

func (f *Family) begin(first continuation.Point) {
	if f.Along().Holds(first.X[firstFree]) {
		f.current().Points, f.path = []Point{pointOf(first)}, pathFrom(first)
	}
}

func (f *Family) beginAtHopfPoint() {
	onset := f.waiting[0]
	f.Branches, f.waiting = append(f.Branches, &Branch{From: onset}), f.waiting[1:]
	first, _, err := continuation.Solve(f.problem.smallWave(*onset, f.problem.seedAmplitude(*onset)), draft)
	if err != nil {
		f.giveUp(onset.Value, 0, err)
		return
	}
	f.begin(first)
}

func (f *Family) probe(ctx context.Context) {
	value := f.probes[0]
	growing, _ := analysis.GrowingModes(f.Along().Parameter.With(f.model, value)) // without a steady flow, none grows
	reached := slices.ContainsFunc(f.Branches, func(b *Branch) bool { return b.passes(value) || b.Stopped != nil })
	if reached || growing == 0 && len(f.Branches) > 0 {
		f.probes = f.probes[1:]
		return
	}
	first, err := f.problem.simulatedJam(ctx, value)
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
		f.giveUp(value, 0, err)
	}
}

func (f *Family) step() {
	b := f.current()
	step, err := f.path.Advance()
	inside := false
	if err == nil {
		inside, err = b.extend(step, f.Along())
	}
	switch last := b.Points[len(b.Points)-1]; {
	case err != nil:
		f.giveUp(last.Value, last.Amplitude, err)
	case !inside || f.reachesUniformFlow(b, step):
		f.path = nil
	case f.seed != nil && b.closes():
		f.path, f.seed = nil, nil
	}
}

// reachesUniformFlow reports whether the waves have shrunk into a Hopf point, or into a corner of the law.
func (f *Family) reachesUniformFlow(b *Branch, step continuation.Step) bool {
	const nearValue, nearPeriod, cornerSwing = 0.1, 0.02, 0.01
	w, value := waveOf(step.To), step.To.X[firstFree]
	if w.swing() >= waveOf(step.From).swing() {
		return false
	}
	nearest := math.Inf(1)
	for i := range f.Onsets {
		o := &f.Onsets[i]
		distance := math.Abs(value-o.Value) / f.problem.parameterScale(f.Along(), value)
		if o == b.From || distance > nearValue || math.Abs(w.Period*o.Omega/(2*math.Pi)-1) > nearPeriod {
			continue
		}
		if distance < nearest && w.swing() < 1.5*f.problem.seedAmplitude(*o) {
			b.To = o
		}
		nearest = min(nearest, distance)
	}
	f.waiting = slices.DeleteFunc(f.waiting, func(o *analysis.Onset) bool { return o == b.To })
	return b.To != nil || f.model.Law != nil && math.IsInf(nearest, 1) && w.swing() < cornerSwing*f.problem.scales.Speed
}
