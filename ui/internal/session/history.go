package session

import (
	"slices"

	"ringroad/internal/scenario"
)

const mostUndone = 200

// history holds the scenarios that undo and redo lead to, the nearest last.
type history struct {
	past, future []checkpoint
	// The changes of one drag share a checkpoint.
	dragging, dragNoted bool
}

type checkpoint struct {
	scenario.Scenario
	// whole means that the view and the ring's start come back too, as after a preset.
	whole bool
}

func (h *history) note(before scenario.Scenario, whole bool) {
	if h.dragNoted && !whole {
		return
	}
	h.past = append(h.past, checkpoint{before, whole})
	h.past = slices.Delete(h.past, 0, max(len(h.past)-mostUndone, 0))
	h.future, h.dragNoted = nil, h.dragging
}

// noteChange makes a checkpoint, unless the visitor has only looked elsewhere or is following a lesson.
func (s *Session) noteChange(before scenario.Scenario) {
	now := s.Scenario
	if now.Preset != before.Preset && now.Preset != scenario.None {
		s.history.note(before, true)
	} else if !s.Teaching && !sameExperiment(before, now) {
		s.history.note(before, now.LawName != before.LawName && now.NeedsAFreshRing(before))
	}
}

func sameExperiment(a, b scenario.Scenario) bool {
	sameSettings := a.StartSettings == b.StartSettings && a.System() == b.System() && a.Formula == b.Formula
	return sameSettings && scenario.SameModel(a.Model, b.Model) && scenario.SameModel(a.Fleet(), b.Fleet())
}

// Drag says whether a drag is under way. Its changes are undone together, and the panes' axes hold still.
func (s *Session) Drag(on bool) {
	h := &s.history
	if on == h.dragging {
		return
	}
	if last := len(h.past) - 1; h.dragNoted && !h.past[last].whole && sameExperiment(h.past[last].Scenario, s.Scenario) {
		h.past = h.past[:last] // it has ended where it began
	}
	h.dragging, h.dragNoted = on, false
	s.touch()
}

// Dragging reports whether a drag is under way.
func (s *Session) Dragging() bool { return s.history.dragging }

// CanUndo reports whether there is a change to take back. A lesson has its own way back.
func (s *Session) CanUndo() bool { return len(s.history.past) > 0 && !s.Teaching }

// CanRedo reports whether there is an undone change.
func (s *Session) CanRedo() bool { return len(s.history.future) > 0 && !s.Teaching }

// Undo takes back the last change.
func (s *Session) Undo() {
	if s.CanUndo() {
		s.travel(&s.history.past, &s.history.future)
	}
}

// Redo makes the last undone change again.
func (s *Session) Redo() {
	if s.CanRedo() {
		s.travel(&s.history.future, &s.history.past)
	}
}

// travel goes to the last checkpoint of one list, and adds the way back to the other.
func (s *Session) travel(from, to *[]checkpoint) {
	now, goal := s.Scenario, (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, checkpoint{now, goal.whole})
	s.history.dragNoted = false
	next := goal.Scenario
	next.Lesson, next.Step = scenario.None, 0
	if goal.whole {
		next.Theme, next.Present, next.Embed = now.Theme, now.Present, now.Embed
		s.Complain(s.restart(next))
		return
	}
	next.ViewSettings = now.ViewSettings
	next.Units, next.Metres, next.Seconds = goal.Units, goal.Metres, goal.Seconds
	next.Watch, next.Preset = min(now.Watch, next.N-1), goal.Preset
	s.Complain(s.become(next))
}

// Depart is Begin for a preset or a lesson: undo and the browser's Back both return from it.
func (s *Session) Depart(next scenario.Scenario) {
	before := s.Scenario
	s.Begin(next)
	if s.Problem != nil {
		return
	}
	if !s.Teaching {
		s.history.note(before, true)
	}
	s.Departures++
	s.Departed = before.Link()
}

// ResetAll goes back to the first screen's ring. The theme and the presenting mode stay.
func (s *Session) ResetAll() {
	s.Pinned = nil
	s.Depart(s.Scenario.Afresh())
}

// Compare pins the present settings, whose curves then stay as ghosts, or lets them go.
func (s *Session) Compare(on bool) {
	s.Pinned = nil
	if pinned := s.Scenario; on {
		s.Pinned = &pinned
	}
	s.touch()
}
