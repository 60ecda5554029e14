package panes

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

// hopfLine samples a curve, and again halfway wherever it is steep, so that asymptotes stand where they belong.
func hopfLine(m sim.Model, k int, p analysis.Parameter, lengths figure.Axis) ([]figure.Point, error) {
	columns, passes := 64, 4
	if k > 1 && m.N/2 > mostHopfCurves { // a long ring spends more of a frame on its roots
		columns, passes = 36, 3
	}
	xs := lengths.Samples(columns)
	var line []figure.Point
	for range passes {
		ys, err := analysis.HopfCurve(m, k, p, xs)
		if err != nil {
			return nil, err
		}
		line, xs = merged(line, xs, ys), xs[:0]
		for i := 1; i < len(line); i++ {
			if a, b := line[i-1], line[i]; steep(a.Y, b.Y) || steep(b.Y, a.Y) {
				xs = append(xs, (a.X+b.X)/2)
			}
		}
	}
	return line, nil
}

func steep(low, high float64) bool { return low < 20 && (high > 1.25*low+0.25 || low == 0 && high > 0) }

// merged adds points to a line. Both are in order of x.
func merged(line []figure.Point, xs, ys []float64) []figure.Point {
	all := make([]figure.Point, 0, len(line)+len(xs))
	for i, x := range xs {
		for len(line) > 0 && line[0].X < x {
			all, line = append(all, line[0]), line[1:]
		}
		all = append(all, figure.Point{X: x, Y: ys[i]})
	}
	return append(all, line...)
}

// offTheAxis leaves out the stretches at 0, where there is no bifurcation.
func offTheAxis(line []figure.Point) []figure.Point {
	kept := slices.Clone(line)
	for i := range line {
		if line[max(i-1, 0)].Y == 0 && line[i].Y == 0 && line[min(i+1, len(line)-1)].Y == 0 {
			kept[i].Y = math.NaN()
		}
	}
	return kept
}
