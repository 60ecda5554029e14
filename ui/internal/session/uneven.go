package session

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/works"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
)

// Rotations asks for the rotations of the scenario on show. The verdict and the panes share them.
func (s *Session) Rotations() *Task[jobs.Rotations] {
	s.rotations.Want(s, jobs.RotationsJob, scenario.Of(s.Scenario.Model), nil)
	return &s.rotations
}

// Steady asks for the steady flow of unequal drivers, and its roots.
func (s *Session) Steady() *Task[jobs.Steady] {
	s.steady.Want(s, jobs.SteadyJob, scenario.Of(s.Scenario.Model), nil)
	return &s.steady
}

// SteadyCurve asks for that flow along L.
func (s *Session) SteadyCurve() *Task[jobs.SteadyCurve] {
	s.steadyCurve.Want(s, jobs.SteadyCurveJob, scenario.OfAnyLength(s.Scenario.Model), nil)
	return &s.steadyCurve
}

// awaited is the verdict while a task has no result to give one, if that is so.
func awaited[Result any](task *Task[Result]) (verdict Verdict, waiting bool) {
	switch {
	case task.Err != nil:
		return failed(task.Err), true
	case task.Result == nil:
		return Verdict{Tone: Doubtful, Headline: "One moment.", Detail: "Finding out whether this traffic is stable."}, true
	}
	return Verdict{}, false
}

func (s *Session) judgeWorks() Verdict {
	m := s.Scenario.Model
	if m.N > works.Limit(m) {
		s.rotations.Stop()
		return noVerdict(fmt.Sprintf("with road works, these drivers are analysed on rings of up to %d cars", works.Limit(m)))
	}
	task := s.Rotations()
	if verdict, waiting := awaited(task); waiting {
		return verdict
	}
	found := task.Result.Found
	stable := slices.DeleteFunc(slices.Clone(found), func(r jobs.TrackedRotation) bool { return !r.Stable })
	chosen := found[min(s.Scenario.Rotation, len(found)-1)]
	verdict := Verdict{Tone: Calm, Headline: "A steady pattern at the road works is stable.", Stale: task.Stale}
	switch {
	case chosen.Unstable == 0 && chosen.Neutral:
		verdict.Tone, verdict.Headline = Doubtful, "The pattern at the road works is neutral within accuracy."
	case len(stable) == 0:
		verdict.Tone, verdict.Headline = Alarm, "The pattern at the road works is unstable: jams travel through it."
	case !chosen.Stable:
		verdict.Tone, verdict.Headline = Doubtful, "This pattern at the road works is unstable, but another is stable."
	case chosen.MinHeadway < m.CarLength:
		verdict.Tone, verdict.Headline = Doubtful, "A steady pattern at the road works is stable, but cars collide in it."
	}
	if len(found) > 1 {
		verdict.Detail = fmt.Sprintf("It is number %d of %d here. ", min(s.Scenario.Rotation+1, len(found)), len(found))
	}
	if largest := chosen.Multipliers[0]; chosen.Unstable == 0 {
		verdict.Detail += fmt.Sprintf("Cars slow to %s, and each lap takes %s.", s.speed(chosen.MinSpeed), s.Scenario.System().Say(units.Time, chosen.Period, 3))
	} else {
		verdict.Detail += "Each lap makes a disturbance " + numeral.Factor(math.Hypot(largest[0], largest[1])) + " as large."
	}
	return verdict
}

// The roots of unequal drivers are located to about this, in the law's time scale.
const neutralRate = 1e-10

func (s *Session) judgeUnequal() Verdict {
	task := s.Steady()
	if verdict, waiting := awaited(task); waiting {
		return verdict
	}
	flow, other := task.Result, "unstable"
	verdict := Verdict{Tone: Calm, Headline: "Steady flow is stable.", Detail: "The cars are too close to move.", Stale: task.Stale}
	if flow.Speed != 0 {
		system := s.Scenario.System()
		verdict.Detail = fmt.Sprintf("In it all cars would drive at %s, with headways from %s to %s.",
			system.Say(units.Speed, flow.Speed, 3),
			system.Say(units.Length, slices.Min(flow.Headways), 3), system.Say(units.Length, slices.Max(flow.Headways), 3))
		switch rightmost := flow.Roots[0]; {
		case math.Abs(rightmost.Re)*s.Scenario.Scales().Time < neutralRate:
			verdict.Tone, verdict.Headline = Doubtful, "Steady flow is neutral: small disturbances neither grow nor fade."
		case rightmost.Re > 0:
			verdict.Tone, verdict.Headline, other = Alarm, "Steady flow is unstable: jams travel round the ring.", "stable"
		}
	}
	if curve := s.SteadyCurve(); curve.Result != nil && !curve.Stale && !task.Stale {
		verdict.Detail += " " + whereItChanges(curve.Result.Boundary, s.Scenario, other)
	}
	return verdict
}

// judgeUneven is the verdict where the road or the drivers are not all alike.
func (s *Session) judgeUneven() Verdict {
	switch m := s.Scenario.Model; {
	case !m.Smooth():
		return noVerdict("the step law is analysed only for equal drivers without road works, so watch the ring itself")
	case m.Eps > 0:
		return s.judgeWorks()
	case m.N > analysis.MostUnequalCars:
		return noVerdict(fmt.Sprintf("unequal drivers are analysed on rings of up to %d cars", analysis.MostUnequalCars))
	default:
		return s.judgeUnequal()
	}
}

// stopUnneeded cancels the tasks that the scenario on show has no use for.
func (s *Session) stopUnneeded() {
	m := s.Scenario.Model
	if !m.Smooth() || m.Eps == 0 && s.Scenario.View != scenario.ViewWorks {
		s.rotations.Stop()
	}
	if !m.Smooth() || m.Eps > 0 || m.EqualDrivers() || m.N > analysis.MostUnequalCars {
		s.steady.Stop()
		s.steadyCurve.Stop()
	}
	if m.Eps > 0 || !m.EqualDrivers() {
		s.lasting.Stop()
	}
}
