package panes

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

func hopfPane() *Pane {
	var cache hopfCurves
	return &Pane{ID: "hopf", Title: "Hopf boundary", Draw: func(r Request) Content { return drawHopf(r, &cache) }}
}

func drawHopf(r Request, curves *hopfCurves) Content {
	s := r.Scenario
	if !s.OV.Smooth() {
		return r.leadsToTriggers("The step law has no Hopf boundary. Its drivers either go or stop, so small disturbances never grow.")
	}
	vertical := scenario.Lookup(string(s.Axis))
	here := figure.Point{X: s.L, Y: vertical.Number(s)}
	f := r.newPlane(r.lengthAxis(), figure.Axis{})
	if err := curves.update(s, f.X); err != nil {
		return failure(err)
	}
	if r.Held == nil {
		f.Y = figure.Axis{Label: vertical.Name(), Unit: vertical.Unit, Max: hopfTop(s, curves.lines[0], here.Y)}
	}
	f.Mark(figure.Handle, here)
	drawHopfCurves(f, r, curves)

	caption := "Drag the dot across the bold line. Each thin line adds a growing mode k."
	if len(curves.modes) < s.N/2 {
		caption = fmt.Sprintf("Drag the dot across the bold line. Thin lines: modes k = %d, %d, … start to grow.", curves.modes[1], curves.modes[2])
	}
	if tip := extreme(curves.lines[0], s.Axis.Calms()).Y; s.Axis.Calms() && tip <= 0 || !s.Axis.Calms() && tip >= f.Y.Max {
		caption = "Uniform flow is stable everywhere in this plot, so it has no boundary."
	}
	verdict := r.Verdict()
	return Content{
		Figure: f, Caption: caption, Drag: r.dragTo(f, vertical),
		Controls: []Control{r.menu("axis")},
		Summary:  fmt.Sprintf("%s against ring length. %s %s", vertical.Label, verdict.Headline, verdict.Detail),
	}
}

func drawHopfCurves(f *figure.Figure, r Request, curves *hopfCurves) {
	for _, line := range curves.lines[1:] {
		f.Line(figure.InnerBoundary, offTheAxis(line)...)
	}
	drawBoundary(f, r, curves.lines[0], "uniform flow\nis stable")
	tagHopfCurves(f, f.Frame(r.Size), curves, r.Scenario.Axis.Calms())
}

// drawBoundary draws the edge of stability, and shades and names its sides.
func drawBoundary(f *figure.Figure, r Request, boundary []figure.Point, stableName string) {
	calms := r.Scenario.Axis.Calms()
	far := math.Inf(1)
	if calms {
		far = -far
	}
	f.Area(figure.UnstableRegion, slices.Concat(boundary, []figure.Point{{X: f.X.Max, Y: far}, {X: f.X.Min, Y: far}})...)
	f.Line(figure.Boundary, offTheAxis(boundary)...)

	unstable := func(p figure.Point) bool {
		i, _ := slices.BinarySearchFunc(boundary, p.X, func(q figure.Point, x float64) int { return cmp.Compare(q.X, x) })
		return (p.Y < boundary[min(i, len(boundary)-1)].Y) == calms
	}
	if at, fits := roomiest(f, r.Size, unstable, 18, 13); fits {
		f.Label(figure.Caption, at, "jams\ngrow")
	}
	if at, fits := roomiest(f, r.Size, func(p figure.Point) bool { return !unstable(p) }, 38, 13); fits {
		f.Label(figure.Caption, at, stableName)
	}
}

// tagHopfCurves writes k on each curve where there is room: at its tip, or else on its right flank.
func tagHopfCurves(f *figure.Figure, frame figure.Frame, curves *hopfCurves, calms bool) {
	for i, line := range curves.lines {
		at, text := extreme(line, calms), strconv.Itoa(curves.modes[i])
		if at.Y <= 0 || at.Y >= f.Y.Max {
			height := f.Y.At(0.92 - 0.07*float64(i))
			var crosses bool
			if at, crosses = lastCrossing(line, height); !crosses {
				continue
			}
		} else if i == 0 {
			outwards := 9 * (f.Y.Max - f.Y.Min) / frame.Height
			if !calms {
				outwards = -outwards
			}
			at.Y += outwards
		}
		if i == 0 {
			text = "k = 1"
		}
		x, y := frame.Pixel(at)
		crowded := func(other figure.Label) bool {
			ox, oy := frame.Pixel(other.At)
			if other.Style == figure.Caption {
				return math.Abs(ox-x) < 34 && math.Abs(oy-y) < 20
			}
			return math.Abs(ox-x) < 24 && math.Abs(oy-y) < 13
		}
		if !slices.ContainsFunc(f.Labels, crowded) {
			f.Label(figure.Tag, at, text)
		}
	}
}

// lastCrossing returns the rightmost place at which a line passes a height.
func lastCrossing(line []figure.Point, height float64) (figure.Point, bool) {
	for i := len(line) - 1; i > 0; i-- {
		if (line[i].Y > height) != (line[i-1].Y > height) {
			return figure.Point{X: (line[i].X + line[i-1].X) / 2, Y: height}, true
		}
	}
	return figure.Point{}, false
}

// hopfTop chooses the top of the vertical axis: the slider's range, or more to show the tip and the dot.
func hopfTop(s scenario.Scenario, boundary []figure.Point, here float64) float64 {
	vertical := scenario.Lookup(string(s.Axis))
	top, tip := 2.0, extreme(boundary, s.Axis.Calms()).Y
	switch {
	case s.Axis.Calms() && tip <= vertical.Clamp(s, tip):
		top = max(top, 1.1*tip)
	case s.Axis.Calms():
		top = 6
	case !math.IsInf(tip, 0):
		top = max(top, 2*tip)
	}
	return vertical.Clamp(s, numeral.FineCeil(max(top, 1.1*here)))
}

// extreme returns the highest point of a line, or its lowest.
func extreme(line []figure.Point, highest bool) figure.Point {
	best := line[0]
	for _, p := range line {
		if p.Y != best.Y && (p.Y > best.Y) == highest {
			best = p
		}
	}
	return best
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
