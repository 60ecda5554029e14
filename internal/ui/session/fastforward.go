package session

const (
	fastForwardSpeed = 600 // time units a second
	// It gives up after this much model time, as a stable pattern never changes.
	longestFastForward = 20000
)

// fastForward runs the ring until the number of jams changes.
type fastForward struct {
	on    bool
	jams  int
	until float64
}

// FastForwarding reports whether the ring is being fast-forwarded.
func (s *Session) FastForwarding() bool { return s.forward.on }

// FastForward starts or stops running the ring quickly until a jam appears or disappears.
func (s *Session) FastForward(on bool) {
	s.Play(true)
	s.forward = fastForward{on, s.Run.Traffic().Jams, s.Run.Ring.Time() + longestFastForward}
}

// playbackSpeed also ends a fast-forward that has done its work.
func (s *Session) playbackSpeed() float64 {
	if f := &s.forward; f.on && (s.Run.Traffic().Jams != f.jams || s.Run.Ring.Time() > f.until) {
		f.on = false
		s.touch()
	}
	if s.forward.on {
		return fastForwardSpeed
	}
	return s.Scenario.Speed
}
