package panes

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/sessiontest"
)

const seidel = "ov=tanh&alpha=1&delay=0&"

func openView(t *testing.T, link string) wavesOnShow {
	s, worker := sessiontest.Open(t, link)
	return wavesOnShow{s, worker, Views()[s.Scenario.View]}
}

func TestNoPaneFallsBackOnTheUniformRing(t *testing.T) {
	for _, view := range scenario.Lookup("view").Choices {
		plain := openView(t, seidel+"n=5&L=5.5&view="+view.Value).settle()
		for _, change := range []string{"eps=0.15", "drivers=0:0.8:0.6", "eps=0.15&spread=0.2"} {
			for id, c := range openView(t, seidel+"n=5&L=5.5&view="+view.Value+"&"+change).settle() {
				switch {
				case c.Busy || c.Stale || strings.HasPrefix(c.Instead, "No result") || strings.Contains(fmt.Sprint(c.Summary, c.Caption), "NaN"):
					t.Errorf("%s, %s: %+v", change, id, c)
				case c.Figure == nil:
					if c.Offer == nil && id != "twins" { // these drivers have no metastable range to offer
						t.Errorf("%s, %s offers nothing", change, id)
					}
				case slices.Contains([]string{"spacetime", "loop", "hysteresis", "benefit", "plane"}, id): // these measure the ring, or hold every ε
				case fmt.Sprint(c.Figure.Draw(paneSize)) == fmt.Sprint(plain[id].Figure.Draw(paneSize)):
					t.Errorf("%s, %s shows the plain ring", change, id)
				}
			}
		}
	}
}

func TestBeyondItsLimitAPaneSaysSoWithoutTheWorker(t *testing.T) {
	for link, want := range map[string]string{
		"n=101&L=200&view=works": "up to 100 cars", "n=501&L=900&eps=0.1": "up to 500 cars", "n=201&L=400&spread=0.1": "up to 200 cars",
		"n=101&L=200&eps=0.1&spread=0.1&view=waves": "up to 100 cars", "n=201&L=400&sweep=1&view=measurements": "up to 200 cars",
	} {
		v := openView(t, link)
		says := func(pane *Pane) bool {
			c := pane.Draw(request(v.Session))
			return strings.Contains(c.Instead+c.Note, want)
		}
		if !slices.ContainsFunc(v.panes, says) {
			t.Errorf("%s: no pane says %q", link, want)
		}
	}
}

func TestTheSectionClosesInOnAStableRotationAndCirclesAnUnstableOne(t *testing.T) {
	for length, stable := range map[string]bool{"7": true, "5.5": false} {
		v := openView(t, seidel+"n=5&eps=0.1&view=works&detector=0.4&L="+length)
		sessiontest.Skip(v.Session, 3000)
		f := v.settle()["section"].Figure
		for _, dot := range f.Dots {
			if off := math.Hypot(dot.At.X-f.Symbols[0].At.X, dot.At.Y-f.Symbols[0].At.Y); (off < 2e-3) != stable {
				t.Fatalf("L = %s: a dot lies %v from the fixed point", length, off)
			}
		}
		if len(f.Dots) != 200 {
			t.Errorf("%d dots", len(f.Dots))
		}
	}
}

func TestDraggingTheDotKeepsThePlane(t *testing.T) {
	v := openView(t, seidel+"n=5&L=7&view=works")
	plane := v.settle()["plane"]
	before := v.worker.Finished
	plane.Drag(figure.Point{X: 5, Y: 0.2})
	if c := v.settle()["lap-multipliers"]; v.worker.Finished != before+1 || !strings.HasPrefix(c.Caption, "Unstable") || v.Scenario.Eps != 0.2 {
		t.Errorf("%d jobs; %s", v.worker.Finished-before, c.Caption)
	}
}
