package session_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/live"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

func jammed(t *testing.T, link string, after float64) *session.Session {
	s, _ := sessiontest.Open(t, link)
	if sessiontest.Skip(s, after); s.Run.Traffic().Pattern != live.StopAndGo {
		t.Fatalf("%s is not jammed", link)
	}
	return s
}

func TestAPaceCarClearsTheJamOnlyIfSlowEnough(t *testing.T) {
	for _, car := range []int{0, 7, 15} {
		for pace, clears := range map[float64]bool{0.4: true, 0.5: false} {
			s := jammed(t, "", 600)
			s.Input(scenario.Changes{"watch": car, "pace": pace})
			s.TogglePaceCar()
			sessiontest.Skip(s, 400)
			speeds := s.Run.Ring.Speeds()
			if even := slices.Min(speeds) > pace-0.005 && slices.Max(speeds) < pace+0.005; even != clears || !clears && slices.Min(speeds) > 0.15 {
				t.Errorf("car %d at %v: speeds from %v to %v", car, pace, slices.Min(speeds), slices.Max(speeds))
			}
			if before, now, _ := s.Run.Comparison(); clears && (before.Variation < 0.2 || now.Variation > 0.005 || math.Abs(now.Flow-0.2) > 0.002) {
				t.Errorf("before %+v, now %+v", before, now)
			}
		}
	}
}

func TestATemporaryLimitClearsTheJamForGoodOnlyIfLowEnough(t *testing.T) {
	for limit, clears := range map[float64]bool{0.7: true, 0.8: false} {
		s := jammed(t, "n=9&L=26.1&alpha=1&delay=1&start=jam", 500)
		s.Input(scenario.Changes{"limit": limit})
		if s.ToggleLimit(); !strings.HasPrefix(s.Verdict().Headline, "Without the speed limit") {
			t.Errorf("got %+v", s.Verdict())
		}
		if sessiontest.Skip(s, 2300); (s.Run.Traffic().Pattern == live.Smooth) != clears || s.LeftOut() != "" {
			t.Errorf("limit %v: %+v, %s", limit, s.Run.Traffic(), s.LeftOut())
		}
	}
}

func TestAGentleTapFadesAndAFirmOneStays(t *testing.T) {
	for strength, stays := range map[float64]bool{0.2: false, 1: true} {
		s, _ := sessiontest.Open(t, "L=56&kick=0")
		s.Input(scenario.Changes{"brake": strength})
		s.Hold(3)
		s.Release()
		if sessiontest.Skip(s, 2000); (s.Run.Traffic().Jams == 1) != stays {
			t.Errorf("strength %v: %+v", strength, s.Run.Traffic())
		}
	}
}

// The Hopf point is at L = 51.8, and the fold at 59.5.
func TestDrivingLShowsHysteresis(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	for s.DriveL(true); s.Hysteresis().Running; {
		s.Frame(1.0/60, func() bool { return false })
	}
	h := s.Hysteresis()
	for i, down := range h.Down {
		up := h.Up[len(h.Up)-1-i]
		if down.L > 51.8 && down.Variation > 0.01 || up.L < 59.5 && up.Variation < 0.15 || up.L > 64 && up.Variation > 0.02 {
			t.Errorf("down %+v, up %+v", down, up)
		}
	}
	if len(h.Down) != 51 || s.Scenario.L != 44 {
		t.Errorf("%d stages, and L is %v", len(h.Down), s.Scenario.L)
	}
	s.DriveL(true)
	if s.Input(scenario.Changes{"L": 50}); s.Hysteresis().Running {
		t.Error("it fights the visitor")
	}
}

// IDM's Hopf point is at L = 434.05, and its last fold at 449.42.
func TestUnderIDMAJamOutlastsTheLengthAtWhichItCame(t *testing.T) {
	s, _ := sessiontest.Open(t, "law=idm")
	for s.DriveL(true); s.Hysteresis().Running; {
		s.Frame(1.0/60, func() bool { return false })
	}
	came, left := s.Hysteresis().LongestJammed()
	if came == 0 || came > 434.05 || left < 434.05 || left > 1.2*449.42 {
		t.Errorf("it came at %v, and lasted to %v", came, left)
	}
}

func TestUnderEveryLawTheCapsHoldTheCarsToTheirSpeed(t *testing.T) {
	for _, name := range []string{"idm", "fvd", "bando", "human", "acc"} {
		for action, toggle := range map[string]func(*session.Session){
			"pace car": (*session.Session).TogglePaceCar, "limit": (*session.Session).ToggleLimit,
		} {
			s, _ := sessiontest.Open(t, "start=jam&law="+name)
			sessiontest.Skip(s, 300)
			before := s.Run.Traffic().Fastest
			toggle(s)
			caps, fastest := s.Run.Ring.Caps(), 0.0
			sessiontest.Skip(s, 30)
			for range 100 {
				sessiontest.Skip(s, 0.5)
				fastest = max(fastest, s.Run.Ring.Speeds()[s.Scenario.Watch])
			}
			if ceiling := max(caps.Pace, caps.Limit); ceiling >= before || fastest > 1.01*ceiling {
				t.Errorf("%s, %s: at %+v the highest speed went from %v to %v", name, action, caps, before, fastest)
			}
		}
	}
}
