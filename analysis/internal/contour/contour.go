// Package contour finds the outlines of regions of the plane, given only a test of which of them hold a point.
//
// The method is marching squares, with each crossing of the grid located by bisection.
// A region that slips between the nodes of the grid is missed.
package contour

import "math/bits"

// Point is a place in the unit square.
type Point struct{ X, Y float64 }

// Regions has one bit for each region that holds a point.
type Regions uint32

// Grid says how finely to look.
type Grid struct{ Columns, Rows, Bisections int }

// Outline is the boundary of one region, with the region on its left.
type Outline struct {
	// Rings are closed, and run along the edge of the square where the region reaches it.
	Rings [][]Point
	// Lines are the rings without those stretches.
	Lines [][]Point
}

// An edge joins a node to its neighbour on the right or above. Nodes count from −1, as the grid has an empty frame.
type edge struct {
	column, row int
	upwards     bool
}

type tracer struct {
	Grid
	test      func(Point) Regions
	nodes     []Regions
	crossings map[edge]*[32]float32 // for each region, as a share of the edge
}

// Trace returns the outlines of so many regions.
func Trace(grid Grid, regions int, test func(Point) Regions) []Outline {
	t := &tracer{Grid: grid, test: test, crossings: map[edge]*[32]float32{}}
	for row := 0; row <= grid.Rows; row++ {
		for column := 0; column <= grid.Columns; column++ {
			t.nodes = append(t.nodes, test(t.along(edge{column, row, false}, 0)))
		}
	}
	links, starts := make([]map[edge]edge, regions), make([][]edge, regions)
	for row := -1; row <= grid.Rows; row++ {
		for column := -1; column <= grid.Columns; column++ {
			t.march(column, row, func(region int, from, to edge) {
				if links[region] == nil {
					links[region] = map[edge]edge{}
				}
				links[region][from], starts[region] = to, append(starts[region], from)
			})
		}
	}
	outlines := make([]Outline, regions)
	for region := range outlines {
		for _, start := range starts[region] {
			t.follow(&outlines[region], region, links[region], start)
		}
	}
	return outlines
}

func (t *tracer) inGrid(column, row int) bool {
	return column >= 0 && column <= t.Columns && row >= 0 && row <= t.Rows
}

func (t *tracer) node(column, row int) Regions {
	if !t.inGrid(column, row) {
		return 0
	}
	return t.nodes[row*(t.Columns+1)+column]
}

func (e edge) end() (column, row int) {
	if e.upwards {
		return e.column, e.row + 1
	}
	return e.column + 1, e.row
}

func (t *tracer) along(e edge, share float64) Point {
	x, y := float64(e.column)+share, float64(e.row)
	if e.upwards {
		x, y = float64(e.column), float64(e.row)+share
	}
	return Point{min(max(x/float64(t.Columns), 0), 1), min(max(y/float64(t.Rows), 0), 1)}
}

// march links the sides of a cell by which each outline enters and leaves it.
func (t *tracer) march(column, row int, link func(region int, from, to edge)) {
	corners := [4]Regions{t.node(column, row), t.node(column+1, row), t.node(column+1, row+1), t.node(column, row+1)}
	sides := [4]edge{{column, row, false}, {column + 1, row, true}, {column, row + 1, false}, {column, row, true}}
	for side := range sides {
		// Going round anticlockwise, an outline enters where the way leads out of its region.
		for leaving := corners[side] &^ corners[(side+1)%4]; leaving != 0; leaving &= leaving - 1 {
			region, exit := bits.TrailingZeros32(uint32(leaving)), side+1
			for corners[(exit+1)%4]>>region&1 == 0 {
				exit++
			}
			link(region, sides[side], sides[exit%4])
		}
	}
}

// follow adds the ring that passes an edge, unless it has been added, and takes it out of the links.
func (t *tracer) follow(outline *Outline, region int, links map[edge]edge, start edge) {
	var ring, line []Point
	var lines [][]Point
	for at := start; ; {
		next, open := links[at]
		if !open {
			break
		}
		delete(links, at)
		point, inside := t.crossing(at, region)
		ring, at = append(ring, point), next
		if inside {
			line = append(line, point)
		} else {
			lines, line = append(lines, line), nil
		}
	}
	if ring == nil {
		return
	}
	outline.Rings = append(outline.Rings, ring)
	if lines == nil {
		lines = [][]Point{ring[:1]}
	}
	lines[0] = append(line, lines[0]...)
	for _, piece := range lines {
		if len(piece) > 1 {
			outline.Lines = append(outline.Lines, piece)
		}
	}
}

// crossing returns where an outline crosses an edge, and whether that is inside the grid.
func (t *tracer) crossing(e edge, region int) (Point, bool) {
	if !t.inGrid(e.column, e.row) || !t.inGrid(e.end()) {
		return t.along(e, 0.5), false
	}
	shares := t.crossings[e]
	if shares == nil {
		shares = new([32]float32)
		t.crossings[e] = shares
		t.bisect(e, shares, 0, 1, t.node(e.column, e.row), t.node(e.end()), t.Bisections)
	}
	return t.along(e, float64(shares[region])), true
}

// bisect locates the crossings of all regions at once, so that they share their tests.
func (t *tracer) bisect(e edge, shares *[32]float32, from, to float64, before, after Regions, depth int) {
	middle := (from + to) / 2
	if depth == 0 || before == after {
		for changed := before ^ after; changed != 0; changed &= changed - 1 {
			shares[bits.TrailingZeros32(uint32(changed))] = float32(middle)
		}
		return
	}
	between := t.test(t.along(e, middle))
	t.bisect(e, shares, from, middle, before, between, depth-1)
	t.bisect(e, shares, middle, to, between, after, depth-1)
}
