package panes

import (
	"math"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

// lengthAxis spans the ring lengths over which V changes, and the one on show.
func (r Request) lengthAxis() figure.Axis {
	const room, wellInside = 1.02, 0.75
	s := r.Scenario
	cars := float64(s.N)
	axis := figure.Axis{Label: scenario.Lookup("L").Name(), Unit: units.Length, Max: s.FreeHeadway() * cars}
	if s.L > axis.Max {
		axis.Max = numeral.FineCeil(s.Headway()*room) * cars
	}
	// Nothing happens where all cars stand, or do not fit. Rounding keeps the axis still while a slider moves.
	shortest := numeral.Round(wellInside*s.Scales().Standing, 2)
	if s.Law != nil {
		shortest = max(shortest, s.CarLength)
	}
	if s.Headway() >= shortest {
		axis.Min = shortest * cars
	}
	return axis
}

// parameterAxis spans a parameter's slider, which holds the value on show. For L it is the lengthAxis.
func (r Request) parameterAxis(parameter analysis.Parameter) figure.Axis {
	if parameter == analysis.RingLength {
		return r.lengthAxis()
	}
	p := r.Scenario.Param(string(parameter))
	span, _ := p.Slider(r.Scenario) // every parameter of a model has one
	axis := figure.Axis{Label: p.Name(), Unit: p.Unit, Min: span.Min, Max: span.Max}
	if p.OwnUnit != "" {
		axis.Label += " (" + p.OwnUnit + ")"
	}
	return axis
}

// axisMenus choose the vertical and the horizontal axis. Choosing what the other has swaps the two.
func (r Request) axisMenus() []Control {
	up, across := r.Scenario.VerticalAxis(), r.Scenario.HorizontalAxis()
	return []Control{r.axisMenu("axis", "across", up, across), r.axisMenu("across", "axis", across, up)}
}

func (r Request) axisMenu(key, otherKey string, shown, other analysis.Parameter) Control {
	all := analysis.Parameters(r.Scenario.Model)
	menu := Control{Label: scenario.Lookup(key).Label, Chosen: slices.Index(all, shown)}
	for _, parameter := range all {
		menu.Options = append(menu.Options, r.Scenario.Param(string(parameter)).Label)
	}
	menu.Do = func(i int) {
		changes := scenario.Changes{key: string(all[i]), otherKey: string(other)}
		if all[i] == other {
			changes[otherKey] = string(shown)
		}
		r.Input(changes)
	}
	return menu
}

// describePlane names two axes in words.
func (r Request) describePlane(across, up analysis.Parameter) string {
	return r.Scenario.Param(string(up)).Label + " against " + inASentence(r.Scenario.Param(string(across)))
}

func inASentence(p *scenario.Param) string {
	if p.Symbol == "" { // it is a formula's own name, whose case matters
		return p.Label
	}
	return strings.ToLower(p.Label)
}

// planeOfFigure is the plane of two parameters that a figure's axes span.
func planeOfFigure(f *figure.Figure, across, up analysis.Parameter) analysis.Plane {
	return analysis.Plane{
		X: analysis.Range{Parameter: across, From: f.X.Min, To: f.X.Max},
		Y: analysis.Range{Parameter: up, From: f.Y.Min, To: f.Y.Max},
	}
}

// anywhereIn returns the same model wherever in a plane the dot is, so that a result for the plane outlasts a drag.
func anywhereIn(plane analysis.Plane, m sim.Model) sim.Model {
	return plane.With(m, analysis.Point{X: plane.X.At(0.5), Y: plane.Y.At(0.5)})
}

// newPlane returns an empty figure, for a pane that must know its final axes before it draws.
func (r Request) newPlane(x, y figure.Axis) *figure.Figure {
	x, y = r.steadied(x, y)
	return &figure.Figure{X: x, Y: y}
}

// dragParameters returns the drag that sets two parameters from a point of the figure. The vertical one may be "".
func (r Request) dragParameters(f *figure.Figure, across, up analysis.Parameter) func(figure.Point) {
	return func(at figure.Point) {
		changes := scenario.Changes{}
		set := func(parameter analysis.Parameter, value float64, axis figure.Axis) {
			p := r.Scenario.Param(string(parameter))
			changes[p.Key] = p.Clamp(r.Scenario, snap(value, axis))
		}
		set(across, at.X, f.X)
		if up != "" {
			set(up, at.Y, f.Y)
		}
		// A law of gaps blows up where there are none, and the edge of the plot is easily reached.
		if length, dragged := changes["L"].(float64); dragged && r.Scenario.Law != nil {
			span, _ := scenario.Lookup("L").Slider(r.Scenario)
			changes["L"] = max(length, span.Min)
		}
		r.Input(changes)
	}
}

// snap rounds to the power of ten that is just finer than a pixel or two.
func snap(value float64, axis figure.Axis) float64 {
	grain := math.Pow(10, math.Floor(math.Log10((axis.Max-axis.Min)/150)))
	return numeral.Round(math.Round(value/grain)*grain, 10)
}

// roomiest returns the point of the figure that is best for a region's name:
// far from the region's edge, from the plot's edge and from the markers. It
// reports false if the name does not fit.
func roomiest(f *figure.Figure, size figure.Size, inside func(figure.Point) bool, halfWidth, halfHeight float64) (figure.Point, bool) {
	const columns, rows = 20, 10
	frame := f.Frame(size)
	var in [columns + 2][rows + 2]int // then the distance to the outside, in cells
	point := func(i, j int) figure.Point {
		return figure.Point{X: f.X.At((float64(i) - 0.5) / columns), Y: f.Y.At((float64(j) - 0.5) / rows)}
	}
	for i := 1; i <= columns; i++ {
		for j := 1; j <= rows; j++ {
			if inside(point(i, j)) {
				in[i][j] = 1 + min(in[i-1][j], in[i][j-1])
			}
		}
	}
	var best figure.Point
	most := 0
	for i := columns; i >= 1; i-- {
		for j := rows; j >= 1; j-- {
			in[i][j] = min(in[i][j], 1+in[i+1][j], 1+in[i][j+1])
			if in[i][j] > most && clearOfMarkers(f, frame, point(i, j), halfWidth, halfHeight) {
				best, most = point(i, j), in[i][j]
			}
		}
	}
	return best, float64(most)*frame.Width/columns >= 0.8*halfWidth
}

func clearOfMarkers(f *figure.Figure, frame figure.Frame, at figure.Point, halfWidth, halfHeight float64) bool {
	x, y := frame.Pixel(at)
	for _, marker := range f.Markers {
		if mx, my := frame.Pixel(marker.At); math.Abs(mx-x) < halfWidth+8 && math.Abs(my-y) < halfHeight+8 {
			return false
		}
	}
	return true
}
