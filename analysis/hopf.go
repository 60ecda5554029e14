package analysis

import (
	"fmt"
	"math"

	"ringroad/internal/numeric/order"
	"ringroad/internal/numeric/solve"
	"ringroad/sim"
)

// HopfPoint is a ring length at which a root of uniform flow crosses the imaginary axis.
type HopfPoint struct {
	K     int     // the mode: how many waves fit round the ring
	L     float64 // the ring length
	Omega float64 // the root's angular frequency, positive
	// Destabilising is true if the root moves to the right as L grows.
	Destabilising bool
}

// HopfPoints returns where the rightmost root of mode k crosses the axis, in order
// of L, over [sim.Model.Lengths]. The model's own L is ignored.
//
// Under the papers' law, modes lose stability in the order of k, so the points of
// k = 1 are where uniform flow as a whole gains and loses it. For any law, see [Boundary].
func HopfPoints(m sim.Model, k int) ([]HopfPoint, error) {
	if err := requireMode(m, k); err != nil {
		return nil, err
	}
	if m.Law != nil {
		return scannedHopfPoints(m, k, false)
	}
	return crossingsAlongL(m, k, waveOf(k, m.N), 0)
}

// FurtherHopfPoints returns where the other roots of mode k cross the axis, in
// order of L. They need a delay, and lie where the mode already grows.
func FurtherHopfPoints(m sim.Model, k int) ([]HopfPoint, error) {
	if err := requireMode(m, k); err != nil {
		return nil, err
	}
	if m.Law != nil {
		return scannedHopfPoints(m, k, true)
	}
	var all []HopfPoint
	for turns, crossed := 0, true; crossed; turns++ {
		// Roots with negative frequency are those of mode N−k, conjugated.
		backward, err := crossingsAlongL(m, k, waveOf(m.N-k, m.N), turns)
		if err != nil {
			return nil, err
		}
		forward, err := crossingsAlongL(m, k, waveOf(k, m.N), turns+1)
		if err != nil {
			return nil, err
		}
		crossed = len(backward) > 0
		if 2*k < m.N {
			all = append(all, backward...)
		}
		all = append(all, forward...)
	}
	order.By(all, func(p *HopfPoint) float64 { return p.L })
	return all, nil
}

func scannedHopfPoints(m sim.Model, k int, further bool) ([]HopfPoint, error) {
	s, err := newScan(m, allLengths(m))
	if err != nil {
		return nil, err
	}
	var points []HopfPoint
	for _, c := range s.crossings(k) {
		if c.Further == further {
			points = append(points, c.HopfPoint)
		}
	}
	return points, nil
}

func allLengths(m sim.Model) Range {
	shortest, longest := m.Lengths()
	return Range{RingLength, shortest, longest}
}

func requireMode(m sim.Model, k int) error {
	if err := requireSmoothUniform(m); err != nil {
		return err
	}
	if k < 1 || k > m.N/2 {
		return fmt.Errorf("%w: k must be from 1 to %d", ErrNotApplicable, m.N/2)
	}
	return nil
}

// scanHeadways is spaced evenly on a logarithmic scale, 7 % apart.
var scanHeadways = func() []float64 {
	const intervals = 120
	headways := make([]float64, intervals+1)
	for i := range headways {
		headways[i] = sim.MinHeadway * math.Pow(sim.MaxHeadway/sim.MinHeadway, float64(i)/intervals)
	}
	return headways
}()

// crossingsAlongL finds the headways at which V' equals a root's critical slope.
// Every hump and dip of their ratio is located first, so that two crossings
// closer than the scan's spacing are still told apart.
func crossingsAlongL(m sim.Model, k int, mode wave, turns int) ([]HopfPoint, error) {
	driver := m.Driver(0)
	failed := false
	excess := func(h float64) float64 {
		l := closedFormAt(&driver, h, m.Delay)
		if l.slope == 0 {
			return -1
		}
		ratio := l.slope / l.criticalSlope(mode, turns)
		failed = failed || math.IsNaN(ratio)
		return ratio - 1
	}
	headways, err := crossings(excess, monotonePieces(excess, scanHeadways))
	if err != nil || failed {
		return nil, fmt.Errorf("%w: Hopf points of mode %d", ErrNoConvergence, k)
	}
	points := make([]HopfPoint, len(headways))
	growing := excess(sim.MinHeadway) > 0
	for i, h := range headways {
		growing = !growing
		omega := closedFormAt(&driver, h, m.Delay).frequency(mode, turns)
		points[i] = HopfPoint{K: k, L: h * float64(m.N), Omega: omega, Destabilising: growing}
	}
	return points, nil
}

// monotonePieces cuts the grid's span so that f changes sign at most once in each piece.
func monotonePieces(f func(float64) float64, grid []float64) []float64 {
	cuts := []float64{grid[0]}
	before, here := f(grid[0]), f(grid[1])
	for i := 1; i+1 < len(grid); i++ {
		after := f(grid[i+1])
		if side := math.Copysign(1, here-before); here != before && side*(here-after) > 0 {
			turn := grid[i]
			if side*here <= 0 { // the turn points towards zero, and might pass it
				turn = solve.Peak(func(x float64) float64 { return side * f(x) }, grid[i-1], grid[i+1], 1e-8*grid[i])
			}
			cuts = append(cuts, turn)
		}
		before, here = here, after
	}
	return append(cuts, grid[len(grid)-1])
}
