package waves

import (
	"context"

	"ringroad/analysis"
	"ringroad/analysis/internal/bifurcation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/sim"
)

// Diagram is a bifurcation diagram: Branches of points Along a parameter. Stopped says where any were given up.
type Diagram = bifurcation.Diagram

// Point is a wave on a branch: its [Summary], the parameter's Value, how many multipliers are Unstable, and any [Event].
type Point = bifurcation.Point

// Event names a bifurcation.
type Event = bifurcation.Event

// The events.
const (
	Fold           = bifurcation.Fold
	PeriodDoubling = bifurcation.PeriodDoubling
	Torus          = bifurcation.Torus
)

// Unknown is the count of a [Point] whose multipliers have not been found.
const Unknown = bifurcation.Unknown

// Family holds the branches of the waves with k jams along one parameter. It is not safe for concurrent use.
type Family struct {
	solved *family.Family
	// These are kept once they are known.
	diagram *Diagram
	doubled *Family
}

// Follow returns a whole family. The model's own value of the parameter is ignored.
func Follow(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	f, err := family.Follow(ctx, m, k, along)
	if f == nil {
		return nil, err
	}
	return &Family{solved: f}, err
}

// NewFamily returns one that has yet to be followed, by [Family.Extend].
func NewFamily(ctx context.Context, m sim.Model, k int, along analysis.Range) (*Family, error) {
	f, err := family.NewFamily(ctx, m, k, along)
	if err != nil {
		return nil, err
	}
	return &Family{solved: f}, nil
}

// Extend does a short piece of work, and reports false once none is left. A piece that is cancelled is left to do.
func (f *Family) Extend(ctx context.Context) bool { return f.solved.Extend(ctx) }

// Complete follows the family to its end. It fails only if it is cancelled.
func (f *Family) Complete(ctx context.Context) error { return f.solved.Complete(ctx) }

// Stopped says where and why branches were given up, or is nil.
func (f *Family) Stopped() error { return f.solved.Stopped() }

// At returns the waves at a value of the parameter, the largest first.
func (f *Family) At(value float64) ([]Wave, error) {
	orbits, err := f.solved.At(value)
	var found []Wave
	for _, o := range orbits {
		found = append(found, Wave{o})
	}
	return found, err
}

// Sketch returns the branches as far as they have been followed, with their folds but without stability.
func (f *Family) Sketch() *Diagram { return bifurcation.Sketch(f.solved) }

// Diagram returns the branches with their stability and all events. The family must have been followed to its end.
// If report is not nil, it is shown the work in progress.
func (f *Family) Diagram(ctx context.Context, report func(*Diagram)) (*Diagram, error) {
	if report == nil {
		report = func(*Diagram) {}
	}
	if f.diagram == nil {
		diagram, err := bifurcation.Classify(ctx, f.solved, report)
		if err != nil {
			return nil, err
		}
		f.diagram = diagram
	}
	return f.diagram, nil
}

// Doubled returns the family that branches off where this one's period doubles, or nil if
// there is none or the period has doubled three times. At first it has yet to be followed.
func (f *Family) Doubled(ctx context.Context) (*Family, error) {
	diagram, err := f.Diagram(ctx, nil)
	if err != nil || f.doubled != nil {
		return f.doubled, err
	}
	if solved := f.solved.Doubled(bifurcation.Doublings(diagram)); solved != nil {
		f.doubled = &Family{solved: solved}
	}
	return f.doubled, nil
}

// Lasting returns the range over which the largest wave exists. It is empty if that wave is nowhere stable.
func (f *Family) Lasting(ctx context.Context) (analysis.Range, error) {
	none, main := analysis.Range{Parameter: f.solved.Along().Parameter}, f.solved.Main()
	if err := f.Stopped(); err != nil || len(main) < 3 {
		return none, err
	}
	first, last := main[0].Value, main[len(main)-1].Value
	// A stable wave can double its period, so several are tried.
	for _, i := range [...]int{len(main) / 2, 1, len(main) - 2} {
		spectrum, err := main[i].Orbit().Multipliers(ctx, floquet.Draft)
		if err != nil {
			return none, err
		}
		if spectrum.Unstable() == 0 {
			return analysis.Range{Parameter: none.Parameter, From: min(first, last), To: max(first, last)}, nil
		}
	}
	return none, nil
}
