package panes

import (
	"fmt"
	"strings"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

// The worker is never run here, so this is all that the main thread has to do.
func TestEveryViewDrawsInTheCornersOfTheRanges(t *testing.T) {
	ends := map[string][]string{
		"ov": {"cubic", "tanh", "rational", "step"}, "v0": {"0.1", "20"}, "alpha": {"0.02", "20"}, "delay": {"0", "1e-9", "5"}, "aggression": {"0", "10"},
		"tmin": {"0.05", "1"}, "tpower": {"2", "6"}, "eps": {"0", "0.95"}, "spread": {"0", "0.5"}, "start": {"brake", "mode", "random", "jam", "gap"},
		"kick": {"0", "1"}, "units": {"model", "real"}, "plot": {"flow", "speed"}, "section": {"car", "ring"}, "colour": {"speed", "density", "flow"},
	}
	source, views := modeltest.Source(3), Views()
	for range 150 {
		cars := []int{2, 3, 100, 2000}[source.IntN(4)]
		link := fmt.Sprintf("n=%d&L=%v", cars, float64(cars*[]int{2, 100, 5000}[source.IntN(3)])/100)
		for _, p := range scenario.Params {
			if values := ends[p.Key]; values != nil {
				link += "&" + p.Key + "=" + values[source.IntN(len(values))]
			}
		}
		s, _ := sessiontest.Open(t, link)
		for range 5 {
			s.Frame(0.25, func() bool { return true })
		}
		s.Run.Ring.Speeds()[0] *= -1 // as after a collision
		said := fmt.Sprint(s.Verdict(), s.Status(), s.Problem, len(s.Scene().AppendSprites(nil, 500)))
		for _, view := range views {
			for _, pane := range view {
				c := pane.Draw(request(s))
				if said += fmt.Sprint(pane.ID, c.Summary, c.Caption, c.Key, c.Instead, c.Note); c.Figure != nil {
					said += fmt.Sprint(c.Figure.X, c.Figure.Y, c.Figure.Draw(paneSize).Labels)
				}
			}
		}
		for _, fault := range []string{"NaN", "Inf", "diverged", "No result"} {
			if at := strings.Index(said, fault); at >= 0 {
				t.Errorf("%s: %s", link, said[max(at-80, 0):min(at+80, len(said))])
			}
		}
	}
}
