package jobs

import (
	"cmp"
	"context"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// The jobs for unequal drivers without road works.
const (
	SteadyJob      = "pane:steady"       // a [Steady]
	SteadyCurveJob = "pane:steady-curve" // a [SteadyCurve], for any L
	CriticalJob    = "pane:critical"     // a [Critical] for the scenario's axis, with a [CriticalWindow] as options
)

// Steady is the steady flow and its roots.
type Steady struct {
	analysis.SteadyFlow
	// Roots has those with no negative frequency, the rightmost first. None is missing right of Floor.
	Roots []Root
	Floor float64
}

func steady(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (result Steady, err error) {
	if result.SteadyFlow, err = analysis.Steady(s.Model); err != nil || result.Speed == 0 {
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
	if curve.Boundary, err = analysis.Boundary(ctx, s.Model); err != nil {
		return curve, err
	}
	m, cars, density := s.Model, float64(s.N), 1/sim.MaxHeadway
	ends := append([]analysis.HopfPoint{{L: sim.MinHeadway * cars, Destabilising: len(curve.Boundary) > 0 && !curve.Boundary[0].Destabilising}}, curve.Boundary...)
	for _, end := range slices.Backward(ends) {
		branch := analysis.FlowBranch{Stable: !end.Destabilising}
		for last := false; !last; density = min(density+0.02*max(1, density*density), cars/end.L) {
			m.L, last = cars/density, density == cars/end.L
			flow, err := analysis.Steady(m)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return curve, err
			}
			branch.Points = append(branch.Points, analysis.FlowPoint{Density: density, Flow: density * flow.Speed})
		}
		curve.Branches = append(curve.Branches, branch)
	}
	return curve, nil
}

// CriticalWindow is the range of L, and the top of the other axis.
type CriticalWindow struct{ From, To, Top float64 }

// Critical is the edge of stability over L. Where it lies above the window, it is twice the top.
type Critical struct {
	L, Value []float64
	Progress float64
}

// critical samples coarsely first, and then between neighbours that differ much.
func critical(ctx context.Context, s scenario.Scenario, window CriticalWindow, report Report) (Critical, error) {
	const columns, passes = 16, 4
	var c Critical
	var reports pacer
	var wanted []float64
	for i := range columns + 1 {
		wanted = append(wanted, window.From+(window.To-window.From)*float64(i)/columns)
	}
	for pass := range passes {
		for i, length := range wanted {
			m := s.Model
			m.L = length
			value, err := analysis.Critical(ctx, m, s.Axis, window.Top)
			if err != nil {
				return c, err
			}
			at, _ := slices.BinarySearch(c.L, length)
			c.L, c.Value = slices.Insert(c.L, at, length), slices.Insert(c.Value, at, min(value, 2*window.Top))
			if c.Progress = (float64(pass) + float64(i+1)/float64(len(wanted))) / passes; (pass > 0 || i == columns) && reports.due() {
				report(c)
			}
		}
		wanted = nil
		for i := 1; i < len(c.L); i++ {
			if math.Abs(c.Value[i]-c.Value[i-1]) > window.Top/50 {
				wanted = append(wanted, (c.L[i]+c.L[i-1])/2)
			}
		}
	}
	return c, nil
}
