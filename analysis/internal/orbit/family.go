package orbit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

// MostCars is the longest ring whose waves are computed.
const MostCars = 500

const mostPoints = 3000

// Point is a wave on a branch.
type Point struct {
	Summary
	Fold bool
	wave *Wave
	// The point lies at this share of the stride that reached it.
	stride stride
	share  float64
}

// Wave returns the point's wave, at the branch's accuracy.
func (p *Point) Wave() *Wave { return p.wave }

// Branch is a curve of waves along L.
type Branch struct {
	Points []Point
	// From is the Hopf point at which it starts, and To the one at which it ends, if it does.
	From, To *analysis.Onset
	// Stopped says where and why continuation failed, if it did.
	Stopped error
}

// Family holds the branches of waves with k jams, as far as they have been
// followed. It is not safe for concurrent use.
type Family struct {
	Onsets   []analysis.Onset
	Branches []*Branch

	solver  *collocation
	waiting []*analysis.Onset
	head    *node // of the branch under way
	pace    pace
}

// NewFamily finds the Hopf points of mode k, from which Extend then follows the branches. The model's L is ignored.
func NewFamily(m sim.Model, k int) (*Family, error) {
	if m.N > MostCars {
		return nil, fmt.Errorf("%w: a ring of %d cars is too large; waves are computed for up to %d", analysis.ErrNotApplicable, m.N, MostCars)
	}
	points, err := analysis.HopfPoints(m, k)
	if err != nil {
		return nil, err
	}
	f := &Family{solver: newCollocation(m), Onsets: make([]analysis.Onset, len(points))}
	for i, p := range points {
		if f.Onsets[i], err = analysis.OnsetAt(m, p); err != nil {
			return nil, err
		}
		f.waiting = append(f.waiting, &f.Onsets[i])
	}
	slices.Reverse(f.waiting) // the longest ring first: traffic meets that point first
	return f, nil
}

// Trace returns the whole family.
func Trace(ctx context.Context, m sim.Model, k int) (*Family, error) {
	f, err := NewFamily(m, k)
	for err == nil && f.Extend() {
		err = ctx.Err()
	}
	return f, err
}

// Model returns the family's model.
func (f *Family) Model() sim.Model { return f.solver.model }

// Stopped says where and why branches were given up, or is nil.
func (f *Family) Stopped() error {
	var all error
	for _, b := range f.Branches {
		all = errors.Join(all, b.Stopped)
	}
	return all
}

// Extend adds a point, and reports false once nothing is left to follow.
func (f *Family) Extend() bool {
	if f.head == nil && len(f.waiting) == 0 {
		return false
	}
	var err error
	if f.head == nil {
		err = f.begin()
	} else {
		err = f.step()
	}
	if b := f.Branches[len(f.Branches)-1]; err != nil {
		where := Summary{L: b.From.L}
		if len(b.Points) > 0 {
			where = b.Points[len(b.Points)-1].Summary
		}
		f.head = nil
		b.Stopped = fmt.Errorf("%w: the branch stops at L = %.6g, amplitude %.3g, because %w", analysis.ErrNoConvergence, where.L, where.Amplitude, err)
	}
	return true
}

func (f *Family) begin() error {
	b := &Branch{From: f.waiting[0]}
	f.Branches, f.waiting, f.pace = append(f.Branches, b), f.waiting[1:], pace{firstStep}
	first, err := f.solver.seed(*b.From)
	if err == nil {
		b.Points, f.head = append(b.Points, Point{Summary: first.Summary(), wave: first.Wave, stride: stride{held: seedPins}}), &first
	}
	return err
}

func (f *Family) step() error {
	b, from := f.Branches[len(f.Branches)-1], *f.head
	if len(b.Points) >= mostPoints {
		return fmt.Errorf("it has %d points and no end", mostPoints)
	}
	next, s, err := f.solver.advance(from, &f.pace, alpha)
	if err != nil {
		return err
	}
	f.head = &next
	if turn := func(n node) (float64, error) { return n.tangent.Scalars[headway], nil }; from.tangent.Scalars[headway]*next.tangent.Scalars[headway] < 0 {
		fold, share, err := f.solver.locate(s, 0, 1, foldTolerance, turn)
		if err != nil {
			return fmt.Errorf("at a fold %w", err)
		}
		if err := f.add(b, Point{Fold: true, wave: fold.Wave, stride: s, share: share}); err != nil || f.head == nil {
			return err
		}
	}
	if err := f.add(b, Point{wave: next.Wave, stride: s, share: 1}); err != nil {
		return err
	}
	if next.swing() < from.swing() {
		f.endIfAtHopf(b, next)
	}
	return nil
}

// L is stationary at a fold, so a wave near it already has its L to many digits.
const foldTolerance = 2e-6

// add appends a point. If it lies outside the allowed headways, the branch ends on their edge instead.
func (f *Family) add(b *Branch, p Point) error {
	h := p.wave.Scalars[headway]
	if edge := min(max(h, sim.MinHeadway), sim.MaxHeadway); edge != h {
		f.head = nil
		last, share, err := f.solver.atHeadway(b.Points[len(b.Points)-1], p, edge, draftTolerance)
		if err != nil {
			return err
		}
		p.wave, p.share, p.Fold = last, share, false
	}
	p.Summary = p.wave.Summary()
	b.Points = append(b.Points, p)
	return nil
}

func (f *Family) endIfAtHopf(b *Branch, n node) {
	for i := range f.Onsets {
		o := &f.Onsets[i]
		near := math.Abs(n.Length()/o.L-1) < 0.01 && math.Abs(n.Period()*o.Omega/(2*math.Pi)-1) < 0.02
		if near && o != b.From && n.swing() < 1.5*f.solver.seedAmplitude(*o) {
			b.To, f.head = o, nil
			f.waiting = slices.DeleteFunc(f.waiting, func(other *analysis.Onset) bool { return other == o })
		}
	}
}

// startShare is where a point lies on the stride of the one after it.
func (p *Point) startShare() float64 {
	if p.share == 1 {
		return 0
	}
	return p.share
}
