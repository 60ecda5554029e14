package session

import (
	"slices"

	"ringroad/internal/fit"
	"ringroad/internal/jobs"
	"ringroad/internal/recording"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
)

// Data is a recording, and what the visitor has chosen in it.
type Data struct {
	Source jobs.Source
	Notes  []string
	// From and To bound the stretch that counts, and Now is the time on show. They are shares of the duration.
	From, To, Now float64
	// Car is the follower on show.
	Car int
	Fit Fitting

	assumptions []recording.Assumption
	head        []string
	preview     *recording.Recording
	view        inLawUnits
	// shortened holds the car length that did not fit this recording, and the one that replaced it.
	shortened struct{ from, to float64 }
	summary   Task[jobs.Measured]
	following Task[fit.Following]
	outcome   Task[fit.Outcome]
}

// inLawUnits is the preview for one system of units, with the sizes that its picture needs.
type inLawUnits struct {
	*recording.Recording
	system                    units.System
	fastest, shortest, extent float64
}

func newData(source jobs.Source, opened *jobs.Opened) *Data {
	d := &Data{Source: source, Notes: opened.Notes, To: 1, assumptions: opened.Assumptions, head: opened.Head, preview: opened.Preview}
	d.Car = d.preview.Followers() - 1
	return d
}

func (d *Data) stop() {
	d.summary.Stop()
	d.following.Stop()
	d.outcome.Stop()
	d.Fit.stop()
}

// Replaying reports whether the ring shows the recording, and not the simulation.
func (s *Session) Replaying() bool {
	return s.Data != nil && s.Scenario.View == scenario.ViewData && !s.Teaching
}

// Recording returns its preview in the law's units. There must be one.
func (s *Session) Recording() *recording.Recording { return s.recorded().Recording }

func (s *Session) recorded() *inLawUnits {
	view, system := &s.Data.view, s.Scenario.System()
	if view.Recording != nil && view.system == system {
		return view
	}
	rec := s.Data.preview.InUnits(system.Metres, system.Seconds)
	*view = inLawUnits{Recording: rec, system: system, shortest: rec.ShortestHeadway()}
	for _, car := range rec.Cars {
		view.fastest = max(view.fastest, slices.Max(car.V))
	}
	for i, front := range rec.Cars[len(rec.Cars)-1].X {
		view.extent = max(view.extent, front-rec.Cars[0].X[i])
	}
	return view
}

// Stretch returns the one that counts, in the law's units.
func (s *Session) Stretch() recording.Stretch {
	rec := s.Recording()
	stretch := recording.Stretch{From: s.Data.From * rec.Duration(), To: s.Data.To * rec.Duration()}
	if s.Data.To == 1 { // the preview may end a little early
		stretch.To += rec.Step
	}
	return stretch
}

// SetStretch takes shares of the duration. If they come too close, the one that has not moved gives way.
func (s *Session) SetStretch(from, to float64) {
	const fewestSteps = 8
	d := s.Data
	least := min(max(fewestSteps/float64(d.preview.Samples()-1), 0.01), 1)
	if from != d.From {
		from = min(max(from, 0), 1-least)
		to = max(to, from+least)
	} else {
		to = min(max(to, least), 1)
		from = min(from, to-least)
	}
	d.From, d.To, d.Now = from, to, min(max(d.Now, from), to)
	s.touch()
}

// ShowCar chooses the follower on show.
func (s *Session) ShowCar(car int) {
	s.Data.Car = min(max(car, 0), s.Data.preview.Followers()-1)
	s.touch()
}

// onlyUnits is a scenario for a job that needs no more than the units of this one.
func (s *Session) onlyUnits() scenario.Scenario {
	of, system := scenario.Default(), s.Scenario.System()
	if system.Real() {
		of.Units, of.Metres, of.Seconds = scenario.UnitsReal, system.Metres, system.Seconds
	}
	return of
}

// onlyDrivers is one for a job that needs the drivers too.
func (s *Session) onlyDrivers() scenario.Scenario {
	of := scenario.OfAnyLength(s.Recording().RingFor(s.Scenario.Model))
	of.Units, of.Metres, of.Seconds = s.Scenario.Units, s.Scenario.Metres, s.Scenario.Seconds
	return of
}

// Summary asks what the stretch amounts to.
func (s *Session) Summary() *Task[jobs.Measured] {
	s.Data.summary.Want(s, jobs.SummaryJob, s.onlyUnits(), s.Stretch())
	return &s.Data.summary
}

// Following asks how the drivers follow the measured leaders.
func (s *Session) Following() *Task[fit.Following] {
	s.Data.following.Want(s, jobs.FollowJob, s.onlyDrivers(), jobs.FollowOptions{Stretch: s.Stretch(), Shown: s.Data.Car})
	return &s.Data.following
}

// Outcome asks what the drivers come to on the recording's ring.
func (s *Session) Outcome() *Task[fit.Outcome] {
	s.Data.outcome.Want(s, jobs.SettleJob, s.onlyDrivers(), s.Stretch())
	return &s.Data.outcome
}
