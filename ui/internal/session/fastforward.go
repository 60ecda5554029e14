package session

// Durations are in the law's time scale, and speeds in that a second.
const (
	fastForwardSpeed = 600
	// The count flickers while a jam comes or goes. That is worth watching, so it runs
	// slower, until the new count has held for a while.
	watchingSpeed, heldCount = 30, 60
	// A stable pattern never changes, so it gives up in the end.
	longestFastForward = 20000
)

// fastForward runs the ring until the number of jams changes.
type fastForward struct {
	on, watching bool
	jams         int
	until        float64
}

// FastForwarding reports whether the ring is being fast-forwarded.
func (s *Session) FastForwarding() bool { return s.forward.on }

// FastForward starts or stops running the ring quickly until a jam appears or disappears.
func (s *Session) FastForward(on bool) {
	s.Play(true)
	until := s.Run.Ring.Time() + longestFastForward*s.Scenario.Scales().Time
	s.forward = fastForward{on: on, jams: s.Run.Traffic().Jams, until: until}
}

// playbackSpeed also ends a fast-forward that has done its work.
func (s *Session) playbackSpeed() float64 {
	f, now := &s.forward, s.Run.Ring.Time()
	timeScale := s.Scenario.Scales().Time
	if jams := s.Run.Traffic().Jams; f.on && jams != f.jams {
		f.watching, f.jams, f.until = true, jams, now+heldCount*timeScale
	}
	if f.on && now > f.until {
		f.on = false
		s.touch()
	}
	switch {
	case s.drive.Running:
		return s.drive.speed()
	case s.Hurried:
		return max(fastForwardSpeed*timeScale, s.Scenario.Speed)
	case !f.on && s.Leisurely:
		return min(s.Scenario.Speed, s.Scenario.LeisurelySpeed())
	case !f.on:
		return s.Scenario.Speed
	case f.watching:
		return max(watchingSpeed*timeScale, s.Scenario.Speed)
	default:
		return max(fastForwardSpeed*timeScale, s.Scenario.Speed)
	}
}
