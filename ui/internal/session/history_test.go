package session_test

import (
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/sessiontest"
)

func TestUndoRetracesEveryChangeAndRedoReturns(t *testing.T) {
	s, _ := sessiontest.Open(t, "theme=dark")
	links := []string{s.Scenario.Link()}
	for _, change := range []func(){
		func() { s.Input(scenario.Changes{"L": 50}) },
		func() {
			s.Drag(true)
			for cars := 21; cars > 10; cars-- {
				s.Input(scenario.Changes{"n": cars})
			}
			s.Drag(false)
		},
		func() { s.Input(s.Scenario.ChoosingLaw("idm")) },
		func() { s.Input(scenario.Changes{"params.T": 1.5}) },
		func() { s.Depart(s.Scenario.OfPreset(scenario.PresetNamed("bistable"))) },
		s.TogglePaceCar,
		s.ResetAll,
	} {
		change()
		links = append(links, s.Scenario.Link())
	}
	for i := len(links) - 2; i >= 0; i-- {
		if s.Undo(); s.Scenario.Link() != links[i] || s.Problem != nil || len(s.Run.Ring.Speeds()) != s.Scenario.N {
			t.Fatalf("undone to %s, want %s: %v", s.Scenario.Link(), links[i], s.Problem)
		}
	}
	if s.CanUndo() {
		t.Error("there is more to undo")
	}
	for _, want := range links[1:] {
		if s.Redo(); s.Scenario.Link() != want {
			t.Fatalf("redone to %s, want %s", s.Scenario.Link(), want)
		}
	}
}

func TestUndoLeavesTheViewAndTheTrafficAlone(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	s.Input(scenario.Changes{"delay": 0})
	s.Input(scenario.Changes{"view": "waves", "speed": 20})
	s.Input(scenario.Changes{"delay": -1})
	sessiontest.Skip(s, 5)
	if s.Undo(); s.Scenario.Link() != "v=1&speed=20&view=waves" || s.Run.Ring.Time() == 0 || s.CanUndo() {
		t.Errorf("got %s at time %v", s.Scenario.Link(), s.Run.Ring.Time())
	}
	if s.Input(scenario.Changes{"L": 50}); s.CanRedo() {
		t.Error("a new change leaves something to redo")
	}
}
