package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"ringroad/analysis/internal/contour"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Plane is a rectangle of two parameters' values.
type Plane struct{ X, Y Range }

// Point is a place in a [Plane].
type Point struct{ X, Y float64 }

// Holds reports whether a point lies in the plane.
func (p Plane) Holds(at Point) bool { return p.X.Holds(at.X) && p.Y.Holds(at.Y) }

// With returns the model at a point of the plane.
func (p Plane) With(m sim.Model, at Point) sim.Model {
	return p.X.Parameter.With(p.Y.Parameter.With(m, at.Y), at.X)
}

// Region is a part of a plane: the inside of closed polygons, which run anticlockwise, and clockwise round holes.
type Region [][]Point

// Holds reports whether a point lies in the region.
func (r Region) Holds(p Point) bool {
	inside := false
	for _, ring := range r {
		a := ring[len(ring)-1]
		for _, b := range ring {
			if (a.X > p.X) != (b.X > p.X) && p.Y < a.Y+(b.Y-a.Y)*(p.X-a.X)/(b.X-a.X) {
				inside = !inside
			}
			a = b
		}
	}
	return inside
}

// Chart shows where in a plane the steady flow is stable.
type Chart struct {
	Unstable Region
	// Edge holds the lines that bound it.
	Edge [][]Point
	// Modes holds the lines across which each mode that was asked for starts to grow. Unequal drivers have none.
	Modes [][][]Point
	// Undefined is where the law has no steady flow, or none with a linearisation, or the cars do not fit.
	Undefined Region
}

// MostChartedModes is how many modes one chart can have.
const MostChartedModes = 30

// The regions of a chart, as bits.
const (
	unstableRegion = iota
	undefinedRegion
	firstModeRegion
)

// A chart is only drawn, so speeds and frequencies are sought until they change by this share.
const chartPrecision = 2e-3

var (
	uniformGrid = contour.Grid{Columns: 28, Rows: 18, Bisections: 4}
	// Counting the roots of unequal drivers costs a thousand times as much.
	unequalGrid = contour.Grid{Columns: 22, Rows: 12, Bisections: 5}
)

// HopfChart returns the chart of any two parameters, for any drivers without road works.
// The model's own values of the two are ignored.
//
// The growing roots are counted on a grid, and each change is located by bisection, so an island
// of less than a tenth of the plane across can be missed. Against L, the papers' law has closed forms instead.
func HopfChart(ctx context.Context, m sim.Model, plane Plane, modes []int) (Chart, error) {
	equal := m.EqualDrivers() && plane.X.Parameter != Spread && plane.Y.Parameter != Spread
	if !equal {
		modes = nil
	}
	if err := checkChart(m, plane, modes); err != nil {
		return Chart{}, err
	}
	if equal && hasClosedChart(m, plane) {
		return closedChart(m, plane, modes)
	}
	c := &charter{ctx: ctx, model: m, plane: plane, modes: modes}
	c.sampler = sampler{timeScale: m.Scales().Time, precision: chartPrecision}
	grid, test := uniformGrid, contour.Test(c.uniformRegions)
	if !equal {
		grid, test = unequalGrid, c.unequalRegions
	}
	outlines := contour.Trace(grid, firstModeRegion+len(modes), test)
	if c.failure != nil {
		return Chart{}, c.failure
	}
	if err := c.checkSteady(); err != nil {
		return Chart{}, err
	}
	chart := Chart{
		Unstable:  plane.scale(outlines[unstableRegion].Rings),
		Edge:      plane.scale(outlines[unstableRegion].Lines),
		Undefined: plane.scale(outlines[undefinedRegion].Rings),
	}
	for _, outline := range outlines[firstModeRegion:] {
		chart.Modes = append(chart.Modes, plane.scale(outline.Lines))
	}
	return chart, nil
}

func checkChart(m sim.Model, plane Plane, modes []int) error {
	road := m.Plain()
	road.Eps = m.Eps
	if err := cmp.Or(requireSmoothUniform(road), plane.X.Check(m), plane.Y.Check(m)); err != nil {
		return err
	}
	if plane.X.Parameter == plane.Y.Parameter {
		return fmt.Errorf("%w: a chart needs two different parameters", ErrNotApplicable)
	}
	if len(modes) > MostChartedModes || slices.ContainsFunc(modes, func(k int) bool { return k < 1 || k > m.N/2 }) {
		return fmt.Errorf("%w: a chart has at most %d modes, from 1 to %d", ErrNotApplicable, MostChartedModes, m.N/2)
	}
	return nil
}

// scale turns lines in the unit square into lines in the plane.
func (p Plane) scale(lines [][]contour.Point) [][]Point {
	scaled := make([][]Point, len(lines))
	for i, line := range lines {
		scaled[i] = make([]Point, len(line))
		for j, at := range line {
			scaled[i][j] = Point{p.X.At(at.X), p.Y.At(at.Y)}
		}
	}
	return scaled
}

// charter tells which regions hold a point.
type charter struct {
	ctx context.Context
	sampler
	model   sim.Model
	plane   Plane
	modes   []int
	failure error
	// at is the model at the point that was last asked for.
	at   sim.Model
	last contour.Point
	// changes is the room in which each point's counts are made.
	changes []countChange
}

// modelAt keeps off the plane's very edge, where a parameter such as a rate may be 0.
func (c *charter) modelAt(p contour.Point) *sim.Model {
	const margin = 1e-4
	inside := func(share float64) float64 { return min(max(share, margin), 1-margin) }
	first := c.at.N == 0
	if first {
		c.at = c.model
	}
	if first || p.X != c.last.X {
		c.plane.X.Parameter.set(&c.at, c.plane.X.At(inside(p.X)))
	}
	if first || p.Y != c.last.Y {
		c.plane.Y.Parameter.set(&c.at, c.plane.Y.At(inside(p.Y)))
	}
	c.last = p
	return &c.at
}

// overfull reports whether the cars do not fit on the ring, where a law of their gaps gives nonsense.
func overfull(m *sim.Model) bool { return m.Law != nil && m.L <= float64(m.N)*m.CarLength }

// uniformRegions is a [contour.Test] whose number is the steady speed.
func (c *charter) uniformRegions(p contour.Point, guess float64) (regions contour.Regions, speed float64) {
	m := c.modelAt(p)
	if overfull(m) {
		return 1 << undefinedRegion, 0
	}
	l, speed, defined := c.linearise(m, guess)
	if !defined {
		return 1 << undefinedRegion, 0
	}
	counts := l.modeCountsIn(c.changes[:0], chartPrecision)
	c.changes = counts.changes
	if counts.stable(c.model.N) {
		return 0, speed
	}
	for i, k := range c.modes {
		if counts.growing(k, c.model.N) > 0 {
			regions |= 1 << (firstModeRegion + i)
		}
	}
	return regions | 1<<unstableRegion, speed
}

// unequalRegions is a [contour.Test] without a number.
func (c *charter) unequalRegions(p contour.Point, _ float64) (contour.Regions, float64) {
	c.failure = cmp.Or(c.failure, c.ctx.Err())
	if c.failure != nil {
		return 0, 0
	}
	m := c.modelAt(p)
	if overfull(m) {
		return 1 << undefinedRegion, 0
	}
	growing, err := Grows(*m)
	switch {
	case errors.Is(err, ErrNotApplicable) && c.model.N <= MostUnequalCars:
		return 1 << undefinedRegion, 0
	case growing:
		return 1 << unstableRegion, 0
	}
	c.failure = err
	return 0, 0
}

// checkSteady returns what is wrong with the steady flow, if that holds over most of the plane.
func (c *charter) checkSteady() (wrong error) {
	for _, p := range [...]contour.Point{{X: 0.31, Y: 0.29}, {X: 0.52, Y: 0.67}, {X: 0.79, Y: 0.43}} {
		m := c.modelAt(p)
		err := law.CheckSteady(m.Following(), m.Headway(), m.CarLength)
		if err == nil {
			return nil
		}
		wrong = cmp.Or(wrong, err)
	}
	return notApplicable(wrong)
}
