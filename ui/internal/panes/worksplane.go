package panes

import (
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
)

// leastWorks keeps a drag from turning the pane under it into that of a road without works.
const leastWorks = 0.01

// planePane is the plane of L and ε (Seidel et al. 2007, fig. 3.4). A drag sets ε no lower than least.
func (v *worksView) planePane(least float64) *Pane {
	var shading planeShading
	draw := func(r Request) Content {
		if instead, is := r.unlessRotating("this boundary is computed", works.MostCars); is {
			v.plane.Stop()
			return instead
		}
		of := scenario.OfAnyLength(r.Scenario.Model)
		of.Eps = 0
		plane, busy := &works.Plane{Span: works.SpanOf(of.Model)}, true
		if wantAfterRotations(r, &v.plane, jobs.WorksPlaneJob, of) && !v.plane.Stale {
			if v.plane.Err != nil {
				return failure(v.plane.Err)
			}
			plane, busy = v.plane.Result, v.plane.Busy
		}
		content := drawWorksPlane(r, plane, &shading, busy)
		drag := content.Drag
		content.Drag = func(p figure.Point) { drag(figure.Point{X: p.X, Y: max(p.Y, least)}) }
		return content
	}
	return &Pane{
		ID: "plane", Heading: Heading{"When do jams travel?", "Where the pattern is stable"},
		Draw: draw, Hide: v.plane.Stop,
	}
}

func (r Request) spanAxis(span works.Span) figure.Axis {
	s := r.Scenario
	axis := figure.Axis{Label: scenario.Lookup("L").Name(), Unit: units.Length, Min: span.From, Max: max(span.To, s.L)}
	if s.L < span.From {
		axis.Min = 0
	}
	return axis
}

func drawWorksPlane(r Request, plane *works.Plane, shading *planeShading, busy bool) Content {
	s, vertical := r.Scenario, scenario.Lookup("eps")
	strengths := figure.Axis{Label: vertical.Name(), Unit: vertical.Unit, Max: works.StrongestSurveyed}
	if s.Eps > strengths.Max {
		strengths.Max = 1
	}
	f := r.newPlane(r.spanAxis(plane.Span), strengths)
	f.Mark(figure.Handle, figure.Point{X: s.L, Y: s.Eps})
	if plane.Bounded {
		shading.update(plane)
		shading.draw(f, r.Size)
	}
	// Without the shading, the edge alone is easier to read.
	for _, curve := range plane.Curves {
		if !curve.Edge && !plane.Bounded {
			continue
		}
		points := make([]figure.Point, len(curve.Places))
		for i, p := range curve.Places {
			points[i] = figure.Point{X: p.L, Y: p.Eps}
		}
		f.Line(styleOfCurve(curve), points...)
	}
	if f.Y.Max > works.StrongestSurveyed {
		f.Line(figure.Guide, figure.Point{X: f.X.Min, Y: works.StrongestSurveyed}, figure.Point{X: f.X.Max, Y: works.StrongestSurveyed})
		f.Label(figure.Landmark, figure.Point{X: f.X.At(0.75), Y: 0.9}, "not computed")
	}
	verdict := r.Verdict()
	content := Content{
		Figure:   f,
		Drag:     r.dragParameters(f, analysis.RingLength, analysis.Works),
		Busy:     busy,
		Progress: plane.Progress,
		Note:     stoppedNote(plane.Stopped),
		Caption:  "Drag the dot across the bold line.",
		Summary:  "Road works against ring length. " + verdict.String(),
		Key: keyOf(f, []KeyEntry{
			{figure.Boundary, "Neimark–Sacker"}, {figure.FoldCurve, "fold"}, {figure.InnerFoldCurve, "other fold"},
			{figure.DoublingCurve, "period doubling"}, {figure.UnstableRegion, "jams travel"}, {figure.BistableRegion, "two patterns stable"},
		}),
	}
	var picks []Pick
	for _, length := range plane.Hopf {
		picks = append(
			picks,
			Pick{At: figure.Point{X: length}, Text: "Hopf point at L = " + r.Say(units.Length, length, 6) + ", without road works."},
		)
	}
	content.Pick = func(frame figure.Frame, x, y float64) *Pick { return nearestPick(picks, frame, x, y, 3) }
	switch {
	case s.Eps == 0:
		content.Caption = "No road works yet: drag the dot upwards."
	case busy && !plane.Bounded:
		content.Caption = "Tracing the edge of stability…"
	case !plane.Bounded:
		content.Caption = "The edge of stability has a gap, so nothing is shaded."
	case len(plane.Curves) == 0 && !busy:
		content.Caption = "No change of stability was found in this plot."
	}
	return content
}

func styleOfCurve(curve works.Curve) figure.Style {
	switch {
	case curve.Kind == waves.Torus:
		return figure.Boundary
	case curve.Kind == waves.PeriodDoubling:
		return figure.DoublingCurve
	case curve.Edge:
		return figure.FoldCurve
	default:
		return figure.InnerFoldCurve
	}
}

// planeShading holds the plane's regions as narrow columns. They do not depend on the dot.
type planeShading struct {
	of                 *works.Plane
	lengths            figure.Axis
	columns            [][]works.Band
	unstable, bistable []figure.Point
}

const shadedColumns = 240

func (s *planeShading) update(plane *works.Plane) {
	if s.of == plane {
		return
	}
	*s = planeShading{of: plane, lengths: figure.Axis{Min: plane.Span.From, Max: plane.Span.To}}
	edges := s.lengths.Samples(shadedColumns)
	for i, right := range edges[1:] {
		left := edges[i]
		s.columns = append(s.columns, plane.Column((left+right)/2))
		for _, band := range s.columns[i] {
			top := min(band.To, works.StrongestSurveyed)
			box := []figure.Point{{X: left, Y: band.From}, {X: right, Y: band.From}, {X: right, Y: top}, {X: left, Y: top}, {X: math.NaN()}}
			switch {
			case band.From >= top:
			case band.Stable < 1:
				s.unstable = append(s.unstable, box...)
			case band.Stable > 1:
				s.bistable = append(s.bistable, box...)
			}
		}
	}
}

// stableAt returns how many stable rotations there are at a point, or −1 outside the plane.
func (s *planeShading) stableAt(p figure.Point) int {
	share := s.lengths.Share(p.X)
	if share < 0 || share >= 1 || p.Y > works.StrongestSurveyed {
		return -1
	}
	column := s.columns[int(share*shadedColumns)]
	return column[slices.IndexFunc(column, func(b works.Band) bool { return p.Y <= b.To })].Stable
}

func (s *planeShading) draw(f *figure.Figure, size figure.Size) {
	if s.unstable != nil {
		f.Area(figure.UnstableRegion, s.unstable...)
	}
	if s.bistable != nil {
		f.Area(figure.BistableRegion, s.bistable...)
	}
	if at, fits := roomiest(f, size, func(p figure.Point) bool { return s.stableAt(p) == 0 }, 34, 13); fits {
		f.Label(figure.Caption, at, "jams\ntravel")
	}
	if at, fits := roomiest(f, size, func(p figure.Point) bool { return s.stableAt(p) == 1 }, 28, 13); fits {
		f.Label(figure.Caption, at, "steady\npattern")
	}
}
