package analysis

import (
	"fmt"
	"math"
	"slices"

	"ringroad/sim"
)

// FlowPoint is a point of the fundamental diagram.
type FlowPoint struct{ Density, Flow float64 }

// FlowBranch is a stretch of the fundamental diagram that is stable or unstable throughout.
type FlowBranch struct {
	Stable bool
	Points []FlowPoint
}

// FundamentalDiagram returns the flow ρ·V(1/ρ) of uniform traffic for densities ρ
// up to maxDensity, in order, with about the given number of points. Branches
// meet at the Hopf points of the model's N cars. The step law gives two stable
// branches with a jump between them.
func FundamentalDiagram(m sim.Model, maxDensity float64, points int) ([]FlowBranch, error) {
	if err := requireUniform(m); err != nil {
		return nil, err
	}
	if !(maxDensity > 0) || math.IsInf(maxDensity, 0) || points < 2 {
		return nil, fmt.Errorf("%w: it needs a positive density and at least two points", ErrNotApplicable)
	}
	driver := m.Driver(0)
	branch := func(from, to float64, stable bool) FlowBranch {
		b := FlowBranch{Stable: stable}
		steps := int(math.Ceil(float64(points) * (to - from) / maxDensity))
		for i := 0; i <= steps; i++ {
			density := from + (to-from)*float64(i)/float64(steps)
			// Just inside the branch, so that the step law takes this side's value.
			inside := density + 1e-13*((from+to)/2-density)
			b.Points = append(b.Points, FlowPoint{density, density * driver.Optimal(1/inside)})
		}
		return b
	}
	cuts, err := branchEnds(m)
	if err != nil {
		return nil, err
	}
	cuts = slices.DeleteFunc(cuts, func(density float64) bool { return density >= maxDensity })
	var branches []FlowBranch
	from := 0.0
	for _, to := range append(cuts, maxDensity) {
		l := linearise(&driver, 2/(from+to), m.Delay)
		branches = append(branches, branch(from, to, l.slope <= l.criticalSlope(waveOf(1, m.N), 0)))
		from = to
	}
	return branches, nil
}

// branchEnds returns the densities at which one branch gives way to the next, in order.
func branchEnds(m sim.Model) ([]float64, error) {
	if !m.OV.Smooth() {
		return []float64{1}, nil
	}
	points, err := HopfPoints(m, 1)
	densities := make([]float64, 0, len(points))
	for _, p := range slices.Backward(points) {
		densities = append(densities, float64(m.N)/p.L)
	}
	return densities, err
}
