package session

import (
	"math"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/recording"
	"ringroad/internal/scene"
	"ringroad/internal/units"
)

// After a stall of more than so many seconds, the replay goes on from where it was.
const longestFrame = 0.25

// replay moves on through the stretch, and from its end back to its start.
func (s *Session) replay(duration float64) {
	d := s.Data
	d.Now += duration / s.Recording().Duration()
	if d.Now > d.To || d.Now < d.From {
		d.Now = d.From
	}
}

// Seek shows a share of the recording's duration.
func (s *Session) Seek(share float64) {
	s.Data.Now = min(max(share, s.Data.From), s.Data.To)
	s.onChange()
}

// Time returns that of the ring on show.
func (s *Session) Time() float64 {
	if s.Replaying() {
		return s.Data.Now * s.Recording().Duration()
	}
	return s.Run.Ring.Time()
}

// State returns the cars of the ring on show.
func (s *Session) State() jobs.State {
	if !s.Replaying() {
		return jobs.StateOf(s.Run.Ring)
	}
	state := jobs.State{T: s.Time()}
	for car := range s.Recording().Cars {
		x, v := s.Recording().At(car, state.T)
		state.X, state.V = append(state.X, x), append(state.V, v)
	}
	return state
}

// RecordedFullSpeed is the speed at which a recording's colours end.
func (s *Session) RecordedFullSpeed() float64 { return max(s.recorded().fastest, 1e-9) }

// PlatoonExtent is the furthest that a recording's last car ever is behind its first.
func (s *Session) PlatoonExtent() float64 { return s.recorded().extent }

// FullSpeedInWords names the end of the ring's scale of colours.
func (s *Session) FullSpeedInWords() string {
	if s.Replaying() {
		return s.Say(units.Speed, s.RecordedFullSpeed(), 2)
	}
	return s.Scenario.FullSpeedInWords()
}

// replayScene lays a platoon along an open arc, on which its leader stays in place.
func (s *Session) replayScene() *scene.Scene {
	const leaderPlace, platoonShare, fill = 0.92, 0.82, 0.95
	view, now, full := s.recorded(), s.Time(), s.RecordedFullSpeed()
	length, origin := view.L, 0.0
	if !view.Ring() {
		front, _ := view.At(len(view.Cars)-1, now)
		length = max(view.extent/platoonShare, 8*view.MeanHeadway())
		origin = front - leaderPlace*length
	}
	room := fill * max(view.shortest, view.MeanHeadway()/4)
	carLength := min(s.Scenario.CarLength, room)
	s.scene = scene.Scene{
		Length: float32(length / room), CarLength: float32(carLength / length), Detector: scene.NoDetector, Open: !view.Ring(),
		WorksWidth: s.scene.WorksWidth, Cars: s.scene.Cars[:0],
	}
	if view.Ring() {
		s.scene.Stride = float32(s.frameTime * full / length)
	}
	for j := range view.Cars {
		x, v := view.At(j, now)
		place := (x - origin - carLength/2) / length
		s.scene.Cars = append(s.scene.Cars, scene.Car{Place: float32(place - math.Floor(place)), Speed: float32(v / full)})
	}
	s.scene.Cars[s.Data.Car].Marks = scene.Watched
	return &s.scene
}

func (s *Session) replayStatus() Status {
	status, summary := Status{Headline: "Recording"}, s.Summary()
	if s.Data.Source.File == nil {
		status.Headline = "Simulated"
	}
	if summary.Result == nil {
		return status
	}
	say := func(speed float64) string { return s.Say(units.Speed, speed, 2) }
	status.Detail = "Mean speed " + say(summary.Result.MeanSpeed) + ". "
	what := "Swings move"
	if s.Recording().Ring() {
		what = "Jams move"
	}
	switch speed := summary.Result.JamSpeed; {
	case speed == nil:
		status.Detail += "No jam travels"
	case *speed < 0:
		status.Detail += what + " backwards at " + say(-*speed)
	default:
		status.Detail += what + " forwards at " + say(*speed)
	}
	return status
}

// Described says in a line what the recording is of.
func (s *Session) Described() string {
	rec, system := s.Recording(), s.Scenario.System()
	road := "an open road"
	if rec.Ring() {
		road = "a ring of " + system.Say(units.Length, rec.L, 3)
	}
	return numeral.Count(len(rec.Cars), "car") + " on " + road + ", for " + system.Say(units.Time, rec.Duration(), 3) + "."
}

// growthInWords says what a platoon does to its leader's swing.
func growthInWords(swings []float64) string {
	growth := recording.Growth(swings)
	if !(growth > 0) {
		return "The leader does not swing."
	}
	return "From car to car, the recorded swing is multiplied by " + numeral.Short(growth, 3) + "."
}
