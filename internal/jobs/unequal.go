package jobs

import (
	"context"

	"ringroad/analysis"
	"ringroad/internal/scenario"
)

// The jobs for unequal drivers without road works.
const (
	SteadyJob      = "pane:steady"       // a [Steady]
	SteadyCurveJob = "pane:steady-curve" // a [SteadyCurve], for any L
	ChartJob       = "pane:chart"        // an [analysis.Chart], with an [analysis.Plane] as options
)

// Steady is the steady flow and its roots.
type Steady struct {
	analysis.SteadyFlow
	// Roots has those with no negative frequency, the rightmost first. None is missing right of Floor.
	Roots []Root
	Floor float64
}

func steady(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result Steady, err error) {
	result.SteadyFlow, err = analysis.Steady(s.Model)
	if err != nil || result.Speed == 0 {
		return result, err
	}
	roots, floor, err := analysis.UnequalRoots(ctx, s.Model)
	for _, root := range roots {
		if imag(root) >= 0 {
			result.Roots = append(result.Roots, rootOf(0, root))
		}
	}
	result.Floor = floor
	return result, err
}

// SteadyCurve is the steady flow along L.
type SteadyCurve struct {
	Boundary []analysis.HopfPoint
	Branches []analysis.FlowBranch
}

func steadyCurve(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (curve SteadyCurve, err error) {
	curve.Boundary, err = analysis.Boundary(ctx, s.Model)
	if err != nil {
		return curve, err
	}
	curve.Branches, err = analysis.SteadyDiagram(ctx, s.Model, curve.Boundary)
	return curve, err
}

// chart leaves out the modes, which unequal drivers do not have.
func chart(ctx context.Context, s scenario.Scenario, plane analysis.Plane, _ Report) (analysis.Chart, error) {
	return analysis.HopfChart(ctx, s.Model, plane, nil)
}
