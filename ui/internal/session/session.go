// Package session is the page's state without the page: the scenario, the ring
// that runs it, and the analyses under way.
package session

import (
	"errors"
	"fmt"

	"ringroad/analysis"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/scene"
	"ringroad/internal/units"
	"ringroad/sim/law"
	"ringroad/ui/internal/live"
)

// StepDuration is how many of the law's time units the Step button advances by, to within one of the model's steps.
const StepDuration = 0.5

// Session is what one visitor has on show.
type Session struct {
	Scenario scenario.Scenario
	Run      *live.Run
	Playing  bool
	// Revision grows whenever the scenario, the run or a result is replaced.
	Revision int
	// Problem is what was wrong with the visitor's last input, or nil.
	Problem error
	// Brakes and Limits count how often the visitor has braked a car, and put up the speed limit.
	Brakes, Limits int
	// Departures counts the presets and lessons that have been opened, and Departed is the link before the last.
	Departures int
	Departed   string
	// Pinned holds the settings that are being compared with, or nil.
	Pinned *scenario.Scenario
	// Marks says which of the ring's marks are of use now.
	Marks Marks
	// Teaching means that a lesson is under way. It may cap the playback at a speed at which cars can be followed, or hurry it.
	Teaching, Leisurely, Hurried bool
	// Data is the visitor's recording, and Opening a file that is being read or cannot be. Either may be nil.
	Data    *Data
	Opening *Opening

	history     history
	worker      Worker
	onChange    func()
	scene       scene.Scene
	glide       glide
	linear      linearFacts
	lasting     Task[analysis.Range]
	rotations   Task[jobs.Rotations]
	steady      Task[jobs.Steady]
	steadyCurve Task[jobs.SteadyCurve]
	mixed       mixedFacts
	prospect    Task[jobs.Prospect]
	fewest      Task[jobs.Fewest]
	frameTime   float64 // the model time in a frame, smoothed
	drive       Hysteresis
	forward     fastForward
	diverged    bool   // and has not been played since
	cancelStart func() // set while the ring waits for its wave
}

// New opens a link. onChange is called whenever there is something new to draw.
func New(link string, worker Worker, onChange func()) (*Session, error) {
	s := &Session{Playing: true, worker: worker, onChange: onChange}
	s.Open(link)
	if s.Run == nil {
		return nil, s.Problem
	}
	return s, nil
}

// Open restarts the ring with a link's scenario.
func (s *Session) Open(link string) {
	next, problem := scenario.FromLink(link)
	before, first := s.Scenario, s.Run == nil
	if err := s.restart(next); err != nil {
		problem = err
	} else if !first && !s.Teaching && !sameExperiment(before, next) {
		s.history.note(before, true)
	}
	s.Complain(problem)
}

// Set acts on the running ring. A change to how the ring starts restarts it, as does a quite different law.
// On an error nothing has changed.
func (s *Session) Set(changes scenario.Changes) error {
	before := s.Scenario
	err := s.setUnnoted(changes)
	if err == nil && s.Replaying() && s.Scenario.LawName != before.LawName { // the law has brought its own ring
		err = s.setUnnoted(s.recordedRing())
	}
	if err == nil {
		s.noteChange(before)
	}
	return err
}

// setUnnoted is Set for a change that cannot be undone, as it is not the visitor's.
func (s *Session) setUnnoted(changes scenario.Changes) error {
	next, err := s.Scenario.With(changes)
	if err != nil {
		return err
	}
	return s.become(next)
}

func (s *Session) become(next scenario.Scenario) error {
	old := s.Scenario
	newMode := next.Start == scenario.StartMode && next.Mode != min(old.Mode, next.N/2)
	newSeed := next.Start == scenario.StartRandom && next.Seed != old.Seed
	newGap := next.Start == scenario.StartGap && next.Gap != old.Gap && next.N == old.N
	newPreset := next.Preset != old.Preset && next.Preset != scenario.None
	newStart := next.Start != old.Start || next.Kick != old.Kick || newMode || newSeed || newGap
	if newPreset || newStart || next.NeedsAFreshRing(old) {
		return s.restart(next)
	}
	if !scenario.SameModel(old.Model, next.Model) {
		s.stopAwaiting()
		s.drive.Running = false
		if err := s.Run.Change(next.Model); err != nil {
			return err
		}
		if !scenario.SameModel(old.Manual(), next.Manual()) {
			s.Run.ForgetRides()
		}
		if next.N != old.N {
			s.glide.begin(s.scene.Cars, s.Run, next.N)
		}
	}
	s.Scenario = next
	s.equipRun()
	s.touch()
	return nil
}

// Retype puts a role's formula in force. A ring that had stopped because its law diverged tries again.
func (s *Session) Retype(role scenario.Role, formula string) error {
	if err := s.Set(scenario.Typing(role, formula)); err != nil {
		if mistake, ok := errors.AsType[*law.SyntaxError](err); ok {
			return mistake
		}
		return err
	}
	if s.diverged {
		s.Restart(nil)
		s.Play(true)
	}
	s.Complain(nil)
	return nil
}

// Input is Set for a visitor: an error becomes the problem on show.
func (s *Session) Input(changes scenario.Changes) { s.Complain(s.Set(changes)) }

// Restart starts the ring afresh, after the changes if there are any.
func (s *Session) Restart(changes scenario.Changes) {
	if s.Replaying() {
		s.Data.Now = s.Data.From
	}
	before := s.Scenario
	next, err := before.With(changes)
	if err == nil {
		err = s.restart(next)
	}
	s.noteChange(before)
	s.Complain(err)
}

// Begin starts the ring afresh with a whole scenario.
func (s *Session) Begin(next scenario.Scenario) { s.Complain(s.restart(next)) }

func (s *Session) restart(next scenario.Scenario) error {
	start, err := next.Initial()
	if err != nil {
		return err
	}
	run, err := live.New(next.Model, start)
	if err != nil {
		return err
	}
	s.stopAwaiting()
	s.Scenario, s.Run, s.glide, s.forward = next, run, glide{}, fastForward{}
	s.drive.Running = false
	s.equipRun()
	if next.StartsOnASolution() {
		s.awaitWave()
	}
	s.touch()
	return nil
}

// equipRun gives the run what the scenario holds besides its model.
func (s *Session) equipRun() {
	s.Run.PlaceDetector(s.Scenario.Detector)
	s.Run.SetCaps(s.Scenario.Caps())
	s.Run.HardBraking = s.Scenario.HardBraking()
}

// Complain sets the problem on show, or clears it with nil.
func (s *Session) Complain(problem error) {
	s.Problem = problem
	s.touch()
}

// Play starts or pauses the ring.
func (s *Session) Play(playing bool) {
	s.Playing, s.forward, s.diverged = playing, fastForward{}, false
	s.touch()
}

// Step pauses the ring and moves it on a little.
func (s *Session) Step(expired func() bool) {
	if duration := StepDuration * s.Scenario.TimeUnit(); s.Replaying() {
		s.replay(duration)
	} else {
		s.Run.Owe(duration)
		s.Run.CatchUp(expired)
		s.resetIfDiverged()
	}
	s.Play(false)
}

// Frame moves on by so many seconds, and reports whether another frame should follow.
func (s *Session) Frame(seconds float64, expired func() bool) (moving bool) {
	if s.Replaying() {
		s.frameTime = 0
		if s.Playing {
			s.frameTime = min(seconds, longestFrame) * s.Scenario.Speed
			s.replay(s.frameTime)
		}
		return s.Playing
	}
	if s.awaitingWave() {
		return false
	}
	caps := s.Run.Ring.Caps()
	if s.Playing {
		began := s.Run.Ring.Time()
		s.Run.Play(seconds, s.playbackSpeed(), expired)
		s.frameTime += (s.Run.Ring.Time() - began - s.frameTime) / 10
		s.continueDrive()
	} else {
		s.frameTime = 0
		s.Run.CatchUp(expired)
	}
	s.resetIfDiverged()
	if caps != s.Run.Ring.Caps() { // the speed limit has run out
		s.touch()
	}
	gliding := s.glide.advance(seconds)
	return s.Playing || gliding || s.Run.Behind()
}

// resetIfDiverged puts a ring that has blown up back at its start, before anything can read it.
func (s *Session) resetIfDiverged() {
	if !s.Run.Diverged() {
		return
	}
	cause, remedy := "the model diverged", "Try milder settings, and press Play to restart"
	if s.Scenario.LawName == scenario.LawFormula {
		cause, remedy = "the formula diverged or gave no number", "Mend it, or try other settings and press Play"
	}
	when := s.Say(units.Time, s.Run.Ring.Time(), 3)
	problem := fmt.Errorf("%s at time %s, so the ring is back at its start. %s", cause, when, remedy)
	err := s.restart(s.Scenario)
	s.Play(false)
	s.diverged = true
	s.Complain(errors.Join(problem, err))
}

// Redraw says that something has changed which the session does not hold itself.
func (s *Session) Redraw() { s.touch() }

func (s *Session) touch() {
	s.Revision++
	s.onChange()
}
