package panes

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"ringroad/analysis"
	"ringroad/internal/ui/figure"
	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/palette"
	"ringroad/internal/ui/scenario"
	"ringroad/sim"
)

func fundamentalPane() *Pane {
	var curve flowCurve
	return &Pane{
		ID: "fundamental", Title: "Fundamental diagram", Refresh: 200 * time.Millisecond,
		Draw: func(r Request) Content { return drawFundamental(r, &curve) },
	}
}

// flowCurve keeps the curve between the frames in which only the detector's points change.
type flowCurve struct {
	key      string
	branches []analysis.FlowBranch
}

func (c *flowCurve) update(m sim.Model, maxDensity float64) (err error) {
	m.L = float64(m.N)
	if key := scenario.Fingerprint(m) + numeral.Exact(maxDensity); key != c.key {
		if c.branches, err = analysis.FundamentalDiagram(m, maxDensity, 100); err == nil {
			c.key = key
		}
	}
	return err
}

func drawFundamental(r Request, curve *flowCurve) Content {
	m := r.Scenario.Plain()
	driver := m.Driver(0)
	here := figure.Point{X: 1 / m.Headway(), Y: driver.Optimal(m.Headway()) / m.Headway()}

	// The axis reaches to where traffic all but stands. A near-collision may lie far beyond.
	standing := 1.2
	for standing < 4 && driver.Optimal(1/standing) > 0.1*m.V0 {
		standing += 0.2
	}
	densest, most := max(standing, 1.1*here.X), here.Y
	for _, p := range r.Run.Passages {
		if p.Headway > 0 && p.Density() < 2*max(standing, here.X) {
			densest = max(densest, p.Density())
			most = max(most, min(p.Flow(), 2*m.V0))
		}
	}
	f := &figure.Figure{X: figure.Axis{Label: "Density (cars per length)", Max: numeral.FineCeil(densest)}}
	if err := curve.update(m, f.X.Max); err != nil {
		return failure(err)
	}
	for _, branch := range curve.branches {
		points := make([]figure.Point, len(branch.Points))
		for i, p := range branch.Points {
			points[i], most = figure.Point{X: p.Density, Y: p.Flow}, max(most, p.Flow)
		}
		f.Line(stabilityStyle(branch.Stable), points...)
	}
	top := numeral.FineCeil(1.08 * most)
	f.Y = figure.Axis{Label: "Flow (cars per time)", Min: -0.04 * top, Max: top}
	f.Mark(figure.Here, here)

	content := Content{
		Figure: f, Caption: "Line: uniform flow, dashed if unstable; ○ is this ring. Dots: cars at the detector.",
		Summary: fmt.Sprintf("Uniform flow at this ring's density, %s, carries a flow of %s.", numeral.Short(here.X, 3), numeral.Short(here.Y, 3)),
	}
	if note := r.leftOutNote(); note != "" {
		content.Note = "Line: w" + note[1:]
	}
	if outside := addPassages(f, r); outside > 0 {
		content.Caption += fmt.Sprintf(" %d dots lie outside.", outside)
	}
	return content
}

func stabilityStyle(stable bool) figure.Style {
	if stable {
		return figure.Stable
	}
	return figure.Unstable
}

// addPassages draws the detector's points, faintly if they are from before the
// last change, and returns how many do not fit.
func addPassages(f *figure.Figure, r Request) (outside int) {
	const shades = 8
	for _, p := range r.Run.Passages {
		dot := figure.Dot{At: figure.Point{X: p.Density(), Y: p.Flow()}, Style: figure.Earlier, Radius: 2}
		if !(dot.At.X > 0 && dot.At.X <= f.X.Max && dot.At.Y >= f.Y.Min && dot.At.Y <= f.Y.Max) {
			outside++
			continue
		}
		if p.Time >= r.Run.ChangedAt {
			dot.Style, dot.Radius, dot.Fill = figure.Measured, 3.2, palette.Speed(math.Round(shades*p.Speed/r.Scenario.V0)/shades)
		}
		f.Dots = append(f.Dots, dot)
	}
	// Like dots are cheaper to draw in a row.
	slices.SortFunc(f.Dots, func(a, b figure.Dot) int { return cmp.Compare(a.Fill.G, b.Fill.G) })
	return outside
}
