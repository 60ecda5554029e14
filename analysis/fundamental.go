package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// FlowPoint is a point of the fundamental diagram.
type FlowPoint struct{ Density, Flow float64 }

// FlowBranch is a stretch of the fundamental diagram that is stable or unstable throughout.
type FlowBranch struct {
	Stable bool
	Points []FlowPoint
	// Undecided means that the flow has no linearisation, so Stable means nothing.
	Undecided bool
}

// FundamentalDiagram returns the flow ρ·V(1/ρ) of uniform traffic for densities ρ
// up to maxDensity, in order, with about the given number of points. Branches
// meet at the [Boundary] of the model's N cars. The step law gives two stable
// branches with a jump between them.
func FundamentalDiagram(m sim.Model, maxDensity float64, points int) ([]FlowBranch, error) {
	err := requireUniform(m)
	var boundary []HopfPoint
	if err == nil && m.Smooth() {
		boundary, err = uniformBoundary(m)
	}
	if err != nil {
		return nil, err
	}
	return UniformDiagram(m, boundary, maxDensity, points)
}

// UniformDiagram is the [FundamentalDiagram] for a [Boundary] that is already known.
// It also gives the flow on a corner of the law, where Stable means nothing.
func UniformDiagram(m sim.Model, boundary []HopfPoint, maxDensity float64, points int) ([]FlowBranch, error) {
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
			if speed := driver.Optimal(1 / inside); !math.IsNaN(speed) {
				b.Points = append(b.Points, FlowPoint{density, density * speed})
			}
		}
		return b
	}
	cuts := slices.DeleteFunc(branchEnds(m, boundary), func(density float64) bool { return density >= maxDensity })
	var branches []FlowBranch
	from := 0.0
	for _, to := range append(cuts, maxDensity) {
		headway := 2 / (from + to)
		l := linearise(&driver, headway, driver.Optimal(headway), m.Delay, m.Scales().Time)
		branches = append(branches, branch(from, to, l.modeCounts().stable(m.N)))
		from = to
	}
	return branches, nil
}

// branchEnds returns the densities at which one branch gives way to the next, in order.
func branchEnds(m sim.Model, boundary []HopfPoint) []float64 {
	if !m.Smooth() {
		return []float64{1}
	}
	densities := make([]float64, 0, len(boundary))
	for _, p := range slices.Backward(boundary) {
		densities = append(densities, float64(m.N)/p.L)
	}
	return densities
}

// SteadyDiagram is the [FundamentalDiagram] of the [Steady] flow of any drivers, given its [Boundary].
func SteadyDiagram(ctx context.Context, m sim.Model, boundary []HopfPoint) ([]FlowBranch, error) {
	lengths, cars, unit := allLengths(m), float64(m.N), m.CarLength+m.Scales().Length
	shortest := HopfPoint{L: lengths.From, Destabilising: len(boundary) > 0 && !boundary[0].Destabilising}
	var branches []FlowBranch
	density := cars / lengths.To
	for _, end := range slices.Backward(append([]HopfPoint{shortest}, boundary...)) {
		branch := FlowBranch{Stable: !end.Destabilising}
		for {
			m.L = cars / density
			flow, err := Steady(m)
			if err = cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			branch.Points = append(branch.Points, FlowPoint{density, density * flow.Speed})
			if density == cars/end.L {
				break
			}
			density = min(density+0.02*max(1/unit, density*density*unit), cars/end.L)
		}
		branches = append(branches, branch)
	}
	if m.Auto > 0 {
		return splitByFate(m, branches)
	}
	return branches, nil
}

// splitByFate judges each piece of a mixed ring's branches, as its boundary leaves out where the flow is undecided.
func splitByFate(m sim.Model, branches []FlowBranch) (split []FlowBranch, err error) {
	for _, branch := range branches {
		for i, to := range branch.Points[1:] {
			from := branch.Points[i]
			m.L = 2 * float64(m.N) / (from.Density + to.Density)
			fate, err := FateOf(m)
			if err != nil {
				return nil, err
			}
			piece := FlowBranch{Stable: fate == Fades, Undecided: fate == Undecided, Points: []FlowPoint{from, to}}
			if last := len(split) - 1; last >= 0 && split[last].Stable == piece.Stable && split[last].Undecided == piece.Undecided {
				split[last].Points = append(split[last].Points, to)
			} else {
				split = append(split, piece)
			}
		}
	}
	return split, nil
}

// Capacity returns where the uniform flow of average drivers carries most.
func Capacity(m sim.Model) FlowPoint {
	driver, scales := m.Plain().Driver(0), m.Scales()
	flow := func(headway float64) float64 {
		speed := driver.Optimal(headway)
		if math.IsNaN(speed) { // without a steady flow there is nothing to carry
			return 0
		}
		return speed / headway
	}
	// A scan comes first, as the flow is flat where cars stand.
	const samples, reach = 40, 8
	spacing := reach * scales.Length / samples
	best := scales.Standing + spacing
	for i := 2; i <= samples; i++ {
		if headway := scales.Standing + float64(i)*spacing; flow(headway) > flow(best) {
			best = headway
		}
	}
	precision := 1e-9 * scales.Length
	headway := solve.Peak(flow, best-spacing, best+spacing, precision) + precision // beyond the step law's cliff
	return FlowPoint{Density: 1 / headway, Flow: flow(headway)}
}

// QueueDensity returns a density at which average drivers stand or crawl, and so where a diagram can end.
func QueueDensity(m sim.Model) float64 {
	// These count cars in a standing headway, or in a length scale if cars stand only when much closer than that.
	const first, spacing, last = 1.2, 0.2, 4
	const hardlyStanding, crawling = 0.15, 0.1
	driver, scales := m.Plain().Driver(0), m.Scales()
	unit := scales.Standing
	if unit < hardlyStanding*scales.Length {
		unit = scales.Length
	}
	cars := first
	for cars < last && driver.Optimal(unit/cars) > crawling*scales.Speed {
		cars += spacing
	}
	return cars / unit
}
