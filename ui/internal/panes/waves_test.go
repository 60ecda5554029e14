package panes

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

// wavesOnShow is the Waves view of a session.
type wavesOnShow struct {
	*session.Session
	worker *sessiontest.Worker
	panes  []*Pane
}

func openWaves(t *testing.T, link string) wavesOnShow {
	s, worker := sessiontest.Open(t, link)
	return wavesOnShow{s, worker, Views()[scenario.ViewWaves]}
}

// settle draws until the worker has nothing left to do.
func (v wavesOnShow) settle() map[string]Content {
	contents := map[string]Content{}
	for busy := true; busy; busy = v.worker.Finish() {
		for _, pane := range v.panes {
			contents[pane.ID] = pane.Draw(request(v.Session))
		}
	}
	return contents
}

func TestClickingAnUnstableWaveStartsOnIt(t *testing.T) {
	v := openWaves(t, "n=7&L=14&alpha=1&delay=1")
	c := v.settle()["bifurcation"]
	frame := c.Figure.Frame(paneSize)
	dashed := c.Figure.Lines[slices.IndexFunc(c.Figure.Lines, func(l figure.Path) bool { return l.Style == figure.Unstable && l.Points[1].Y > 0 })].Points
	target := dashed[len(dashed)*3/4]
	x, y := frame.Pixel(target)
	c.Pick(frame, x, y).Do()
	contents := v.settle()
	sessiontest.Skip(v.Session, 30)
	if got := v.Run.Summary(); math.Abs(got.Amplitude-target.Y) > 0.01 || v.Scenario.Wave != 1 || !strings.HasPrefix(contents["multipliers"].Caption, "Unstable: 1") {
		t.Errorf("%s: amplitude %v, want %v; %s", v.Scenario.Link(), got.Amplitude, target.Y, contents["multipliers"].Caption)
	}

	// The unstable wave divides the two outcomes.
	var amplitudes []float64
	for _, button := range contents["multipliers"].Controls[1:] {
		button.Do(0)
		v.settle()
		sessiontest.Skip(v.Session, 1500)
		amplitudes = append(amplitudes, v.Run.Summary().Amplitude)
	}
	if slices.Min(amplitudes) > 0.01 || slices.Max(amplitudes) < 0.45 {
		t.Errorf("the pushes end at amplitudes %v", amplitudes)
	}
}

func TestTheLiveDotSettlesOnTheBranchInEveryMeasure(t *testing.T) {
	v := openWaves(t, "n=7&L=14&start=jam")
	sessiontest.Skip(v.Session, 600)
	for _, choice := range scenario.Lookup("measure").Choices {
		v.Input(scenario.Changes{"measure": choice.Value})
		markers := v.settle()["bifurcation"].Figure.Markers
		if len(markers) != 2 || math.Abs(markers[1].At.Y/markers[0].At.Y-1) > 0.005 {
			t.Errorf("%s: %+v", choice.Value, markers)
		}
	}
}

func TestMovingLFollowsNoBranchAgain(t *testing.T) {
	v := openWaves(t, "n=7&L=13")
	v.settle()
	before := v.worker.Started
	v.Input(scenario.Changes{"L": 14})
	for _, pane := range v.panes[:2] {
		if c := pane.Draw(request(v.Session)); c.Busy || c.Stale {
			t.Errorf("%s is busy", pane.ID)
		}
	}
	if v.settle(); v.worker.Started != before+1 {
		t.Errorf("%d jobs, want only the chosen wave's", v.worker.Started-before)
	}
}

func TestWavePanesSayWhyTheyAreEmpty(t *testing.T) {
	for link, want := range map[string]string{"n=501&L=1000": "too large", "n=5&L=19": "No wave"} {
		v := openWaves(t, link)
		c := v.settle()["profile"]
		if !strings.Contains(c.Instead, want) || c.Offer == nil {
			t.Fatalf("%s: %+v", link, c)
		}
		if c.Offer.Do(0); v.Problem != nil || v.Scenario.N < 100 && v.settle()["profile"].Figure == nil {
			t.Errorf("%s: the offer does not help: %v", link, v.Problem)
		}
	}
}

func TestWavePanesDrawForRandomModels(t *testing.T) {
	r := modeltest.Source(3)
	for range 4 {
		s := scenario.Of(modeltest.Mild(r))
		for id, c := range openWaves(t, s.Link()).settle() {
			if c.Busy || c.Stale || c.Figure == nil && !strings.HasPrefix(c.Instead, "No wave") {
				t.Errorf("%s, %s: %+v", s.Link(), id, c)
			}
			if f := c.Figure; f != nil && !(f.X.Max > f.X.Min && f.Y.Max > f.Y.Min) {
				t.Errorf("%s, %s: axes %v, %v", s.Link(), id, f.X, f.Y)
			}
		}
	}
}

// With so long a delay both folds and the collision curve lie outside the plot.
func TestThePhaseDiagramShadesWhatNoCurveBounds(t *testing.T) {
	f := openWaves(t, "n=8&L=29&delay=2.5").settle()["phase"].Figure
	for _, area := range f.Areas {
		if area.Style == figure.CollidingRegion && holds(area, 29, 1.4) && len(f.Labels) == 0 {
			return
		}
	}
	t.Errorf("the dot is not in the colliding region; labels %v", f.Labels)
}

func holds(area figure.Path, x, y float64) bool {
	region := analysis.Region{nil}
	for _, p := range area.Points[:len(area.Points)-1] {
		if math.IsNaN(p.X) {
			region = append(region, nil)
		} else {
			region[len(region)-1] = append(region[len(region)-1], analysis.Point(p))
		}
	}
	return region.Holds(analysis.Point{X: x, Y: y})
}

// Orosz and Molnár 2025: (a, b) = (0.1, 0.8) is stable, (0.4, 0.5) bistable and (0.4, 0.25) unstable.
func TestTheChartOfTwoGainsHasItsBistableBand(t *testing.T) {
	v := openWaves(t, "law=human&n=12&L=533.2&across=params.b&axis=params.a&along=params.b")
	contents := v.settle()
	for want, gains := range map[figure.Style][2]float64{"": {0.8, 0.1}, figure.BistableRegion: {0.5, 0.4}, figure.UnstableRegion: {0.25, 0.4}} {
		var top figure.Style
		for _, area := range contents["phase"].Figure.Areas {
			if area.Style != figure.CollidingRegion && holds(area, gains[0], gains[1]) {
				top = area.Style
			}
		}
		if top != want {
			t.Errorf("(b, a) = %v is in %q", gains, top)
		}
	}
	if summary := contents["bifurcation"].Summary; !strings.Contains(summary, "Fold at b = 0.571") {
		t.Errorf("got %q", summary)
	}
}

func TestAClickOnADoubledBranchStartsThatWave(t *testing.T) {
	v := openWaves(t, "n=5&L=15.2&ov=rational&v0=8&alpha=1&delay=0&measure=period")
	v.panes = []*Pane{v.panes[0], v.panes[2]} // the phase diagram takes long
	c := v.settle()["bifurcation"]
	frame := c.Figure.Frame(paneSize)
	x, y := frame.Pixel(figure.Point{X: 15.2, Y: 15})
	pick := c.Pick(frame, x, y)
	if pick == nil {
		t.Fatal("no branch is there")
	}
	pick.Do()
	caption := v.settle()["profile"].Caption
	if v.Scenario.Doubled != 1 || v.Scenario.Start != scenario.StartWave || v.Problem != nil {
		t.Errorf("%s: %v", v.Scenario.Link(), v.Problem)
	}
	before := slices.Clone(v.Run.Ring.Speeds())
	var period float64
	if _, err := fmt.Sscanf(caption, "Period %7f", &period); err != nil || math.Abs(period-15) > 0.1 {
		t.Fatalf("the chosen wave: %s", caption)
	}
	changeAfter := func(duration float64) float64 {
		v.Run.Ring.AdvanceTo(duration)
		return floats.Distance(v.Run.Ring.Speeds(), before, math.Inf(1))
	}
	if half, whole := changeAfter(period/2), changeAfter(period); whole > 0.01 || half < 0.05 {
		t.Errorf("the speeds change by %v in half a period, and by %v in a whole one", half, whole)
	}
}
