package panes

import (
	"cmp"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/scenario"
	"ringroad/sim"
)

const (
	hopfColumns    = 80
	mostHopfCurves = 12
)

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
		stride = int(numeral.NiceCeil(float64(count) / 8))
	}
	modes := []int{1}
	for k := max(stride, 2); k <= count; k += stride {
		modes = append(modes, k)
	}
	return modes
}

// hopfLine samples a curve, and again halfway wherever it is steep, so that asymptotes stand where they belong.
func hopfLine(m sim.Model, k int, p analysis.Parameter, lengths figure.Axis) ([]figure.Point, error) {
	xs := lengths.Samples(hopfColumns)
	var line []figure.Point
	for range 4 {
		ys, err := analysis.HopfCurve(m, k, p, xs)
		if err != nil {
			return nil, err
		}
		for i := range xs {
			line = append(line, figure.Point{X: xs[i], Y: ys[i]})
		}
		slices.SortFunc(line, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
		xs = xs[:0]
		for i := 1; i < len(line); i++ {
			low, high := min(line[i-1].Y, line[i].Y), max(line[i-1].Y, line[i].Y)
			if low < 20 && (high > 1.3*low+0.3 || low == 0 && high > 0) {
				xs = append(xs, (line[i-1].X+line[i].X)/2)
			}
		}
	}
	return line, nil
}
