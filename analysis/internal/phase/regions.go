package phase

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/contour"
	"ringroad/analysis/internal/periodic"
)

// What holds is known along the slices, and changes only across curves. So it is
// spread from the slices over a grid, never across a curve, and the nearest slice wins.

var grid = contour.Grid{Columns: 96, Rows: 60, Bisections: 3}

// A wall is a piece of a curve, in the unit square.
type wall struct{ from, to analysis.Point }

func (w wall) blocks(a, b analysis.Point) bool {
	return leftOf(w.from, w.to, a) != leftOf(w.from, w.to, b) && leftOf(a, b, w.from) != leftOf(a, b, w.to)
}

func leftOf(from, to, p analysis.Point) bool {
	return (to.X-from.X)*(p.Y-from.Y) > (to.Y-from.Y)*(p.X-from.X)
}

type node struct{ column, row int }

func (n node) point() analysis.Point {
	return analysis.Point{X: float64(n.column) / float64(grid.Columns), Y: float64(n.row) / float64(grid.Rows)}
}

// flood spreads a yes or a no over the window.
type flood struct {
	// walls holds those that reach into each column of the grid.
	walls   map[int][]wall
	answers map[node]bool
	queue   []node
}

// columnsOf returns the first and the last that a line reaches into. What lies beyond the grid counts as its edge.
func columnsOf(a, b analysis.Point) (first, last int) {
	column := func(p analysis.Point) int { return min(max(int(p.X*float64(grid.Columns)), 0), grid.Columns) }
	return min(column(a), column(b)), max(column(a), column(b))
}

func (f *flood) build(w wall) {
	for column, last := columnsOf(w.from, w.to); column <= last; column++ {
		f.walls[column] = append(f.walls[column], w)
	}
}

func (f *flood) open(a, b analysis.Point) bool {
	for column, last := columnsOf(a, b); column <= last; column++ {
		if slices.ContainsFunc(f.walls[column], func(w wall) bool { return w.blocks(a, b) }) {
			return false
		}
	}
	return true
}

// visible returns the corners of a point's cell that no wall hides from it.
func (f *flood) visible(p analysis.Point) []node {
	column, row := min(int(p.X*float64(grid.Columns)), grid.Columns-1), min(int(p.Y*float64(grid.Rows)), grid.Rows-1)
	corners := []node{{column, row}, {column + 1, row}, {column, row + 1}, {column + 1, row + 1}}
	return slices.DeleteFunc(corners, func(n node) bool { return !f.open(p, n.point()) })
}

func (f *flood) reach(n node, answer bool) {
	if _, reached := f.answers[n]; !reached && n.column >= 0 && n.column <= grid.Columns && n.row >= 0 && n.row <= grid.Rows {
		f.answers[n], f.queue = answer, append(f.queue, n)
	}
}

func (f *flood) spread() {
	for ; len(f.queue) > 0; f.queue = f.queue[1:] {
		from := f.queue[0]
		for _, to := range [...]node{{from.column - 1, from.row}, {from.column + 1, from.row}, {from.column, from.row - 1}, {from.column, from.row + 1}} {
			if _, reached := f.answers[to]; !reached && f.open(from.point(), to.point()) {
				f.reach(to, f.answers[from])
			}
		}
	}
}

func (f *flood) at(p analysis.Point) bool {
	p = analysis.Point{X: min(max(p.X, 0), 1), Y: min(max(p.Y, 0), 1)}
	return slices.ContainsFunc(f.visible(p), func(n node) bool { return f.answers[n] })
}

// flooded spreads what a test says of the slices' largest waves, between some lines.
func (s *survey) flooded(lines [][]analysis.Point, test func(largest periodic.Summary, exists bool) bool) *flood {
	const seedsPerSlice = 200
	f := &flood{walls: map[int][]wall{}, answers: map[node]bool{}}
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			f.build(wall{share(s.window, line[i-1]), share(s.window, line[i])})
		}
	}
	for _, slice := range s.slices {
		for i := range seedsPerSlice {
			seed := (float64(i) + 0.5) / seedsPerSlice
			p, value := analysis.Point{X: s.window.X.At(seed), Y: slice.at}, s.window.X.At(seed)
			if slice.fixed == s.window.X.Parameter {
				p, value = analysis.Point{X: slice.at, Y: s.window.Y.At(seed)}, s.window.Y.At(seed)
			}
			answer := test(slice.largestAt(value))
			// A family that was given up may lack its largest wave, so only its yes counts.
			p = share(s.window, p)
			if f.clearOfWalls(p) && (answer || slice.family.Stopped() == nil) {
				for _, n := range f.visible(p) {
					f.reach(n, answer)
				}
			}
		}
	}
	f.spread()
	return f
}

// clearOfWalls reports whether a point is too far from every curve to be on its wrong side.
func (f *flood) clearOfWalls(p analysis.Point) bool {
	const reach = 2 * drawingAccuracy
	return f.open(analysis.Point{X: p.X - reach, Y: p.Y}, analysis.Point{X: p.X + reach, Y: p.Y}) &&
		f.open(analysis.Point{X: p.X, Y: p.Y - reach}, analysis.Point{X: p.X, Y: p.Y + reach})
}

func (s *survey) linesOf(kinds ...Kind) (lines [][]analysis.Point) {
	for _, c := range s.Curves {
		if slices.Contains(kinds, c.Kind) {
			lines = append(lines, c.Points)
		}
	}
	return lines
}

// joints returns the short lines that close the gaps between the ends of some curves and some others nearby.
func (s *survey) joints(curves, others [][]analysis.Point) (joints [][]analysis.Point) {
	points := slices.Concat(others...)
	for _, curve := range curves {
		for _, end := range [...]analysis.Point{curve[0], curve[len(curve)-1]} {
			for _, p := range points {
				if s.distance(p, end) < joiningDistance {
					joints = append(joints, []analysis.Point{end, p})
					break
				}
			}
		}
	}
	return joints
}

// regions returns where in the plane waves exist, and where the largest has a collision.
func (s *survey) regions(plane analysis.Plane, chart analysis.Chart) (jams, colliding analysis.Region) {
	folds := s.linesOf(Fold)
	exist := s.flooded(slices.Concat(folds, s.joints(folds, chart.Modes[0]), chart.Modes[0]), func(_ periodic.Summary, exists bool) bool { return exists })
	collide := s.flooded(s.linesOf(Fold, Collision), func(largest periodic.Summary, exists bool) bool {
		return exists && largest.Colliding()
	})
	inPlane := func(p contour.Point) analysis.Point { return analysis.Point{X: plane.X.At(p.X), Y: plane.Y.At(p.Y)} }
	outlines := contour.Trace(grid, 2, func(p contour.Point, _ float64) (regions contour.Regions, _ float64) {
		if at := share(s.window, inPlane(p)); exist.at(at) {
			regions = 1
			if collide.at(at) {
				regions = 3
			}
		}
		return regions, math.NaN()
	})
	var both [2]analysis.Region
	for i, outline := range outlines {
		for _, ring := range outline.Rings {
			points := make([]analysis.Point, len(ring))
			for j, p := range ring {
				points[j] = inPlane(p)
			}
			both[i] = append(both[i], points)
		}
	}
	return both[0], both[1]
}
