package panes

import (
	"fmt"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/internal/recording"
	"ringroad/internal/recording/recordingtest"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

func TestTheRecordedPanesDrawUnderEveryLaw(t *testing.T) {
	ring, _ := recordingtest.Ring(recordingtest.Jam)
	smooth, _ := recordingtest.Ring("law=idm&n=6&L=300&kick=0")
	for _, rec := range []*recording.Recording{ring, smooth, recordingtest.Platoon(ring, 2), recordingtest.Platoon(smooth, 4)} {
		s, worker := sessiontest.Open(t, "")
		worker.Ignore = []string{jobs.LastingJob}
		view := Views()[scenario.ViewData]
		if c := view[0].Draw(request(s)); c.Offer == nil {
			t.Errorf("without a recording: %+v", c)
		}
		sessiontest.Load(s, recordingtest.CSV(rec))
		worker.Finish()
		for _, named := range scenario.Laws[:len(scenario.Laws)-1] {
			s.Input(scenario.Changes{"law": named.Name})
			for _, pane := range view {
				pane.Draw(request(s))
				worker.Finish()
				c := pane.Draw(request(s))
				if c.Figure == nil || c.Busy || c.Summary == "" || s.Problem != nil {
					t.Fatalf("%s, %s: %+v, %v", named.Name, pane.ID, c, s.Problem)
				}
				if text := fmt.Sprint(c.Figure.Draw(paneSize), c.Summary, s.RingVerdict(), s.Status()); strings.Contains(text, "NaN") || strings.Contains(text, "Inf") {
					t.Errorf("%s, %s: %s", named.Name, pane.ID, c.Summary)
				}
			}
		}
	}
}
