package panes

import (
	"math"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// lengthAxis spans the ring lengths over which V changes, and the one on show.
func (r Request) lengthAxis() figure.Axis {
	s := r.Scenario
	cars := float64(s.N)
	axis := figure.Axis{Label: scenario.Lookup("L").Name(), Unit: units.Length, Max: s.FreeHeadway() * cars}
	if s.L > axis.Max {
		axis.Max = numeral.FineCeil(s.Headway()*1.02) * cars
	}
	if driver := s.Plain().Driver(0); driver.Optimal(1) == 0 && s.Headway() >= 0.75 {
		axis.Min = 0.75 * cars // nothing happens where all cars stand
	}
	return axis
}

// newPlane returns an empty figure, with the axes of the drag if there is one.
func (r Request) newPlane(x, y figure.Axis) *figure.Figure {
	if r.Held != nil {
		x, y = r.Held.X, r.Held.Y
	}
	return &figure.Figure{X: x, Y: y}
}

// dragTo returns the drag that sets L from a point of the figure, and another parameter if there is one.
func (r Request) dragTo(f *figure.Figure, vertical *scenario.Param) func(figure.Point) {
	length := scenario.Lookup("L")
	return func(p figure.Point) {
		changes := scenario.Changes{length.Key: length.Clamp(r.Scenario, snap(p.X, f.X))}
		if vertical != nil {
			changes[vertical.Key] = vertical.Clamp(r.Scenario, snap(p.Y, f.Y))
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
