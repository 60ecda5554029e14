package lesson

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"ringroad/assets"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
	"ringroad/ui/internal/panes"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/sessiontest"
)

// stage is something that a visitor does, and what holds some time after.
type stage struct {
	Set, Restart string // links
	Brake        bool
	After        float64
	Collides     bool // in the preset's own stage, it holds for the later ones too
	Holds        []Condition
}

// presetCheck is the entry "check" of a preset. Its own stage begins when the preset opens.
type presetCheck struct {
	stage
	Says []string
	Then []stage
}

// everythingSaid returns the verdict and the words of the view's panes, once the worker has finished.
func everythingSaid(s *session.Session, worker *sessiontest.Worker) (said string) {
	view := panes.Views()[s.Scenario.View]
	for busy := true; busy; busy = worker.Finish() {
		said = fmt.Sprint(s.Verdict())
		for _, pane := range view {
			c := pane.Draw(panes.Request{Session: s, Size: figure.Size{Width: 300, Height: 260}, Density: 1})
			said += fmt.Sprintln(c.Summary, c.Caption, c.Key, c.Instead, c.Note)
		}
	}
	return said
}

func (g stage) play(s *session.Session) {
	switch {
	case g.Set != "":
		s.Input(scenario.ChangesIn(g.Set))
	case g.Restart != "":
		s.Restart(scenario.ChangesIn(g.Restart))
	case g.Brake:
		s.Tap()
	}
	sessiontest.Skip(s, g.After)
}

func (c presetCheck) run(t *testing.T, link string) {
	s, worker := sessiontest.Open(t, link)
	worker.Ignore = []string{jobs.ScanJob, jobs.PlaneJob}
	said := everythingSaid(s, worker)
	unsaid := func(want string) bool { return !strings.Contains(said, want) }
	if strings.Contains(said, "No result") || slices.ContainsFunc(c.Says, unsaid) {
		t.Errorf("%s does not say %q:\n%s", link, c.Says, said)
	}
	for i, g := range append([]stage{c.stage}, c.Then...) {
		g.play(s)
		if len(g.Holds) == 0 || s.Problem != nil || s.Run.Traffic().Collision != (c.Collides || g.Collides) {
			t.Errorf("%s, stage %d: %d conditions, %v, %+v", link, i, len(g.Holds), s.Problem, s.Run.Traffic())
		}
		for _, condition := range g.Holds {
			if !condition.Holds(Observe(s)) {
				t.Errorf("%s, stage %d: not %v, but %v", link, i, condition, condition.read(Observe(s)))
			}
		}
	}
}

func TestEveryPresetDoesWhatItsSentenceSays(t *testing.T) {
	var presets []struct {
		Name, Link string
		Check      presetCheck
	}
	if err := json.Unmarshal(assets.Presets, &presets); err != nil {
		t.Fatal(err)
	}
	for _, p := range presets {
		t.Run(p.Name, func(t *testing.T) {
			plain, err := scenario.FromLink(p.Link)
			if err != nil || !scenario.SameModel(plain.Model, scenario.Default().OfPreset(scenario.PresetNamed(p.Name)).Model) {
				t.Errorf("its link gives another model: %v", err)
			}
			seeds := 1
			if plain.Start == scenario.StartRandom {
				seeds = 6
			}
			for seed := 1; seed <= seeds; seed++ {
				p.Check.run(t, fmt.Sprintf("preset=%s&seed=%d", p.Name, seed))
			}
		})
	}
}

func TestTheExperimentsJamSoonShowsAndNobodyBrakesHard(t *testing.T) {
	const patience, mostAcceleration = 20, 4 // seconds of playback, and m/s²
	s, _ := sessiontest.Open(t, "preset=experiment")
	sessiontest.Skip(s, patience/2*s.Scenario.Speed) // as on a device that manages half the speed
	if traffic := s.Run.Traffic(); traffic.Pattern != live.StopAndGo || traffic.Jams != 1 {
		t.Errorf("no jam to be seen: %+v", traffic)
	}
	s.Restart(nil)
	for ring := s.Run.Ring; ring.Time() < 600; {
		before := slices.Clone(ring.Speeds())
		ring.Step()
		for car, speed := range ring.Speeds() {
			if acceleration := (speed - before[car]) / ring.StepSize(); math.Abs(acceleration) > mostAcceleration {
				t.Fatalf("car %d has %.1f m/s² at %.1f s", car, acceleration, ring.Time())
			}
		}
	}
}

func TestEveryLawOfTheMenuSoonMakesWaves(t *testing.T) {
	for _, named := range scenario.Laws {
		if named.Controller || named.Name == scenario.LawFormula {
			continue
		}
		s, _ := sessiontest.Open(t, "kick=0")
		s.Input(s.Scenario.ChoosingLaw(named.Name))
		sessiontest.Skip(s, 20*s.Scenario.Speed)
		if traffic := s.Run.Traffic(); traffic.Pattern != live.StopAndGo || traffic.Collision {
			t.Errorf("%s: %+v", named.Name, traffic)
		}
	}
}
