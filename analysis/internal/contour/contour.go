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

// Test tells which regions hold a point. It may also return a number that was dear to find and
// varies smoothly. Its guess is that number, interpolated from tests nearby, or 0 at first.
type Test func(p Point, guess float64) (Regions, float64)

// answer is what a [Test] returned.
type answer struct {
	regions Regions
	number  float64
}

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
	test  Test
	nodes []answer
	// crossings holds where each region's outline crosses an edge, as a share of the edge.
	crossings []*[32]float32
}

// Trace returns the outlines of so many regions.
func Trace(grid Grid, regions int, test Test) []Outline {
	count, edges := (grid.Columns+1)*(grid.Rows+1), 2*(grid.Columns+3)*(grid.Rows+3)
	t := &tracer{Grid: grid, test: test, nodes: make([]answer, 0, count), crossings: make([]*[32]float32, edges)}
	for row := 0; row <= grid.Rows; row++ {
		for column := 0; column <= grid.Columns; column++ {
			t.nodes = append(t.nodes, t.ask(edge{column, row, false}, 0, t.guess(column, row)))
		}
	}
	links := make([][]link, regions)
	for row := -1; row <= grid.Rows; row++ {
		for column := -1; column <= grid.Columns; column++ {
			t.march(column, row, links)
		}
	}
	outlines := make([]Outline, regions)
	next := make([]*edge, len(t.crossings))
	for region, links := range links {
		for i := range links {
			next[t.index(links[i].from)] = &links[i].to
		}
		for _, link := range links {
			t.follow(&outlines[region], region, next, link.from)
		}
	}
	return outlines
}

// A link is the piece of an outline that lies in one cell.
type link struct{ from, to edge }

// index numbers the edges, with those of the frame.
func (t *tracer) index(e edge) int {
	index := 2 * ((e.row+1)*(t.Columns+3) + e.column + 1)
	if e.upwards {
		index++
	}
	return index
}

func (t *tracer) ask(e edge, share, guess float64) answer {
	regions, number := t.test(t.along(e, share), guess)
	return answer{regions, number}
}

// guess continues the numbers of the nodes on the left and below. It is exact if they depend on one coordinate alone.
func (t *tracer) guess(column, row int) float64 {
	return t.node(column-1, row).number + t.node(column, row-1).number - t.node(column-1, row-1).number
}

func (t *tracer) inGrid(column, row int) bool {
	return column >= 0 && column <= t.Columns && row >= 0 && row <= t.Rows
}

func (t *tracer) node(column, row int) answer {
	if !t.inGrid(column, row) {
		return answer{}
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
func (t *tracer) march(column, row int, links [][]link) {
	corners := [4]Regions{
		t.node(column, row).regions, t.node(column+1, row).regions,
		t.node(column+1, row+1).regions, t.node(column, row+1).regions,
	}
	if corners[0] == corners[1] && corners[1] == corners[2] && corners[2] == corners[3] {
		return
	}
	sides := [4]edge{{column, row, false}, {column + 1, row, true}, {column, row + 1, false}, {column, row, true}}
	for side := range sides {
		// Going round anticlockwise, an outline enters where the way leads out of its region.
		for leaving := corners[side] &^ corners[(side+1)%4]; leaving != 0; leaving &= leaving - 1 {
			region, exit := bits.TrailingZeros32(uint32(leaving)), side+1
			for corners[(exit+1)%4]>>region&1 == 0 {
				exit++
			}
			links[region] = append(links[region], link{sides[side], sides[exit%4]})
		}
	}
}

// follow adds the ring that passes an edge, unless it has been added, and takes it out of next.
func (t *tracer) follow(outline *Outline, region int, next []*edge, start edge) {
	var ring, line []Point
	var lines [][]Point
	for at := start; next[t.index(at)] != nil; {
		point, inside := t.crossing(at, region)
		ring = append(ring, point)
		taken := t.index(at)
		at, next[taken] = *next[taken], nil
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
	shares := t.crossings[t.index(e)]
	if shares == nil {
		shares = new([32]float32)
		t.crossings[t.index(e)] = shares
		t.bisect(e, shares, 0, 1, t.node(e.column, e.row), t.node(e.end()), t.Bisections)
	}
	return t.along(e, float64(shares[region])), true
}

// bisect locates the crossings of all regions at once, so that they share their tests.
func (t *tracer) bisect(e edge, shares *[32]float32, from, to float64, before, after answer, depth int) {
	middle := (from + to) / 2
	if depth == 0 || before.regions == after.regions {
		for changed := before.regions ^ after.regions; changed != 0; changed &= changed - 1 {
			shares[bits.TrailingZeros32(uint32(changed))] = float32(middle)
		}
		return
	}
	between := t.ask(e, middle, (before.number+after.number)/2)
	t.bisect(e, shares, from, middle, before, between, depth-1)
	t.bisect(e, shares, middle, to, between, after, depth-1)
}
