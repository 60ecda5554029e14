package panes

import (
	"math"
	"slices"
	"strconv"

	"ringroad/analysis"
	"ringroad/ui/internal/figure"
)

// undefinedKey explains a chart's [analysis.Chart.Undefined].
var undefinedKey = KeyEntry{figure.UndefinedRegion, "no steady flow to analyse"}

// drawChart shades a chart's regions, and draws the lines of its modes under the edge of stability.
func drawChart(f *figure.Figure, chart analysis.Chart) {
	if len(chart.Unstable) > 0 {
		f.Area(figure.UnstableRegion, joined(chart.Unstable)...)
	}
	if len(chart.Undefined) > 0 {
		f.Area(figure.UndefinedRegion, joined(chart.Undefined)...)
	}
	if inner := slices.Concat(chart.Modes...); len(inner) > 0 {
		f.Line(figure.InnerBoundary, joined(inner)...)
	}
	if len(chart.Edge) > 0 {
		f.Line(figure.Boundary, joined(chart.Edge)...)
	}
}

// joined makes one path of lines or of a region's polygons, with a break after each.
func joined(lines [][]analysis.Point) []figure.Point {
	count := len(lines)
	for _, line := range lines {
		count += len(line)
	}
	points := make([]figure.Point, 0, count)
	for _, line := range lines {
		for _, p := range line {
			points = append(points, figure.Point(p))
		}
		points = append(points, figure.Point{X: math.NaN()})
	}
	return points
}

// nameRegions writes on both sides of a chart's edge, clear of the figure's markers.
func nameRegions(f *figure.Figure, size figure.Size, chart analysis.Chart) {
	unstable := func(p figure.Point) bool { return chart.Unstable.Holds(analysis.Point(p)) }
	stable := func(p figure.Point) bool { return !unstable(p) && !chart.Undefined.Holds(analysis.Point(p)) }
	if at, fits := roomiest(f, size, unstable, 18, 13); fits {
		f.Label(figure.Caption, at, "jams\ngrow")
	}
	if at, fits := roomiest(f, size, stable, 26, 13); fits {
		f.Label(figure.Caption, at, "ripples\nfade")
	}
}

// tagModes writes k on each mode's line where there is room: at its tip, or else on its right flank.
func tagModes(f *figure.Figure, size figure.Size, chart analysis.Chart, modes []int) {
	const beyondTip = 9 // pixels
	frame := f.Frame(size)
	for i, lines := range chart.Modes {
		line, text := joined(lines), strconv.Itoa(modes[i])
		at, outwards, found := tipOf(line, f.Y)
		switch {
		case !found:
			at, found = lastCrossing(line, f.Y.At(0.92-0.07*float64(i)))
		case i > 0 && outwards > 0 && besideEdge(f, frame, chart, at):
			at, found = lastCrossing(line, (f.Y.Min+at.Y)/2)
			found = found && !besideEdge(f, frame, chart, at)
		}
		if i == 0 {
			text = "k = " + text
			at.Y += outwards * beyondTip * (f.Y.Max - f.Y.Min) / frame.Height
		}
		if found && !crowded(f, frame, at) && (i == 0 || clearOfMarkers(f, frame, at, 6, 6)) {
			f.Label(figure.Tag, at, text)
		}
	}
}

// besideEdge reports whether a tag would cut the bold line, which would then look dashed.
func besideEdge(f *figure.Figure, frame figure.Frame, chart analysis.Chart, at figure.Point) bool {
	const halfTag = 5 // pixels
	reach := halfTag * (f.X.Max - f.X.Min) / frame.Width
	left := analysis.Point{X: at.X - reach, Y: at.Y}
	right := analysis.Point{X: at.X + reach, Y: at.Y}
	return chart.Unstable.Holds(left) != chart.Unstable.Holds(right)
}

// tipOf returns the highest or else the lowest point of a line, if that lies within an axis, and 1 or −1 for which.
func tipOf(line []figure.Point, heights figure.Axis) (tip figure.Point, outwards float64, found bool) {
	if len(line) == 0 {
		return tip, 0, false
	}
	for _, outwards := range [...]float64{1, -1} {
		tip = extreme(line, outwards > 0)
		i := slices.Index(line, tip)
		// A line that only runs out of the plot has its extreme at an end.
		atEnd := i == 0 || math.IsNaN(line[i-1].X) || math.IsNaN(line[i+1].X)
		if !atEnd && heights.Min < tip.Y && tip.Y < heights.Max {
			return tip, outwards, true
		}
	}
	return tip, 0, false
}

func crowded(f *figure.Figure, frame figure.Frame, at figure.Point) bool {
	x, y := frame.Pixel(at)
	return slices.ContainsFunc(f.Labels, func(other figure.Label) bool {
		ox, oy := frame.Pixel(other.At)
		if other.Style == figure.Caption {
			return math.Abs(ox-x) < 34 && math.Abs(oy-y) < 20
		}
		return math.Abs(ox-x) < 24 && math.Abs(oy-y) < 13
	})
}

// lastCrossing returns the rightmost place at which a line passes a height.
func lastCrossing(line []figure.Point, height float64) (last figure.Point, found bool) {
	for i := 1; i < len(line); i++ {
		a, b := line[i-1], line[i]
		if (a.Y > height) == (b.Y > height) {
			continue
		}
		x := a.X + (b.X-a.X)*(height-a.Y)/(b.Y-a.Y) // NaN at a break
		if x > last.X || !found && !math.IsNaN(x) {
			last, found = figure.Point{X: x, Y: height}, true
		}
	}
	return last, found
}

// extreme returns the highest point of a line, or its lowest.
func extreme(line []figure.Point, highest bool) figure.Point {
	best := line[0]
	for _, p := range line {
		if !math.IsNaN(p.X) && p.Y != best.Y && (p.Y > best.Y) == highest {
			best = p
		}
	}
	return best
}
