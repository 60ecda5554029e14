package panes

import (
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

// slowJobs take seconds, and have tests of their own.
var slowJobs = []string{
	jobs.LastingJob, jobs.DiagramJob, jobs.ChosenJob, jobs.PlaneJob, jobs.SingleJamJob, jobs.ScanJob, jobs.SweepJob,
	jobs.RotationsJob, jobs.WorksPlaneJob, jobs.WorksBranchJob,
}

func formulaLink(text string) string {
	return "law=formula&formula=" + strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
}

// flawedLaws holds what the verdict must say of each formula.
var flawedLaws = map[string]string{
	"accel = 1 + h":  "no steady flow",
	"accel = -1":     "no steady flow",
	"accel = vl - v": "more than one steady flow",
	"accel = (1 - v)*(2 - v)*(tanh(h)*4 - v)":  "more than one steady flow",
	"accel = sqrt(-h) - v":                     "no number",
	"accel = tanh(h) - v + 0.3*min(vl - v, 0)": "corner",
}

func TestPanesDrawUnderEveryLaw(t *testing.T) {
	links := []string{
		formulaLink("accel = k*(h - v); k = 1"), formulaLink("accel = sqrt(h - 1) - v") + "&L=44",
		formulaLink("accel = (25*tanh(h/2300) - v)/90"), "law=idm&L=100",
	}
	for _, named := range scenario.Laws[1 : len(scenario.Laws)-1] {
		links = append(links, "law="+named.Name)
	}
	for text := range flawedLaws {
		links = append(links, formulaLink(text))
	}
	variants := []string{"", "&eps=0.2&plot=speed&section=ring&colour=flow", "&spread=0.05&ride=time&colour=density"}
	for _, link := range links {
		for _, variant := range variants {
			s, worker := sessiontest.Open(t, link+"&n=6"+variant)
			worker.Ignore = slices.Concat(slowJobs, []string{jobs.TwinsJob, jobs.JamLineJob})
			s.Frame(0.25, func() bool { return false })
			views := Views()
			all := slices.Concat(views[scenario.ViewOnset][2:], views[scenario.ViewTriggers], views[scenario.ViewMeasurements])
			if s.Scenario.Eps == 0 {
				all = append(all, views[scenario.ViewOnset][:2]...)
			}
			for _, pane := range slices.AppendSeq(all, maps.Values(Insets())) {
				c := pane.Draw(request(s))
				if worker.Finish() {
					c = pane.Draw(request(s))
				}
				if fault := faultOf(c); fault != "" {
					t.Errorf("%s%s, %s: %s", link, variant, pane.ID, fault)
				}
			}
		}
	}
}

func faultOf(c Content) string {
	said := fmt.Sprint(c.Summary, c.Caption, c.Key, c.Instead, c.Note, c.Scale.High)
	if f := c.Figure; f != nil {
		if !(f.X.Min < f.X.Max && f.Y.Min < f.Y.Max) {
			return fmt.Sprint("its axes are ", f.X, f.Y)
		}
		said += fmt.Sprint(f.X, f.Y, f.Markers, f.Draw(paneSize).Labels)
	} else if c.Instead == "" {
		return "it is empty"
	}
	if said = strings.ReplaceAll(said, "no number (NaN)", ""); strings.Contains(said, "NaN") || strings.Contains(said, "Inf") {
		return said
	}
	return ""
}

func TestALawWithoutASteadyFlowIsExplainedAndStillSimulated(t *testing.T) {
	for text, cause := range flawedLaws {
		s, _ := sessiontest.Open(t, formulaLink(text)+"&n=10&L=20")
		onset := Views()[scenario.ViewOnset]
		wayOut := "Watch the simulation"
		if strings.Contains(s.Verdict().Advice, "NaN") {
			wayOut = "Mend the formula"
		}
		for _, said := range []string{s.Verdict().Advice, onset[0].Draw(request(s)).Instead, onset[1].Draw(request(s)).Instead} {
			if !strings.Contains(said, cause) || !strings.Contains(said, wayOut) {
				t.Errorf("%s: got %q", text, said)
			}
		}
		if onset[2].Draw(request(s)).Figure == nil || onset[3].Draw(request(s)).Image == nil {
			t.Errorf("%s: the measurements are gone", text)
		}
	}
}

func TestUnderIDMTheOnsetViewIsInMetresAndSeconds(t *testing.T) {
	s, worker := sessiontest.Open(t, "law=idm")
	pane := Views()[scenario.ViewOnset][2]
	pane.Draw(request(s))
	worker.Finish()
	c, verdict := pane.Draw(request(s)), s.Verdict()
	// 22 cars at 3.4541 m/s on 230 m, and the Hopf point at 434.05 m.
	if !strings.Contains(c.Summary, "1189\u00a0veh/h") {
		t.Errorf("got %q", c.Summary)
	}
	if verdict.Tone != session.Alarm || !strings.Contains(verdict.Detail, "434\u00a0m") || !c.Figure.Uses(figure.Predicted) {
		t.Errorf("got %+v and %q", verdict, c.Summary)
	}
}

func TestCarsThatSwingInUnisonAreUnstable(t *testing.T) {
	// Matching the leader calms every wave, but not the mode in which no speeds differ.
	s, _ := sessiontest.Open(t, formulaLink("accel = past(tanh(h) - v) + 5*(vl - v)")+"&n=3&L=6&delay=2")
	growing := func(dot figure.Dot) bool { return dot.Style == figure.Growing }
	dots := stabilityPane().Draw(request(s)).Figure.Dots
	sessiontest.Skip(s, 60)
	if verdict := s.Verdict(); !strings.Contains(verdict.Detail, "together") || !slices.ContainsFunc(dots, growing) {
		t.Errorf("got %+v and %v", verdict, dots)
	}
	if variation := s.Run.Record.Averages(50).Variation; variation < 1 {
		t.Errorf("in simulation speeds vary by only %v", variation)
	}
}

// BenchmarkOnsetDrag is the Go part of a frame in which a slider has moved.
func BenchmarkOnsetDrag(b *testing.B) {
	for _, drag := range []struct {
		link, key string
		from, to  float64
	}{
		{"n=22", "delay", 0, 2}, {"n=100&L=200", "delay", 0, 2},
		{"law=idm", "L", 170, 500}, {"law=idm", "params.T", 0.5, 2}, {"law=idm", "delay", 0, 1},
		{"law=idm&n=100", "params.T", 0.5, 2}, {"law=idm&n=100&delay=0.4", "params.T", 0.5, 2},
	} {
		b.Run(drag.link+" "+drag.key, func(b *testing.B) {
			s, _ := sessiontest.Open(b, drag.link)
			sessiontest.Skip(s, 50)
			onset, stop := Views()[scenario.ViewOnset], 0
			for b.Loop() {
				stop = (stop + 1) % 100
				s.Input(scenario.Changes{drag.key: drag.from + (drag.to-drag.from)*float64(stop)/100})
				s.Verdict()
				for _, pane := range onset {
					pane.Draw(request(s)).Figure.Draw(paneSize)
				}
			}
		})
	}
}
