package panes

import (
	"fmt"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/ui/internal/figure"
)

const mostHopfCurves = 12

// hopfCurves holds the curves of some modes. They do not depend on the dot, so dragging it reuses them.
type hopfCurves struct {
	key   string
	modes []int
	lines [][]figure.Point
}

func (c *hopfCurves) update(s scenario.Scenario, lengths figure.Axis) error {
	s, err := s.With(scenario.Changes{"L": s.N, string(s.Axis): 1})
	if err != nil {
		return err
	}
	key := fmt.Sprint(scenario.Fingerprint(s.Plain()), s.Axis, lengths)
	if key == c.key {
		return nil
	}
	*c = hopfCurves{modes: readableModes(s.N / 2)}
	lengths.Min = max(lengths.Min, sim.MinHeadway*float64(s.N))
	for _, k := range c.modes {
		line, err := hopfLine(s.Plain(), k, s.Axis, lengths)
		if err != nil {
			return err
		}
		c.lines = append(c.lines, line)
	}
	c.key = key
	return nil
}

// readableModes returns every mode of a short ring, and of a long one the first and evenly spaced others.
func readableModes(count int) []int {
	stride := 1
	if count > mostHopfCurves {
		stride = int(numeral.NiceCeil(float64(count) / mostHopfCurves))
	}
	modes := []int{1}
	for k := max(stride, 2); k <= count; k += stride {
		modes = append(modes, k)
	}
	return modes
}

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
