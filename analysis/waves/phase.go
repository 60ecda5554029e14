package waves

import (
	"context"

	"ringroad/analysis"
	"ringroad/analysis/internal/phase"
	"ringroad/sim"
)

// PhaseDiagram holds Curves of waves in a plane, the Degenerate Hopf points at which
// fold curves end, and the regions in which Jams exist and in which they are Colliding.
type PhaseDiagram = phase.Diagram

// Kind says what happens on one of those curves.
type Kind = phase.Kind

// The kinds of curve.
const (
	FoldCurve      = phase.Fold      // a pair of waves is born
	CollisionCurve = phase.Collision // cars touch in the largest wave
	StopCurve      = phase.Stop      // they slow to a hundredth of their top speed in it
)

// Survey returns the phase diagram of the waves with k jams. If report is not nil, it is shown the work in progress.
func Survey(ctx context.Context, m sim.Model, k int, plane analysis.Plane, report func(*PhaseDiagram)) (*PhaseDiagram, error) {
	if report == nil {
		report = func(*PhaseDiagram) {}
	}
	return phase.Survey(ctx, m, k, plane, report)
}
