package session_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

func TestAJamFormsWithinTenSecondsOfTheFirstScreen(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	sessiontest.Skip(s, 10*s.Scenario.Speed)
	if status := s.Status(); status.Headline != "Stop-and-go" || status.Unphysical != "" {
		t.Errorf("got %+v", status)
	}
}

func TestOnlyAChangeOfStartRestarts(t *testing.T) {
	for key, c := range map[string]struct {
		value    any
		restarts bool
	}{
		"L": {50, false}, "n": {5, false}, "ov": {"tanh", false}, "seed": {2, false}, "view": {"measurements", false},
		"start": {"jam", true}, "kick": {0.1, true}, "mode": {2, true},
	} {
		s, _ := sessiontest.Open(t, "start=mode&mode=7")
		sessiontest.Skip(s, 3)
		if err := s.Set(scenario.Changes{key: c.value}); err != nil || (s.Run.Ring.Time() == 0) != c.restarts {
			t.Errorf("%s: time %v, %v", key, s.Run.Ring.Time(), err)
		}
	}
}

func TestBadInputAndViewSettingsLeaveTheRingAlone(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	before := slices.Clone(s.Run.Ring.Positions())
	s.Input(scenario.Changes{"speed": 20, "watch": 3, "L": 44})
	s.Input(scenario.Changes{"L": 50, "alpha": -1})
	if s.Problem == nil || s.Scenario.L != 44 || !slices.Equal(before, s.Run.Ring.Positions()) {
		t.Errorf("problem %v, scenario %s", s.Problem, s.Scenario.Link())
	}
}

func TestANewCarSplitsOffAnOldOne(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	s.Play(false)
	old := slices.Clone(s.Scene().Cars)
	s.Input(scenario.Changes{"n": 23})
	if car := s.Scene().Cars[11]; math.Abs(float64(car.Place-old[11].Place)) > 1e-6 {
		t.Errorf("car 11 jumped from %v to %v", old[11].Place, car.Place)
	}
	for s.Frame(0.1, func() bool { return false }) {
		continue
	}
	if place := s.Scene().Cars[11].Place; math.Abs(float64(place)-11.0/23) > 1e-3 {
		t.Errorf("car 11 ended at %v", place)
	}
}

func TestVerdicts(t *testing.T) {
	for link, want := range map[string]string{
		"":             "Smooth traffic cannot last here. Make the ring (now 44) longer than 52 or shorter than 31, and it can. Uniform flow is unstable: 7 of 11 wave modes grow. It becomes stable above L = 51.8 or below L = 31.2.",
		"L=70":         "Smooth traffic lasts here. Make the ring (now 70) shorter than 51, and jams form by themselves. Uniform flow is stable",
		"L=20":         "too close to move. Make the ring (now 20) longer than 32,",
		"law=idm":      "(now 230 m) longer than 440 m",
		"L=51.8":       "stable above L = 51.81",
		"alpha=6":      "No allowed ring length makes it unstable.",
		"ov=step":      "Under the step law",
		"ov=step&L=22": "on the step law's switch",
	} {
		s, _ := sessiontest.Open(t, link)
		verdict := s.Verdict()
		if got := strings.ReplaceAll(verdict.String(), "\u00a0", " "); !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", link, got, want)
		}
	}
}

// The fold of this ring is at L = 59.46, and its Hopf point at 51.8.
func TestTheVerdictKnowsWhereAJamLasts(t *testing.T) {
	s, worker := sessiontest.Open(t, "")
	for length, lasts := range map[float64]bool{55: true, 59.3: true, 59.7: false, 28: true, 25: false} {
		s.Restart(scenario.Changes{"L": length, "start": map[bool]string{true: "wave", false: "jam"}[lasts]})
		s.Verdict()
		worker.Finish()
		if verdict := s.Verdict(); strings.Contains(verdict.Headline, "so does a jam") != lasts {
			t.Errorf("L = %v: %+v", length, verdict)
		}
		if sessiontest.Skip(s, 4000); (s.Run.Traffic().Jams == 1) != lasts {
			t.Errorf("L = %v: the ring has %+v", length, s.Run.Traffic())
		}
	}
	if worker.Started != 1+3 {
		t.Errorf("%d jobs, want one for the verdict and three for starts", worker.Started)
	}
}

func TestAMissingWaveIsSaid(t *testing.T) {
	s, worker := sessiontest.Open(t, "L=80&start=wave")
	if worker.Finish(); s.Problem == nil || !strings.Contains(s.Problem.Error(), "no wave with 1 jam at L = 80") || !s.Frame(0.1, func() bool { return false }) {
		t.Errorf("got %v", s.Problem)
	}
}

// These are the four regimes of Seidel et al. 2007, table 3.1, and the same with a lorry.
func TestTheVerdictAndTheRingTellTheRegimesApart(t *testing.T) {
	for link, want := range map[string][2]string{
		"L=18":                           {"Uniform flow is stable", "Smooth flow"},
		"L=12":                           {"Smooth traffic cannot last", "Stop-and-go"},
		"L=18&eps=0.1":                   {"A steady pattern at the road works is stable", "Steady pattern"},
		"L=12&eps=0.1":                   {"Jams travel through the road works", "Stop-and-go"},
		"L=16&drivers=0:0.8:0.6":         {"Steady flow is stable. In it all cars would drive at 0.8,", "Smooth flow"},
		"L=10&drivers=0:0.8:0.6":         {"Steady flow is unstable", "Stop-and-go"},
		"L=20&drivers=0:0.8:0.6&eps=0.2": {"A steady pattern", "Steady pattern"},
		"L=10&drivers=0:0.8:0.6&eps=0.1": {"Jams travel through the road works", "Stop-and-go"},
	} {
		s, worker := sessiontest.Open(t, "n=10&ov=tanh&alpha=1&delay=0&"+link)
		s.Verdict()
		worker.Finish()
		sessiontest.Skip(s, 1000)
		if verdict := s.Verdict(); !strings.Contains(verdict.String(), want[0]) || s.Status().Headline != want[1] {
			t.Errorf("%s: %+v, %+v", link, verdict, s.Status())
		}
	}
}

func TestARingStartedOnARotationStaysOnIt(t *testing.T) {
	for _, link := range []string{"L=44&eps=0.2", "n=5&L=12&eps=0.2&spread=0.1"} {
		s, worker := sessiontest.Open(t, link+"&start=rotation")
		task := s.Rotations()
		worker.Finish()
		before := slices.Clone(s.Run.Ring.Positions())
		s.Run.Ring.AdvanceTo(task.Result.Found[0].Period)
		for car, x := range s.Run.Ring.Positions() {
			if math.Abs(x-before[car]-s.Scenario.L) > 1e-3 {
				t.Fatalf("%s: car %d went %v", link, car, x-before[car])
			}
		}
	}
}

// No allowed setting is known to diverge, so the test breaks a speed itself.
func TestADivergedRingIsResetBeforeAnyoneSeesIt(t *testing.T) {
	for _, broken := range []float64{math.NaN(), math.Inf(1), 1e300} {
		s, _ := sessiontest.Open(t, "eps=0.1")
		s.Run.Ring.Speeds()[3] = broken
		s.Frame(0.2, func() bool { return false })
		if s.Playing || s.Problem == nil || !strings.Contains(s.Problem.Error(), "diverged") || !(slices.Max(s.Run.Ring.Speeds()) < 1) {
			t.Errorf("%v: %v, speeds %v", broken, s.Problem, s.Run.Ring.Speeds())
		}
		if s.Play(true); !s.Frame(0.2, func() bool { return false }) || s.Run.Ring.Time() < 0.9 {
			t.Errorf("%v: the ring does not come back", broken)
		}
	}
}

func TestCarsBehindALorryOnAnEmptyRoadAreCatchingUp(t *testing.T) {
	s, _ := sessiontest.Open(t, "L=1100&drivers=0:0.8:0.6")
	sessiontest.Skip(s, 100)
	if got := s.Status().Headline; got != "Catching up" || s.Run.Traffic().Jams != 0 {
		t.Errorf("got %q and %+v", got, s.Run.Traffic())
	}
}
