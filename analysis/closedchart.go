package analysis

import (
	"slices"

	"ringroad/sim"
)

// hasClosedChart reports whether each mode's curve is a graph over L with a closed form.
func hasClosedChart(m sim.Model, plane Plane) bool {
	graphs := []Parameter{Sensitivity, Delay, TopSpeed, Aggression}
	return m.Law == nil && plane.X.Parameter == RingLength && slices.Contains(graphs, plane.Y.Parameter)
}

func closedChart(m sim.Model, plane Plane, modes []int) (Chart, error) {
	// Curves are sampled at so many lengths, and then so often halfway wherever they are steep.
	const columns, passes = 64, 4
	const fewerColumns, fewerPasses, longRing = 36, 3, 26
	edge, err := hopfGraph(m, 1, plane, columns, passes)
	if err != nil {
		return Chart{}, err
	}
	chart := Chart{Edge: linesWithin(edge, plane.Y), Unstable: Region{sideOf(edge, plane)}}
	if len(chart.Edge) == 0 && !chart.Unstable.Holds(Point{plane.X.At(0.5), plane.Y.At(0.5)}) {
		chart.Unstable = nil
	}
	for _, k := range modes {
		graph := edge
		if k > 1 && m.N >= longRing { // its roots take more of a frame
			graph, err = hopfGraph(m, k, plane, fewerColumns, fewerPasses)
		} else if k > 1 {
			graph, err = hopfGraph(m, k, plane, columns, passes)
		}
		if err != nil {
			return Chart{}, err
		}
		chart.Modes = append(chart.Modes, linesWithin(graph, plane.Y))
	}
	return chart, nil
}

// hopfGraph samples a mode's curve. Values far above the plane are cut down to a finite height.
func hopfGraph(m sim.Model, k int, plane Plane, columns, passes int) ([]Point, error) {
	ceiling, steep := 10*plane.Y.To, (plane.Y.To-plane.Y.From)/24
	lengths := make([]float64, columns+1)
	for i := range lengths {
		lengths[i] = max(plane.X.At(float64(i)/float64(columns)), allLengths(m).From)
	}
	var graph []Point
	for range passes {
		values, err := HopfCurve(m, k, plane.Y.Parameter, lengths)
		if err != nil {
			return nil, err
		}
		graph, lengths = merged(graph, lengths, values, ceiling), lengths[:0]
		for i, b := range graph[1:] {
			a := graph[i]
			low, high := min(a.Y, b.Y), max(a.Y, b.Y)
			if low < plane.Y.To && (high > 1.25*low+steep || low == 0 && high > 0) {
				lengths = append(lengths, (a.X+b.X)/2)
			}
		}
	}
	return graph, nil
}

// merged adds points to a graph. Both are in order of x.
func merged(graph []Point, xs, ys []float64, ceiling float64) []Point {
	all := make([]Point, 0, len(graph)+len(xs))
	for i, x := range xs {
		for len(graph) > 0 && graph[0].X < x {
			all, graph = append(all, graph[0]), graph[1:]
		}
		all = append(all, Point{x, min(ys[i], ceiling)})
	}
	return append(all, graph...)
}

// sideOf closes a graph into the polygon on whose side modes grow.
func sideOf(graph []Point, plane Plane) []Point {
	first, last := graph[0].X, graph[len(graph)-1].X
	if plane.Y.Parameter.Calms() {
		ring := append(slices.Clone(graph), Point{last, 0}, Point{first, 0})
		slices.Reverse(ring)
		return ring
	}
	return append(slices.Clone(graph), Point{last, 10 * plane.Y.To}, Point{first, 10 * plane.Y.To})
}

// linesWithin leaves out the stretches of a graph that rest on 0, where there is no bifurcation, or lie above a range.
func linesWithin(graph []Point, heights Range) (lines [][]Point) {
	from := -1
	for i := range graph {
		shown := i+1 < len(graph) && max(graph[i].Y, graph[i+1].Y) > 0 && min(graph[i].Y, graph[i+1].Y) < heights.To
		switch {
		case shown && from < 0:
			from = i
		case !shown && from >= 0:
			lines, from = append(lines, graph[from:i+1]), -1
		}
	}
	return lines
}
