package family

import (
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/analysis/internal/shooting"
)

// Waves are followed through up to three doublings of their period.
const lastGeneration = 3

// MostUnstable is how many unstable multipliers a doubled wave may have, and still be followed.
const MostUnstable = 4

// Generation counts how often the period has doubled on the way to the family.
func (f *Family) Generation() int { return f.generation }

// Doubled returns the family that branches off at some period doublings of this one, or nil. It has yet to be followed.
func (f *Family) Doubled(doublings []Point) *Family {
	if len(doublings) == 0 || f.generation == lastGeneration {
		return nil
	}
	return &Family{model: f.model, scales: f.scales, k: f.k, along: f.along, doublings: slices.Clone(doublings), generation: f.generation + 1}
}

func (f *Family) beginAtDoubling(ctx context.Context) {
	at := f.doublings[0]
	guess, err := continuation.Point{}, fmt.Errorf("doubled waves are computed for up to %d cars", shooting.MostCars)
	if f.model.N <= shooting.MostCars {
		guess, err = shooting.Doubled(ctx, f.parent(at), f.along)
	}
	if ctx.Err() != nil {
		return
	}
	f.Branches, f.doublings = append(f.Branches, &Branch{Parent: &at}), f.doublings[1:]
	if err == nil {
		guess, _, err = continuation.Solve(guess, periodic.Draft)
	}
	if err != nil {
		f.giveUp(at.Value, at.Amplitude, err)
		return
	}
	f.begin(shooting.Parting(guess))
}

func (f *Family) parent(at Point) shooting.Parent {
	o := at.Orbit()
	parent := shooting.Parent{Kind: shooting.Kind{Jams: f.k, Cycles: 1}, Model: o.Model, Period: at.Period, MeanSpeed: at.MeanSpeed}
	if o.WholeRing != nil {
		parent.Kind, parent.States = o.WholeRing.Kind, o.WholeRing.States(o.Model)
	} else {
		parent.States = func(t float64, row []float64) { o.OneCar.State(t, row[:o.Model.N], row[o.Model.N:]) }
	}
	return parent
}

// outgrows reports whether a step takes a doubled wave into a tangle of unstable ones, or far beyond its cascade. No ring would stay near it.
func (f *Family) outgrows(step continuation.Step) bool {
	const mostMagnified = 100
	if f.generation == 0 {
		return false
	}
	growth, unstable := shooting.Growth(step.To.System)
	return unstable > MostUnstable || f.generation > 1 && growth > math.Log(mostMagnified)
}

// rejoins reports whether a doubled branch has come back to another doubling, from which it then need not be followed.
func (f *Family) rejoins(step continuation.Step) bool {
	const nearValue, nearPeriod = 0.05, 0.01
	if !shooting.Rejoins(step) {
		return false
	}
	value, period := step.To.X[periodic.FirstFree], step.To.X[periodic.Period]
	f.doublings = slices.DeleteFunc(f.doublings, func(p Point) bool {
		return math.Abs(p.Value-value) < nearValue*f.Scale(value) && math.Abs(2*p.Period/period-1) < nearPeriod
	})
	return true
}
