package phase

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/periodic"
)

// line runs along one parameter of the plane, at a value of the other.
type line struct {
	along analysis.Range
	fixed analysis.Parameter
	at    float64
}

// slice is a line with the waves on it.
type slice struct {
	line
	family *family.Family
}

// axes returns the range along which most lines run, and the other. Branches are best known along L.
func (s *survey) axes() (along, across analysis.Range) {
	if s.window.Y.Parameter == analysis.RingLength {
		return s.window.Y, s.window.X
	}
	return s.window.X, s.window.Y
}

func (s *survey) coordinate(p analysis.Point, parameter analysis.Parameter) float64 {
	if parameter == s.window.X.Parameter {
		return p.X
	}
	return p.Y
}

// linesThrough spreads lines over the extent of the Hopf curve, and puts one on each side of every degenerate point.
func (s *survey) linesThrough(hopf [][]analysis.Point) []line {
	const besideDegenerate, leastSpacing = 0.06, 0.03 // of the extent
	along, across := s.axes()
	if along.Parameter == analysis.RingLength { // branches come into the window from Hopf points outside it
		along.From, along.To = s.model.Lengths()
	}
	extent := analysis.Range{From: math.Inf(1), To: math.Inf(-1)}
	for _, p := range slices.Concat(hopf...) {
		value := s.coordinate(p, across.Parameter)
		extent.From, extent.To = min(extent.From, value), max(extent.To, value)
	}
	if extent.From >= extent.To {
		extent = across
	}
	width := extent.To - extent.From
	values := []float64{extent.At(0.35), extent.At(0.8), extent.At(0.1)}
	for _, p := range s.Degenerate {
		value := s.coordinate(p, across.Parameter)
		values = append(values, max(value-besideDegenerate*width, (value+extent.From)/2), min(value+besideDegenerate*width, (value+extent.To)/2))
	}
	var lines []line
	for _, value := range values {
		if !slices.ContainsFunc(lines, func(l line) bool { return math.Abs(l.at-value) < leastSpacing*width }) {
			lines = append(lines, line{along, across.Parameter, value})
		}
	}
	return lines
}

// lineAcross crosses the others at the first one's largest wave, to meet the curves that run between them.
func (s *survey) lineAcross() (across line, found bool) {
	along, other := s.axes()
	for _, first := range s.slices {
		main := slices.DeleteFunc(slices.Clone(first.family.Main()), func(p family.Point) bool { return !along.Holds(p.Value) })
		if len(main) > 2 {
			return line{other, along.Parameter, (main[0].Value + main[len(main)-1].Value) / 2}, true
		}
	}
	return line{}, false
}

// largestAt returns the summary of a wave beside the largest at a value, if there is any.
func (s slice) largestAt(value float64) (largest periodic.Summary, exists bool) {
	for _, b := range s.family.Branches {
		for i := 1; i < len(b.Points); i++ {
			from, to := b.Points[i-1], b.Points[i]
			if (from.Value-value)*(to.Value-value) > 0 {
				continue
			}
			between, share := from.Summary, (value-from.Value)/(to.Value-from.Value)
			between.Amplitude += share * (to.Amplitude - from.Amplitude)
			between.MinHeadway += share * (to.MinHeadway - from.MinHeadway)
			if between.Amplitude > largest.Amplitude {
				largest, exists = between, true
			}
		}
	}
	return largest, exists
}
