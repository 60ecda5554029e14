package session

import (
	"math"
	"strconv"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/live"
)

// Status says in plain words what the ring is doing now.
type Status struct {
	Headline, Detail string
	// Undirected is the detail without which way a jam moves.
	Undirected string
	// Unphysical warns of collisions and reversing, if there are any.
	Unphysical string
	// Slow says so if the machine cannot keep up with the playback speed.
	Slow string
}

// Status describes the running ring.
func (s *Session) Status() Status {
	if s.Replaying() {
		return s.replayStatus()
	}
	traffic := s.Run.Traffic()
	status := Status{Unphysical: unphysical(traffic)}
	speeds := "Speeds from " + s.bareSpeed(traffic.Slowest) + " to " + s.speed(traffic.Fastest)
	switch traffic.Pattern {
	case live.Standstill:
		status.Headline, status.Detail = "Standstill", "No car is moving"
	case live.Smooth:
		status.Headline, status.Detail = "Smooth flow", "All cars drive at about "+s.speed((traffic.Slowest+traffic.Fastest)/2)
	case live.CatchingUp:
		status.Headline, status.Detail = "Catching up", "Faster cars close in on a slower one. "+speeds
	case live.Ripples:
		status.Headline, status.Detail = "Ripples", speeds
	case live.Waves:
		status.Headline, status.Detail = "Waves", s.motion(traffic, "slow stretch", "slow stretches")
	case live.StopAndGo:
		status.Headline, status.Detail = "Stop-and-go", s.motion(traffic, "jam", "jams")
	}
	if s.Scenario.Eps > 0 && traffic.Pattern > live.Smooth {
		status.Detail = "So far, not every lap is alike. " + speeds
		if s.Run.Standing() {
			status.Headline, status.Detail = "Steady pattern", "It stays in place, and every lap is alike. "+speeds
		}
	}
	if s.awaitingWave() {
		return Status{Headline: "One moment", Detail: "Finding the " + s.Scenario.Start + " to start on"}
	}
	if s.forward.on && !s.forward.watching {
		status.Detail = "Fast-forwarding until a jam comes or goes"
	}
	if s.Run.Holding() {
		status.Headline, status.Detail = "Braking", "Car "+strconv.Itoa(s.Scenario.Watch)+" brakes until you let go"
	} else if !s.Playing && s.Run.Ring.Braking(s.Scenario.Watch) {
		status.Detail = "Car " + strconv.Itoa(s.Scenario.Watch) + " brakes when the ring plays"
	}
	status.Undirected, _, _ = strings.Cut(status.Detail, ", moving")
	if pace := s.Run.Pace(); s.Playing && !s.FastForwarding() && !s.drive.Running && pace < 0.8 {
		status.Slow = "This device manages about " + s.Scenario.System().Number(units.Time, pace*s.Scenario.Speed, 1) + "×"
	}
	return status
}

func (s *Session) motion(traffic live.Traffic, one, many string) string {
	what := numeral.Short(float64(traffic.Jams), 1) + " " + many
	if traffic.Jams == 1 {
		what = "1 " + one
	}
	switch speed := traffic.JamSpeed; {
	case math.IsNaN(speed):
		return what
	case s.JamDirection() == 0:
		return what + ", staying in place"
	case speed < 0:
		return what + ", moving backwards at " + s.speed(-speed)
	default:
		return what + ", moving forwards at " + s.speed(speed)
	}
}

// Say writes a value to so many digits, in the units on show.
func (s *Session) Say(q units.Quantity, value float64, digits int) string {
	return s.Scenario.System().Say(q, value, digits)
}

// speed writes one with its unit. The model's own unit means nothing to a visitor, so there it is a share of the top speed.
func (s *Session) speed(value float64) string {
	if !s.Scenario.System().Real() {
		return s.bareSpeed(value) + "\u00a0% of top speed"
	}
	return s.Scenario.System().With(units.Speed, s.bareSpeed(value))
}

func (s *Session) bareSpeed(value float64) string {
	if !s.Scenario.System().Real() {
		return numeral.Short(math.Round(100*value/s.Scenario.Scales().Speed)+0, 6)
	}
	return s.steadily(units.Speed, value)
}

// steadily writes a speed or a flow to about a hundredth of its greatest, so that the text does not flicker.
func (s *Session) steadily(q units.Quantity, value float64) string {
	factor := s.Scenario.System().Factor(q)
	scales := s.Scenario.Scales()
	greatest := scales.Speed
	if q == units.Flow {
		greatest /= scales.Length
	}
	grain := math.Pow(10, math.Round(math.Log10(greatest*factor))-2)
	return numeral.Short(math.Round(value*factor/grain)*grain+0, 6)
}

func unphysical(traffic live.Traffic) string {
	var what []string
	if traffic.Collision {
		what = append(what, "have collided")
	}
	if traffic.Reversing {
		what = append(what, "drive backwards")
	}
	if what == nil {
		return ""
	}
	return "Cars marked ✕ " + strings.Join(what, " or ") + ". The model is unphysical there, and runs on. More room or other settings prevent that."
}

// JamDirection is 1 if the jams move with the cars, −1 if against them, and 0 if they stay in place or have not been followed for long.
func (s *Session) JamDirection() float64 {
	if speed := s.Run.Traffic().JamSpeed; math.Abs(speed) >= s.Scenario.Scales().Speed/100 {
		return math.Copysign(1, speed)
	}
	return 0
}
