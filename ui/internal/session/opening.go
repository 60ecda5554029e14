package session

import (
	"errors"
	"sync/atomic"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/recording"
	"ringroad/internal/scenario"
)

// Opening is a file that is being read, or that has a problem. Until it is read, the recording on show stays.
type Opening struct {
	Source jobs.Source
	jobs.Opened
	abandon func()
}

var filesOpened atomic.Int32

var errAbandoned = errors.New("the reading was stopped, or another file was opened")

// Load reads a file, or the example if that is nil, and shows its recording.
// If done is set, it gets the JSON of the facts or the problem, which the page then does not show.
func (s *Session) Load(name string, file jobs.File, options recording.Options, done func(facts []byte, err error)) {
	s.read(jobs.Source{Serial: int(filesOpened.Add(1)), Name: name, File: file, Options: options}, done)
}

// Assume reads the file again with other values for some assumptions. With nil it forgets all that were given.
func (s *Session) Assume(changes recording.Options) {
	source := s.Source()
	if s.Opening != nil {
		source = &s.Opening.Source
	}
	if source == nil {
		return
	}
	again := *source
	again.Options = nil
	if changes != nil {
		again.Options = source.Options.With(changes)
	}
	s.read(again, nil)
}

// Assumptions returns those of the file with a problem, or else of the recording.
func (s *Session) Assumptions() []recording.Assumption {
	switch {
	case s.Opening != nil:
		return s.Opening.Assumptions
	case s.Data != nil:
		return s.Data.assumptions
	}
	return nil
}

// Head returns the first rows of the same file.
func (s *Session) Head() []string {
	switch {
	case s.Opening != nil:
		return s.Opening.Head
	case s.Data != nil:
		return s.Data.head
	}
	return nil
}

// Source returns that of the recording, or nil.
func (s *Session) Source() *jobs.Source {
	if s.Data == nil {
		return nil
	}
	return &s.Data.Source
}

// Abandon stops reading a file, or gives up one with a problem.
func (s *Session) Abandon() {
	if o := s.Opening; o != nil {
		s.Opening = nil
		o.abandon()
		s.touch()
	}
}

func (s *Session) read(source jobs.Source, done func(facts []byte, err error)) {
	o := &Opening{Source: source}
	if s.Opening != nil && s.Opening.Source.Serial == source.Serial || s.Data != nil && s.Data.Source.Serial == source.Serial {
		o.Assumptions, o.Head = s.Assumptions(), s.Head() // their controls stay meanwhile
	}
	s.Abandon()
	s.Opening = o
	cancel := send(s, jobs.Request{Job: jobs.OpenJob, Source: &o.Source}, nil, func(opened *jobs.Opened, last bool, err error) {
		if !last {
			o.Share = opened.Share
			return
		}
		if err == nil && opened.Problem != "" {
			o.Opened, err = *opened, errors.New(opened.Problem)
		}
		s.finishOpening(opened, err, done)
	})
	o.abandon = func() {
		cancel()
		if done != nil {
			done(nil, errAbandoned)
		}
	}
	s.touch()
}

func (s *Session) finishOpening(opened *jobs.Opened, err error, done func(facts []byte, err error)) {
	const fewestWorthShowing = 2 // the encoding alone explains nothing
	o := s.Opening
	s.Opening = nil
	switch {
	case err == nil:
		s.adopt(o.Source, opened)
		if done != nil {
			done(opened.Facts, nil)
		}
	case done != nil:
		done(nil, err)
	case o.Problem != "" && (len(o.Assumptions) >= fewestWorthShowing || o.Source.Options != nil):
		s.Opening = o
	default:
		s.Complain(err)
	}
}

// adopt shows a recording, and gives the scenario its ring and a law in its units.
func (s *Session) adopt(source jobs.Source, opened *jobs.Opened) {
	const replaySpeed = 3
	before := s.Scenario
	changes := scenario.Changes{"view": scenario.ViewData, "lesson": scenario.None, "step": 0, "show": scenario.ShowAll, "speed": replaySpeed}
	if old := s.Data; old != nil {
		old.stop()
		if old.shortened.to == before.CarLength && old.shortened.from > 0 {
			changes["length"] = old.shortened.from
		}
	}
	s.Data = newData(source, opened)
	if !opened.Preview.ModelUnits && !before.InMetres() {
		changes["law"] = scenario.StandIn
	}
	err := s.setUnnoted(changes)
	if err == nil {
		err = s.setUnnoted(s.recordedRing())
	}
	s.noteChange(before)
	s.Complain(err)
}

// recordedRing returns the changes that put the drivers on the recording's ring, and leave nothing else on it.
func (s *Session) recordedRing() scenario.Changes {
	const digits, tightest = 5, 0.5 // of the mean headway: the longest that a car is made if it must be shortened
	rec, m := s.Recording(), s.Scenario.Model
	if rec.AddedLength == 0 && m.CarLength >= rec.MeanHeadway() {
		m.CarLength = numeral.Round(min(max(rec.ShortestHeadway(), 0), tightest*rec.MeanHeadway()), 1)
		s.Data.shortened.from, s.Data.shortened.to = s.Scenario.CarLength, m.CarLength
	}
	m = rec.RingFor(m)
	return scenario.Changes{
		"n": m.N, "L": numeral.Round(m.L, digits), "length": m.CarLength,
		"eps": 0, "spread": 0, "drivers": []any{}, "auto": 0, "pacer": scenario.NoCar,
	}
}

// PutOnTheRing lets the drivers loose on the recording's ring, with the usual analyses.
func (s *Session) PutOnTheRing() {
	changes := s.recordedRing()
	changes["view"], changes["speed"] = scenario.ViewOnset, s.Scenario.UsualSpeed()
	changes["start"] = scenario.StartJam
	next, err := s.Scenario.With(changes)
	if err != nil {
		s.Complain(err)
		return
	}
	s.Depart(next)
}
