package orbit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
)

// Main returns the stretch between folds that holds the largest wave, with the
// folds themselves. If any waves are stable, these are.
func (f *Family) Main() []Point {
	if b, first, last := f.mainStretch(); b != nil {
		return b.Points[first : last+1]
	}
	return nil
}

func (f *Family) mainStretch() (main *Branch, first, last int) {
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
			return nil, fmt.Errorf("%w: for a wave at %s = %.6g, %w", analysis.ErrNoConvergence, f.Along().Parameter.Name(), value, err)
		}
		orbits = append(orbits, found...)
	}
	slices.SortFunc(orbits, func(a, b Orbit) int { return cmp.Compare(b.Summary().Amplitude, a.Summary().Amplitude) })
	return orbits, nil
}

func (f *Family) onBranch(b *Branch, value float64) ([]Orbit, error) {
	var orbits []Orbit
	for i, s := range b.segments {
		from, to := b.Points[i].Value, b.Points[i+1].Value
		if (from-value)*(to-value) < 0 || to == value || from == value && i == 0 {
			found, err := s.at(value, fine)
			if err != nil {
				return nil, err
			}
			orbits = append(orbits, orbitOf(found.Point))
		}
	}
	// Between a Hopf point and the branch's nearest point, the normal form gives the guess.
	for i, o := range [...]*analysis.Onset{b.From, b.To} {
		if o == nil || len(b.Points) == 0 {
			continue
		}
		if end := b.Points[i*(len(b.Points)-1)]; (o.Value-value)*(end.Value-value) < 0 {
			guess := f.problem.smallWave(*o, end.Amplitude*math.Sqrt((value-o.Value)/(end.Value-o.Value)))
			guess.X[firstFree], guess.Tangent = value, continuation.Unit(firstFree, len(guess.X))
			solved, _, err := continuation.Solve(guess, event)
			if err != nil {
				return nil, err
			}
			orbits = append(orbits, orbitOf(solved))
		}
	}
	return orbits, nil
}
