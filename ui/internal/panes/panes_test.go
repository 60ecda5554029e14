package panes

import (
	"bytes"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/jobs"
	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

var paneSize = figure.Size{Width: 300, Height: 260}

func request(s *session.Session) Request { return Request{Session: s, Size: paneSize, Density: 1} }

func TestEveryPaneDrawsAcrossTheAllowedRanges(t *testing.T) {
	views := Views()
	all := slices.Concat(views[scenario.ViewOnset], views[scenario.ViewMeasurements], slices.Collect(maps.Values(Insets())))
	axes := scenario.Lookup("axis").Choices
	r := modeltest.Source(1)
	for i := range 200 {
		wild := scenario.Default()
		wild.Model = modeltest.Wild(r)
		s, worker := sessiontest.Open(t, wild.Link()+"&axis="+axes[i%len(axes)].Value)
		worker.Ignore, worker.Refuse = []string{jobs.LastingJob}, []string{jobs.JamLineJob} // slow in the corners
		sessiontest.Skip(s, 0.3)
		for _, pane := range all {
			c := pane.Draw(request(s))
			if worker.Finish() {
				c = pane.Draw(request(s))
			}
			if c.Figure == nil || c.Busy || c.Caption == "" || c.Summary == "" {
				t.Fatalf("%s, %s: %+v", wild.Link(), pane.ID, c)
			}
			f := c.Figure
			if text := fmt.Sprint(f.Draw(paneSize), c.Summary); !(f.X.Max > f.X.Min && f.Y.Max > f.Y.Min) || strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
				t.Fatalf("%s, %s: axes %v, %v", wild.Link(), pane.ID, f.X, f.Y)
			}
			for _, marker := range f.Markers {
				if x, y := f.Frame(paneSize).Pixel(marker.At); !f.Frame(paneSize).Holds(x, y) {
					t.Fatalf("%s, %s: the marker %v is off the plot", wild.Link(), pane.ID, marker.At)
				}
			}
		}
	}
}

func TestTheFundamentalDiagramIsBusyUntilItsJamLineArrives(t *testing.T) {
	s, worker := sessiontest.Open(t, "")
	pane := Views()[scenario.ViewOnset][2]
	if c := pane.Draw(request(s)); !c.Busy || c.Figure.Uses(figure.Predicted) {
		t.Errorf("before: %+v", c)
	}
	worker.Finish()
	if c := pane.Draw(request(s)); c.Busy || !c.Figure.Uses(figure.Predicted) {
		t.Errorf("after: %+v", c)
	}
}

// shadedAround reports whether a point is shaded as unstable, and whether those 1 % away all agree.
func shadedAround(f *figure.Figure, at figure.Point) (shaded, certain bool) {
	var region analysis.Region
	var ring []analysis.Point
	for _, p := range f.Areas[0].Points {
		if math.IsNaN(p.X) {
			region, ring = append(region, ring), nil
		} else {
			ring = append(ring, analysis.Point(p))
		}
	}
	shaded = region.Holds(analysis.Point(at))
	for _, off := range [...][2]float64{{-0.01, 0}, {0.01, 0}, {0, -0.01}, {0, 0.01}} {
		beside := analysis.Point{X: f.X.At(f.X.Share(at.X) + off[0]), Y: f.Y.At(f.Y.Share(at.Y) + off[1])}
		if region.Holds(beside) != shaded {
			return shaded, false
		}
	}
	return shaded, true
}

func TestChoosingTheOtherAxisSwapsThem(t *testing.T) {
	s, _ := sessiontest.Open(t, "law=idm")
	pane := hopfPane()
	before := pane.Draw(request(s))
	before.Controls[0].Do(before.Controls[1].Chosen)
	after := pane.Draw(request(s))
	if after.Figure.X != before.Figure.Y || after.Figure.Y != before.Figure.X || s.Problem != nil {
		t.Errorf("got %v and %v, %v", after.Figure.X, after.Figure.Y, s.Problem)
	}
}

func TestTheHopfPaneAgreesWithTheVerdictWhereverTheDotIsDragged(t *testing.T) {
	r := modeltest.Source(2)
	const papers = "aggression=0.3&tmin=0.8&"
	for _, link := range []string{
		papers + "axis=alpha", papers + "axis=delay", papers + "axis=v0", papers + "axis=aggression",
		papers + "axis=L&across=delay", papers + "axis=tmin&across=alpha",
		"law=idm", "law=idm&delay=0.5&axis=params.T&across=params.a", "law=human&L=1050&axis=params.a&across=params.b",
	} {
		s, _ := sessiontest.Open(t, link)
		pane, tones := hopfPane(), map[session.Tone]int{}
		for range 150 {
			c := pane.Draw(request(s))
			to := figure.Point{X: c.Figure.X.At(0.02 + 0.6*r.Float64()), Y: c.Figure.Y.At(0.05 + 0.8*r.Float64())}
			shaded, certain := shadedAround(c.Figure, to)
			if !certain {
				continue
			}
			c.Drag(to)
			tone := s.Verdict().Tone
			if shaded != (tone == session.Alarm) || s.Problem != nil {
				t.Fatalf("%s: shaded %v, but %+v, %v", s.Scenario.Link(), shaded, s.Verdict(), s.Problem)
			}
			tones[tone]++
		}
		if tones[session.Alarm] < 10 || tones[session.Calm] < 10 {
			t.Errorf("%s: the drags were one-sided: %v", link, tones)
		}
	}
}

func TestClickingARootStartsItsMode(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	sessiontest.Skip(s, 5)
	c := stabilityPane().Draw(request(s))
	frame := c.Figure.Frame(paneSize)
	x, y := frame.Pixel(figure.Point{X: 0.0727, Y: -0.5358})
	c.Pick(frame, x, y).Do()
	if sessiontest.Skip(s, 70); s.Scenario.Mode != 3 || s.Run.Ring.Time() > 71 || s.Run.Traffic().Jams != 3 {
		t.Errorf("%s: %+v", s.Scenario.Link(), s.Run.Traffic())
	}
}

func TestOnALongRingTheNewestRequestWins(t *testing.T) {
	s, worker := sessiontest.Open(t, "n=500&L=1000")
	pane := stabilityPane()
	pane.Draw(request(s))
	worker.Finish()
	for _, length := range []float64{1100, 1200, 2000} {
		s.Input(scenario.Changes{"L": length})
		if c := pane.Draw(request(s)); !c.Stale {
			t.Error("an old result passes for current")
		}
	}
	worker.Finish()
	c := pane.Draw(request(s))
	growing := slices.ContainsFunc(c.Figure.Dots, func(d figure.Dot) bool { return d.Style == figure.Growing })
	if c.Busy || growing || worker.Finished != 2 {
		t.Errorf("busy %v, growing %v, %d jobs ran", c.Busy, growing, worker.Finished)
	}
}

func TestUnderTheStepLawOnsetAndWavesLeadToTriggers(t *testing.T) {
	for _, view := range []string{scenario.ViewOnset, scenario.ViewWaves} {
		s, _ := sessiontest.Open(t, "ov=step")
		c := Views()[view][0].Draw(request(s))
		if c.Offer.Do(0); !strings.Contains(c.Instead, "step law") || s.Scenario.View != scenario.ViewTriggers {
			t.Errorf("%s: %+v", view, c)
		}
	}
}

func TestInUniformFlowTheDetectorLiesOnTheCurve(t *testing.T) {
	s, _ := sessiontest.Open(t, "L=66&kick=0")
	sessiontest.Skip(s, 50)
	f := Views()[scenario.ViewOnset][2].Draw(request(s)).Figure
	for _, dot := range f.Dots {
		if math.Abs(dot.At.X-1.0/3) > 1e-8 || math.Abs(dot.At.Y-8.0/27) > 1e-8 {
			t.Errorf("got %v", dot.At)
		}
	}
	if len(f.Dots) != 14 {
		t.Errorf("%d dots", len(f.Dots))
	}
}

func TestScrollingPaintsWhatAFreshPictureWould(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	scrolled := spaceTimePane()
	for range 300 {
		sessiontest.Skip(s, 0.7)
		scrolled.Draw(request(s))
	}
	if !bytes.Equal(scrolled.Draw(request(s)).Image.Pix, spaceTimePane().Draw(request(s)).Image.Pix) {
		t.Error("the pictures differ")
	}
}
