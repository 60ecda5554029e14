package session_test

import (
	"math"
	"strings"
	"testing"

	"ringroad/ui/internal/sessiontest"
)

func TestTheVerdictSaysWhyAutomatedCarsFail(t *testing.T) {
	for link, want := range map[string]string{
		"auto=1":                                       "even a full jam melts",
		"auto=1&autoparams=U:4.5":                      "catches up with a jam",
		"auto=1&autoparams=U:5":                        "too high for this ring. Its traffic can keep 17.6\u00a0km/h",
		"auto=4&autolaw=acc":                           "make ripples grow faster. No number",
		"auto=2&autolaw=acc&autoparams=T:1.8;k2:1":     "It would with 4 automated cars",
		"auto=11&autolaw=acc&params=a:1.6":             "Without them it would last",
		"auto=1&autolaw=formula&autoformula=accel=1":   "no steady flow",
		"auto=6&n=40&L=480&spread=0.05&autoparams=U:3": "Smooth traffic lasts",
	} {
		s, worker := sessiontest.Open(t, "law=idm&L=260&"+link)
		for s.Verdict(); worker.Finish(); {
			s.Verdict()
		}
		if got := s.Verdict().String(); !strings.Contains(got, want) {
			t.Errorf("%s: %s", link, got)
		}
	}
}

// An independent implementation gives the jam a mean speed of 3.20 m/s, and a deviation of 3.63.
func TestTheRidesBeforeAndAfterSwitchingOn(t *testing.T) {
	s, _ := sessiontest.Open(t, "preset=stern")
	sessiontest.Skip(s, 600)
	s.Input(s.Scenario.TogglingAutomation())
	sessiontest.Skip(s, 400)
	without, with := s.Run.Rides()
	if math.Abs(without.Speed-3.2) > 0.02 || math.Abs(without.Variation-3.63) > 0.02 || math.Abs(with.Speed-4) > 0.01 || s.Scenario.Preset != "stern" {
		t.Errorf("got %+v and %+v", without, with)
	}
	// Once in each period of 31 s, a car covers 99 m and goes from 0 to about 10 m/s.
	if math.Abs(without.Energy-0.5) > 0.05 || without.Braking < 0.1 || with.Energy > 1e-3 || with.Braking > 0 {
		t.Errorf("got %+v and %+v", without, with)
	}
	if s.Undo(); s.Scenario.Auto != 0 {
		t.Error("undo leaves them on")
	}
}
