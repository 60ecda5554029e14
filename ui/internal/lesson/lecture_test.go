package lesson

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/panes"
)

// screen is what a class sees.
type screen struct {
	visitor
	display *panes.Display
}

func (s screen) pane() panes.Content {
	return s.display.Draw(panes.Request{Session: s.session, Size: figure.Size{Width: 400, Height: 300}, Density: 1})
}

func (s screen) says(parts ...string) bool {
	status := s.session.Status()
	said := strings.ReplaceAll(strings.Join([]string{status.Headline, status.Detail, s.session.Verdict().String(), s.pane().Summary}, " "), "\u00a0", " ")
	return !slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(said, part) })
}

func (s screen) dotIsInTheRed() bool {
	f := s.pane().Figure
	var outline []analysis.Point
	var region analysis.Region
	for _, p := range f.Areas[0].Points {
		if math.IsNaN(p.X) {
			region, outline = append(region, outline), nil
		} else {
			outline = append(outline, analysis.Point(p))
		}
	}
	return region.Holds(analysis.Point(f.Markers[0].At))
}

func (s screen) highest(style figure.Style) (top float64) {
	for _, line := range s.pane().Figure.Lines {
		for _, p := range line.Points {
			if line.Style == style && p.Y > top {
				top = p.Y
			}
		}
	}
	return top
}

// farthestFromTheCurve compares the detector's dots with the speed that drivers want at their headway.
func (s screen) farthestFromTheCurve() (tooFast, tooSlow float64) {
	driver := s.session.Scenario.Driver(0)
	for _, p := range s.session.Run.Passages {
		if p.Time < s.session.Run.ChangedAt {
			continue
		}
		tooFast, tooSlow = max(tooFast, p.Speed-driver.Optimal(p.Headway)), max(tooSlow, driver.Optimal(p.Headway)-p.Speed)
	}
	return tooFast, tooSlow
}

// claims holds, for each step, what its question and its explanation say is on the screen.
var claims = [][2]func(screen) bool{
	{
		func(s screen) bool {
			return s.says("Smooth flow") && s.session.Scenario.N == 22 && s.session.Scenario.L == 230
		},
		func(s screen) bool {
			return s.says("1 jam, moving backwards") && math.Abs(3.6*s.session.Run.Traffic().JamSpeed+20) < 2
		},
	},
	{
		func(s screen) bool { return s.says("Smooth flow", "30 km/h", "Nobody has braked") },
		func(s screen) bool {
			return s.says("3 km/h, 3.7 km/h, 4.2 km/h") && amplified(Observe(s.session)) == 7
		},
	},
	{
		func(s screen) bool { return s.says("Stop-and-go") && s.Pane() != "hopf" },
		func(s screen) bool { return s.says("Smooth flow", "Smooth traffic lasts") && !s.dotIsInTheRed() },
	},
	{
		func(s screen) bool { return s.says("Stop-and-go") && s.dotIsInTheRed() },
		func(s screen) bool {
			return s.says("Smooth flow") && !s.dotIsInTheRed() && s.highest(figure.Boundary) < s.highest(figure.Ghost)/2
		},
	},
	{
		func(s screen) bool { return s.says("Smooth flow", "small disturbances fade") },
		func(s screen) bool { return s.says("Stop-and-go", "1 jam", "so does a jam") },
	},
	{
		func(s screen) bool { return s.says("Stop-and-go", "1 jam") },
		func(s screen) bool { return s.says("Smooth flow") && s.session.Run.LimitLeft() == 0 },
	},
	{
		func(s screen) bool { return s.says("Smooth flow") },
		func(s screen) bool {
			tooFast, tooSlow := s.farthestFromTheCurve()
			return s.says("Stop-and-go") && tooFast > 0.05 && tooSlow > 0.05
		},
	},
}

func TestEveryClaimOfTheLectureIsOnTheScreen(t *testing.T) {
	for _, talk := range []float64{3, 240} { // seconds before each click
		g := visit(t, "lesson="+Lecture, memory{})
		g.worker.Ignore = nil
		for i, claim := range claims {
			step, _ := g.Step()
			s := screen{g, &panes.Display{Pane: panes.Named(panes.Views(), step.Pane)}}
			check := func(when string, holds func(screen) bool) {
				s.session.Verdict()
				if g.worker.Finish(); !holds(s) || s.session.Status().Unphysical != "" {
					t.Errorf("step %d, %s, talking for %v s: %+v\n%v\n%s", i+1, when, talk, s.session.Status(), s.session.Verdict(), s.pane().Summary)
				}
			}
			g.wait(talk)
			check("at the question", claim[0])
			g.Forward()
			g.wait(40)
			check("at the explanation", claim[1])
			g.wait(talk)
			check("after the explanation", claim[1])
			g.Forward()
		}
		if g.Forward(); g.Phase != Recapping {
			t.Errorf("the lecture has not ended, but is in phase %d", g.Phase)
		}
	}
}

func TestALecturerCanHurryAndGoBack(t *testing.T) {
	g := visit(t, "lesson="+Lecture, memory{})
	g.Forward()
	g.Forward()
	if took := g.wait(40); g.Phase != Explaining || took > 2 {
		t.Errorf("hurried, it took %v s", took)
	}
	g.Forward()
	g.session.Input(scenario.Changes{"L": 1000})
	if g.Backward(); g.Phase != Asking || g.session.Scenario.Step != 1 || g.session.Scenario.L != 230 {
		t.Errorf("back at %s", g.session.Scenario.Link())
	}
}
