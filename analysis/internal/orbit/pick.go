package orbit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
)

// atHeadway solves the wave between two neighbouring points that has exactly a given mean headway.
func (c *collocation) atHeadway(before, after Point, h, tolerance float64) (*Wave, float64, error) {
	near, share, err := c.locate(after.stride, before.startShare(), after.share, foldTolerance, func(n node) (float64, error) { return n.Scalars[headway] - h, nil })
	if err != nil {
		return nil, 0, err
	}
	guess := *near.Wave
	guess.Scalars[headway] = h
	exact, _, err := c.solve(&guess, pins{phasePin(&guess), pin{scalar: headway}, pin{scalar: alpha}}, tolerance)
	return exact.Wave, share, err
}

// Locate returns the wave between two neighbouring points at which a test changes sign.
func (f *Family) Locate(before, after *Point, test func(*Wave) (float64, error)) (*Wave, error) {
	found, _, err := f.solver.locate(after.stride, before.startShare(), after.share, foldTolerance, func(n node) (float64, error) { return test(n.Wave) })
	return found.Wave, err
}

// Refine solves a point's wave again, finely. It must not be a fold.
func (f *Family) Refine(p *Point) (*Wave, error) {
	at, _, err := f.solver.solve(p.wave, p.stride.held, fineTolerance)
	return at.Wave, err
}

// Main returns the stretch between folds that holds the largest wave, with the
// folds themselves. If any waves are stable, these are.
func (f *Family) Main() []Point {
	var main []Point
	largest := 0.0
	for _, b := range f.Branches {
		first, biggest := 0, 0.0
		for i, p := range b.Points {
			if !p.Fold {
				biggest = max(biggest, p.Amplitude)
			}
			if p.Fold || i == len(b.Points)-1 {
				if biggest > largest {
					main, largest = b.Points[first:i+1], biggest
				}
				first, biggest = i, 0
			}
		}
	}
	return main
}

// At returns every wave of the family on a ring of the given length, finely solved, the largest first.
func (f *Family) At(length float64) ([]*Wave, error) {
	var waves []*Wave
	for _, b := range f.Branches {
		found, err := f.solver.onBranch(b, length)
		if err != nil {
			return nil, fmt.Errorf("%w: for a wave at L = %.6g, %w", analysis.ErrNoConvergence, length, err)
		}
		waves = append(waves, found...)
	}
	slices.SortFunc(waves, func(a, b *Wave) int { return cmp.Compare(b.Summary().Amplitude, a.Summary().Amplitude) })
	return waves, nil
}

func (c *collocation) onBranch(b *Branch, length float64) ([]*Wave, error) {
	var waves []*Wave
	h := length / float64(c.model.N)
	for i := 1; i < len(b.Points); i++ {
		before, after := b.Points[i-1], b.Points[i]
		if from, to := before.wave.Scalars[headway], after.wave.Scalars[headway]; (from-h)*(to-h) < 0 || to == h {
			w, _, err := c.atHeadway(before, after, h, fineTolerance)
			if err != nil {
				return nil, err
			}
			waves = append(waves, w)
		}
	}
	if len(b.Points) == 0 {
		return waves, nil
	}
	// Between a Hopf point and the branch's nearest point, the normal form gives the guess.
	for i, o := range [...]*analysis.Onset{b.From, b.To} {
		if end := b.Points[i*(len(b.Points)-1)]; o != nil && (o.L-length)*(end.L-length) < 0 {
			guess := c.smallWave(*o, end.Amplitude*math.Sqrt((length-o.L)/(end.L-o.L)))
			guess.Scalars[headway] = h
			at, _, err := c.solve(guess, pins{pin{atPhase, 0.25}, pin{scalar: headway}, pin{scalar: alpha}}, foldTolerance)
			if err != nil {
				return nil, err
			}
			waves = append(waves, at.Wave)
		}
	}
	return waves, nil
}
