package panes

import (
	"fmt"
	"math"

	"ringroad/analysis"
	"ringroad/internal/fleet"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

func enoughPane() *Pane {
	task := &session.Task[fleet.Region]{}
	return &Pane{
		ID: "enough", Heading: Heading{"How many are enough?", "Stable region"}, Hide: task.Stop,
		Draw: func(r Request) Content { return drawEnough(r, task) },
	}
}

func drawEnough(r Request, task *session.Task[fleet.Region]) Content {
	instead, is := r.unlessOpenRoad()
	if !is && r.Scenario.N > analysis.MostUnequalCars {
		instead, is = r.needsFewerCars("automated cars are analysed", analysis.MostUnequalCars), true
	}
	if is {
		task.Stop()
		return instead
	}
	s, up := r.Scenario, r.Scenario.FleetAxis()
	f := r.newPlane(figure.Axis{Label: "Automated cars", Min: -0.5, Max: float64(s.N) + 0.5, Whole: true}, r.parameterAxis(up))
	along := analysis.Range{Parameter: up, From: f.Y.Min, To: f.Y.Max}
	anywhere := up.With(s.Fleet(), along.At(0.5))
	anywhere.Auto = 1
	task.Want(r.Session, jobs.FleetRegionJob, scenario.Of(anywhere), along)

	content := Content{Figure: f, Controls: []Control{r.fleetAxisMenu()}, Busy: task.Busy, Drag: r.dragFleet(f, up)}
	if task.Err != nil {
		content.Figure, content.Instead = nil, failure(task.Err).Instead
		return content
	}
	if !task.Stale {
		content.Progress = drawFleetRegion(f, task.Result)
	}
	value := up.Of(s.Fleet())
	content.Caption = r.markFewest(f, value)
	f.Mark(figure.Handle, figure.Point{X: float64(s.Auto), Y: value})
	undecided := "no linearisation"
	if s.SetSpeed() != nil {
		undecided = "set too fast"
	}
	content.Key = keyOf(f, []KeyEntry{
		{figure.UnstableRegion, "jams grow"},
		{figure.BistableRegion, "a jam stays"},
		{figure.UndefinedRegion, undecided},
		{figure.Here, "fewest"},
	})
	content.Key = append([]KeyEntry{{figure.StableRegion, "white: jams melt"}}, content.Key...)
	content.Summary = fmt.Sprintf("%s against the number of automated cars. %s %s", s.Param(string(up)).Label, content.Caption, r.Verdict())
	content.Caption += " Drag the dot."
	return content
}

func (r Request) fleetAxisMenu() Control {
	all := r.Scenario.FleetAxes()
	menu := Control{Label: scenario.Lookup("autoaxis").Label, Do: func(i int) { r.Input(scenario.Changes{"autoaxis": string(all[i])}) }}
	for i, parameter := range all {
		menu.Options = append(menu.Options, r.Scenario.Param(string(parameter)).Label)
		if parameter == r.Scenario.FleetAxis() {
			menu.Chosen = i
		}
	}
	return menu
}

func (r Request) dragFleet(f *figure.Figure, up analysis.Parameter) func(figure.Point) {
	return func(at figure.Point) {
		at = f.Within(at)
		p := r.Scenario.Param(string(up))
		span, _ := p.Slider(r.Scenario)
		cars := scenario.Lookup("auto").Clamp(r.Scenario, math.Round(at.X))
		r.Input(scenario.Changes{"auto": cars + 0, p.Key: p.Clamp(r.Scenario, max(snap(at.Y, f.Y), span.Min))})
	}
}

// markFewest marks the least number at the ring's own value of the parameter, and says it.
func (r Request) markFewest(f *figure.Figure, value float64) string {
	switch fewest := r.Fewest(); {
	case fewest.Stale:
		return "Counting…"
	case fewest.Err != nil:
		return "The least number was not found: " + session.Reason(fewest.Err) + "."
	case fewest.Result.Auto == nil && fewest.Result.Undecided != nil:
		return "No number is known to keep traffic smooth here."
	case fewest.Result.Auto == nil:
		return "No number keeps traffic smooth here."
	case *fewest.Result.Auto == 0:
		return "Traffic stays smooth here without any."
	default:
		f.Mark(figure.Here, figure.Point{X: float64(*fewest.Result.Auto), Y: value})
		return "Smooth traffic takes " + numeral.Count(*fewest.Result.Auto, "automated car") + " here."
	}
}

// drawFleetRegion shades the cells, outlines the stable ones, and returns the share of the rows whose jams are known.
func drawFleetRegion(f *figure.Figure, region *fleet.Region) (done float64) {
	grid := fleetGrid{region, f}
	grid.shade(figure.UnstableRegion, grid.fated(analysis.Growing))
	grid.shade(figure.UndefinedRegion, grid.fated(analysis.Undecided))
	grid.shade(figure.BistableRegion, region.Outlasting)
	grid.outline(figure.Boundary, grid.fated(analysis.Fades))
	for _, column := range region.Clearing {
		if column >= 0 {
			done += 1.0 / fleet.Rows
		}
	}
	return done
}

// fleetGrid lays a region's cells on a figure.
type fleetGrid struct {
	*fleet.Region
	figure *figure.Figure
}

// cells picks some of them.
type cells func(row, column int) bool

func (g fleetGrid) fated(fate analysis.Fate) cells {
	return func(row, column int) bool { return g.Fates[row][column] == fate }
}

// corner returns the lower left one of a cell.
func (g fleetGrid) corner(row, column int) figure.Point {
	at := figure.Point{X: g.figure.X.Min, Y: g.Along.At(float64(row) / fleet.Rows)}
	if column == len(g.Counts) {
		at.X = g.figure.X.Max
	} else if column > 0 {
		at.X = float64(g.Counts[column-1]+g.Counts[column]) / 2
	}
	return at
}

func (g fleetGrid) shade(style figure.Style, holds cells) {
	var boxes []figure.Point
	for column := range g.Counts {
		for row := 0; row < fleet.Rows; row++ {
			first := row
			for row < fleet.Rows && holds(row, column) {
				row++
			}
			if row > first {
				boxes = append(boxes, g.corner(first, column), g.corner(first, column+1), g.corner(row, column+1), g.corner(row, column), gap)
			}
		}
	}
	if boxes != nil {
		g.figure.Area(style, boxes...)
	}
}

func (g fleetGrid) outline(style figure.Style, holds cells) {
	var edge []figure.Point
	for row := range fleet.Rows {
		for column := range g.Counts {
			if column > 0 && holds(row, column) != holds(row, column-1) {
				edge = append(edge, g.corner(row, column), g.corner(row+1, column), gap)
			}
			if row > 0 && holds(row, column) != holds(row-1, column) {
				edge = append(edge, g.corner(row, column), g.corner(row, column+1), gap)
			}
		}
	}
	g.figure.Line(style, edge...)
}

// gap breaks a path.
var gap = figure.Point{X: math.NaN()}
