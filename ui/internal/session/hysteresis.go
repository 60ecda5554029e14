package session

import (
	"math"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/sim"
	"ringroad/ui/internal/live"
)

const (
	// L goes each way in this many stages.
	hysteresisStages = 50
	// The ring first calms down at the greatest length, for as long as so many stages.
	calmingStages = 10
	// The whole drive takes about this long, if the machine keeps up.
	hysteresisSeconds = 22
)

// Stage is what the ring did at one length.
type Stage struct {
	L float64
	live.Averages
}

// Hysteresis is a drive of L down and up again, as far as it has come.
type Hysteresis struct {
	Shortest, Longest float64
	// FullSpeed is that of the longest ring, and so suits every stage.
	FullSpeed float64
	Down, Up  []Stage
	Running   bool

	of      string  // the scenario that it belongs to, for any L
	restore float64 // the length to go back to
	stage   int
	stay    float64 // model time at each stage
	since   float64
}

// Progress runs from 0 to 1.
func (h *Hysteresis) Progress() float64 { return float64(h.stage) / (2*hysteresisStages + 1) }

// LongestJammed returns the longest ring that had a jam on the way down, and on the way up. It is 0 where none had.
func (h *Hysteresis) LongestJammed() (down, up float64) {
	const jamVariation = 0.05 // of the full speed
	longest := func(stages []Stage) (length float64) {
		for _, stage := range stages {
			if stage.Variation > jamVariation*h.FullSpeed {
				length = max(length, stage.L)
			}
		}
		return length
	}
	return longest(h.Down), longest(h.Up)
}

// Hysteresis returns the last drive with these drivers, or else the range of one to come.
func (s *Session) Hysteresis() *Hysteresis {
	of := scenario.OfAnyLength(s.Scenario.Model).Link()
	if of != s.drive.of {
		s.drive = Hysteresis{of: of}
		s.drive.Shortest, s.drive.Longest = s.hysteresisRange()
		longest := s.Scenario
		longest.L = s.drive.Longest
		s.drive.FullSpeed = longest.FullSpeed()
	}
	return &s.drive
}

// hysteresisRange reaches from well inside the unstable range to well beyond where a jam can last.
func (s *Session) hysteresisRange() (shortest, longest float64) {
	steepest := s.Scenario.SteepestHeadway() * float64(s.Scenario.N)
	shortest, longest = 0.9*steepest, 2.2*steepest
	points, _ := s.UniformBoundary() // the step law has none, and nor has a law without steady flow
	if len(points) > 1 {
		first, last := points[0].L, points[len(points)-1].L
		shortest, longest = max(0.72*last, (first+last)/2), 1.4*last
	}
	length := scenario.Lookup("L")
	shortest = length.Clamp(s.Scenario, numeral.Round(shortest, 2))
	longest = length.Clamp(s.Scenario, numeral.Round(longest, 2))
	return shortest, longest
}

// stageDuration is longer on a long ring, and shorter for cars that are fast for their law's scales.
// Some laws, such as IDM, grow jams far more slowly than their scales suggest, and get the time for it.
func stageDuration(m sim.Model, shortest float64) float64 {
	const usual, usualCars = 40, 22
	const foldings, mostStretch = 3, 12 // a stage on the shortest ring magnifies a disturbance by e to this power
	scales := m.Scales()
	briskness := scales.Speed * scales.Time / scales.Length
	duration := usual * scales.Time * max(1, math.Sqrt(float64(m.N)/usualCars)) / math.Sqrt(briskness)
	if m.Law == nil {
		return duration
	}
	m.L = shortest
	flow, err := analysis.LinearStability(m.Plain())
	if err != nil || flow.Stable() {
		return duration
	}
	return min(max(duration, foldings/real(flow.Rightmost)), mostStretch*duration)
}

// DriveL starts driving L slowly down and up again on the running ring, or stops that.
func (s *Session) DriveL(on bool) {
	s.Play(true)
	h := s.Hysteresis()
	h.Running = false
	if on {
		h.Down, h.Up, h.stage, h.restore = nil, nil, 0, s.Scenario.L
		h.stay = stageDuration(s.Scenario.Model, h.Shortest)
		s.driveTo(h.Longest)
	}
}

func (s *Session) driveTo(length float64) {
	s.Complain(s.setUnnoted(scenario.Changes{"L": length}))
	s.drive.Running, s.drive.since = s.Problem == nil, s.Run.Ring.Time()
}

// continueDrive notes the stage that has ended, if one has, and begins the next.
func (s *Session) continueDrive() {
	h, stay := &s.drive, s.drive.stay
	if h.stage == 0 {
		stay *= calmingStages
	}
	now := s.Run.Ring.Time()
	if !h.Running || now < h.since+stay {
		return
	}
	stage := Stage{s.Scenario.L, s.Run.Record.Averages(now - h.stay/2)}
	if h.stage <= hysteresisStages {
		h.Down = append(h.Down, stage)
	}
	if h.stage >= hysteresisStages {
		h.Up = append(h.Up, stage)
	}
	h.stage++
	if h.stage > 2*hysteresisStages {
		s.Complain(s.setUnnoted(scenario.Changes{"L": h.restore}))
		h.Running = false
		return
	}
	share := math.Abs(float64(h.stage-hysteresisStages)) / hysteresisStages
	s.driveTo(numeral.Round(h.Shortest+share*(h.Longest-h.Shortest), 4))
}

func (h *Hysteresis) speed() float64 {
	return h.stay * (2*hysteresisStages + calmingStages) / hysteresisSeconds
}
