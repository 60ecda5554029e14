package panes

import (
	"math"
	"slices"

	"ringroad/analysis/waves"
	"ringroad/ui/internal/figure"
)

const regionRows = 150

// jamExtent holds, for evenly spaced values of α, the least and the greatest L at
// which a jam exists: out to the folds, or to the Hopf curve where there is none.
type jamExtent struct {
	alphas      []float64
	left, right []float64 // left exceeds right where there is no jam
}

func newJamExtent(top float64, hopf []figure.Point, plane *waves.Plane, window waves.Window) jamExtent {
	e := jamExtent{alphas: figure.Axis{Max: top}.Samples(regionRows)}
	e.left, e.right = slices.Repeat([]float64{math.Inf(1)}, len(e.alphas)), slices.Repeat([]float64{math.Inf(-1)}, len(e.alphas))
	e.include(hopf)
	for _, curve := range plane.Curves {
		if curve.Kind != waves.FoldCurve {
			continue
		}
		line := pointsOf(curve.Places)
		e.include(line)
		// Less sensitivity only widens the range, so it stays open below a fold that leaves the window.
		for _, end := range [...]figure.Point{line[0], line[len(line)-1]} {
			if end.X < window.From.L || end.X > window.To.L || end.Y < window.From.Alpha {
				e.include([]figure.Point{end, {X: end.X, Y: -1}})
			}
		}
	}
	// It is also open below a slice whose folds lie outside the window.
	for _, slice := range plane.Slices {
		for _, end := range [...]float64{slice.From, slice.To} {
			if end < 1.001*window.From.L || end > window.To.L {
				e.include([]figure.Point{{X: end, Y: 1.01 * slice.Alpha}, {X: end, Y: -1}})
			}
		}
	}
	return e
}

func (e jamExtent) include(line []figure.Point) {
	spacing := e.alphas[1]
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if a.Y == b.Y { // such as the Hopf curve where it rests on the axis
			continue
		}
		first := int(math.Ceil(min(max(min(a.Y, b.Y)/spacing, 0), regionRows+1) - 1e-9))
		for row := first; row <= regionRows && e.alphas[row] < max(a.Y, b.Y)+1e-9; row++ {
			x := a.X
			if share := (e.alphas[row] - a.Y) / (b.Y - a.Y); !math.IsNaN(share) {
				x += min(max(share, 0), 1) * (b.X - a.X)
			}
			e.left[row], e.right[row] = min(e.left[row], x), max(e.right[row], x)
		}
	}
}

func (e jamExtent) outline() []figure.Point {
	var left, right []figure.Point
	for row, alpha := range e.alphas {
		if e.left[row] <= e.right[row] {
			left, right = append(left, figure.Point{X: e.left[row], Y: alpha}), append(right, figure.Point{X: e.right[row], Y: alpha})
		}
	}
	slices.Reverse(right)
	return append(left, right...)
}

// ceiling returns the highest α at which a jam exists on a ring of a length.
func (e jamExtent) ceiling(length float64) float64 {
	for row, alpha := range slices.Backward(e.alphas) {
		if e.left[row] <= length && length <= e.right[row] {
			return alpha
		}
	}
	return 0
}

// heightAt returns the highest point of a line above x, or the height of its nearer end if it does not reach x.
func heightAt(line []figure.Point, x float64) float64 {
	height := math.Inf(-1)
	for i := 1; i < len(line); i++ {
		if a, b := line[i-1], line[i]; (a.X-x)*(b.X-x) <= 0 && a.X != b.X {
			between := a.Y + (b.Y-a.Y)*(x-a.X)/(b.X-a.X)
			if math.IsNaN(between) { // beside an asymptote
				between = max(a.Y, b.Y)
			}
			height = max(height, between)
		}
	}
	if !math.IsInf(height, -1) {
		return height
	}
	if first, last := line[0], line[len(line)-1]; math.Abs(first.X-x) > math.Abs(last.X-x) {
		return last.Y
	}
	return line[0].Y
}

// shadeRegions fills and names the regions. Until all curves are known, it shows only where uniform flow is unstable.
func shadeRegions(f *figure.Figure, size figure.Size, hopf []figure.Point, plane *waves.Plane, window waves.Window, done bool) {
	below := func(line []figure.Point) []figure.Point {
		return slices.Concat(line, []figure.Point{{X: line[len(line)-1].X, Y: -1}, {X: line[0].X, Y: -1}})
	}
	if !done {
		f.Area(figure.UnstableRegion, below(hopf)...)
		return
	}
	extent, columns := newJamExtent(f.Y.Max, hopf, plane, window), f.X.Samples(120)
	var collisions [][]figure.Point
	for _, curve := range plane.Curves {
		if curve.Kind == waves.Collision {
			collisions = append(collisions, pointsOf(curve.Places))
		}
	}
	if collisions == nil && len(plane.Slices) > 0 && !slices.ContainsFunc(plane.Slices, func(s waves.Slice) bool { return !s.Colliding }) {
		collisions = [][]figure.Point{{{Y: f.Y.Max}}} // the curve lies above the window
	}
	colliding := figure.Graph(columns, func(length float64) (height float64) {
		for _, line := range collisions {
			height = max(height, heightAt(line, length))
		}
		return min(height, extent.ceiling(length))
	})
	if len(plane.Slices) > 0 {
		f.Area(figure.BistableRegion, extent.outline()...)
	}
	f.Area(figure.UnstableRegion, below(hopf)...)
	if extreme(colliding, true).Y > 0 {
		f.Area(figure.CollidingRegion, below(colliding)...)
	}
	stable := func(p figure.Point) bool {
		row := int(math.Round(f.Y.Share(p.Y) * regionRows))
		return (p.X < extent.left[row] || p.X > extent.right[row]) && p.Y > heightAt(hopf, p.X)
	}
	if at, fits := roomiest(f, size, stable, 34, 7); fits {
		f.Label(figure.Caption, at, "stable")
	}
}
