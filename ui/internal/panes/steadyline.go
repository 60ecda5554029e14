package panes

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/sim/law"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// steadyLine is the line of the fundamental diagram: the flow of the calmest traffic that the road and the drivers allow.
type steadyLine struct {
	works *worksView
	// The uniform flow is kept between the frames in which only the dots change.
	key     string
	uniform flowLine
}

// flowLine is such a line, as far as it is known.
type flowLine struct {
	name     string
	branches []analysis.FlowBranch
	// unjudged means that the branches' stability is not known.
	unjudged bool
	// here is this ring's point, if it is known.
	here *analysis.FlowPoint
	busy bool
	note string
}

func (l *steadyLine) of(r Request, maxDensity float64) flowLine {
	m := r.Scenario.Model
	if m.Eps == 0 {
		l.works.branch.Stop()
	}
	switch {
	case m.Eps == 0 && m.EqualDrivers():
		return l.ofUniformFlow(r, maxDensity)
	case !m.Smooth():
		return flowLine{note: "No line: the step law has one only for equal drivers without road works"}
	case m.Eps > 0 && m.N > works.MostCars:
		return flowLine{note: fmt.Sprintf("No line: with road works it is computed for up to %d cars", works.MostCars)}
	case m.Eps > 0:
		return l.ofRotations(r)
	case m.N > analysis.MostUnequalCars:
		return flowLine{note: fmt.Sprintf("No line: for unequal drivers it is computed for up to %d cars", analysis.MostUnequalCars)}
	default:
		return ofUnequalDrivers(r)
	}
}

// noLine leaves the particulars after a colon to the verdict, as a note has little room.
func noLine(err error) flowLine {
	reason := session.Reason(err)
	if session.LacksSteadyFlow(err) {
		reason, _, _ = strings.Cut(reason, ":")
	}
	return flowLine{note: "No line: " + reason}
}

func (r Request) flowAt(speed float64) *analysis.FlowPoint {
	return &analysis.FlowPoint{Density: 1 / r.Scenario.Headway(), Flow: speed / r.Scenario.Headway()}
}

func (l *steadyLine) ofUniformFlow(r Request, maxDensity float64) flowLine {
	of := scenario.OfAnyLength(r.Scenario.Model)
	key := of.Link() + numeral.Exact(maxDensity)
	if key != l.key {
		l.key, l.uniform = key, r.uniformLine(of.Model, maxDensity)
	}
	line, driver := l.uniform, of.Driver(0)
	speed := driver.Optimal(r.Scenario.Headway())
	if line.note == "" && !math.IsNaN(speed) {
		line.here = r.flowAt(speed)
	}
	return line
}

func (r Request) uniformLine(m sim.Model, maxDensity float64) flowLine {
	const points = 100
	boundary, err := r.UniformBoundary()
	onACorner := errors.Is(err, law.ErrOnACorner) // the flow exists all the same
	if err != nil && m.Smooth() && !onACorner {
		return noLine(err)
	}
	branches, err := analysis.UniformDiagram(m, boundary, maxDensity, points)
	if err != nil {
		return noLine(err)
	}
	return flowLine{name: "uniform flow", branches: branches, unjudged: onACorner}
}

func ofUnequalDrivers(r Request) flowLine {
	curve, flow := r.SteadyCurve(), r.Steady()
	if curve.Err != nil {
		return noLine(curve.Err)
	}
	line := flowLine{name: "steady flow", busy: curve.Busy}
	if !curve.Stale {
		line.branches = curve.Result.Branches
	}
	if !flow.Stale && flow.Err == nil {
		line.here = r.flowAt(flow.Result.Speed)
	}
	return line
}

func (l *steadyLine) ofRotations(r Request) flowLine {
	diagram, busy, err := l.works.branchOf(r)
	if err != nil {
		return noLine(err)
	}
	line, cars := flowLine{name: "steady pattern", busy: busy, note: stoppedNote(diagram.Stopped)}, float64(r.Scenario.N)
	flowOf := func(p waves.Point) analysis.FlowPoint {
		return analysis.FlowPoint{Density: cars / p.L, Flow: cars / p.Period}
	}
	for _, points := range diagram.Branches {
		for i := 1; i < len(points); i++ {
			if stable := typical(points[i-1], points[i]).Unstable == 0; i == 1 || stable != line.branches[len(line.branches)-1].Stable {
				line.branches = append(line.branches, analysis.FlowBranch{Stable: stable, Points: []analysis.FlowPoint{flowOf(points[i-1])}})
			}
			last := &line.branches[len(line.branches)-1]
			last.Points = append(last.Points, flowOf(points[i]))
		}
	}
	if task := r.Rotations(); !task.Stale && task.Err == nil {
		line.here = r.flowAt(task.Result.Found[min(r.Scenario.Rotation, len(task.Result.Found)-1)].MeanSpeed)
	}
	return line
}

func (line flowLine) draw(f *figure.Figure, p plot) {
	at := func(point analysis.FlowPoint) figure.Point { return p.point(1/point.Density, point.Flow/point.Density) }
	for _, branch := range line.branches {
		points := make([]figure.Point, len(branch.Points))
		for i, point := range branch.Points {
			points[i] = at(point)
			if point.Density == 0 && p.throughOrigin {
				points[i] = figure.Point{}
			}
		}
		style := stabilityStyle(branch.Stable)
		if line.unjudged || branch.Undecided {
			style = figure.Pending
		}
		f.Line(style, points...)
	}
	if line.here != nil {
		f.Mark(figure.Here, at(*line.here))
	}
}

func stabilityStyle(stable bool) figure.Style {
	if stable {
		return figure.Stable
	}
	return figure.Unstable
}
