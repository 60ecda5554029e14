package family

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
)

// Main returns the stretch between folds that holds the largest wave, with the
// folds themselves. If any waves are stable, these are.
func (f *Family) Main() []Point {
	if b, first, last := f.MainStretch(); b != nil {
		return b.Points[first : last+1]
	}
	return nil
}

// MainStretch returns the branch of that stretch, and its first and last point.
func (f *Family) MainStretch() (main *Branch, first, last int) {
	largest := 0.0
	for _, b := range f.Branches {
		from, biggest := 0, 0.0
		for i, p := range b.Points {
			if !p.Fold {
				biggest = max(biggest, p.Amplitude)
			}
			if p.Fold || i == len(b.Points)-1 {
				if biggest > largest {
					main, first, last, largest = b, from, i, biggest
				}
				from, biggest = i, 0
			}
		}
	}
	return main, first, last
}

// At returns every wave of the family at a value of its parameter, finely solved, the largest first.
func (f *Family) At(value float64) ([]Orbit, error) {
	var orbits []Orbit
	for _, b := range f.Branches {
		found, err := f.onBranch(b, value)
		if err != nil {
			return nil, fmt.Errorf("%w: for a wave at %s = %.6g, %w", analysis.ErrNoConvergence, f.along.Parameter.Name(), value, err)
		}
		orbits = append(orbits, found...)
	}
	slices.SortFunc(orbits, func(a, b Orbit) int { return cmp.Compare(b.Summary().Amplitude, a.Summary().Amplitude) })
	return orbits, nil
}

func (f *Family) onBranch(b *Branch, value float64) ([]Orbit, error) {
	var orbits []Orbit
	for i := range b.segments {
		found, exists, err := b.Crossing(i, value, periodic.Fine)
		if err != nil {
			return nil, err
		}
		if exists {
			orbits = append(orbits, orbitOf(found))
		}
	}
	// Between a Hopf point and the branch's nearest point, the normal form gives the guess.
	for i, o := range [...]*analysis.Onset{b.From, b.To} {
		if o == nil || len(b.Points) == 0 {
			continue
		}
		if end := b.Points[i*(len(b.Points)-1)]; (o.Value-value)*(end.Value-value) < 0 {
			guess := f.solver.SmallWave(*o, periodic.Swing(end.Solved)*math.Sqrt((value-o.Value)/(end.Value-o.Value)))
			guess.X[periodic.FirstFree], guess.Tangent = value, continuation.Unit(periodic.FirstFree, len(guess.X))
			solved, _, err := continuation.Solve(guess, periodic.Event)
			if err != nil {
				return nil, err
			}
			orbits = append(orbits, orbitOf(solved))
		}
	}
	return orbits, nil
}
