package session

import (
	"fmt"
	"math"
	"slices"
	"strings"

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

var oneMoment = Verdict{Tone: Doubtful, Headline: "One moment.", Advice: "Finding out whether this traffic is stable."}

// awaited is the verdict while a task has no result to give one, if that is so.
func awaited[Result any](task *Task[Result]) (verdict Verdict, waiting bool) {
	switch {
	case task.Err != nil:
		return failed(task.Err), true
	case task.Result == nil:
		return oneMoment, true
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
	if task.Err != nil && strings.Contains(task.Err.Error(), works.ErrRestless.Error()) { // only text comes from the worker
		return travellingJams("In a simulation, no lap is like the last. No pattern that repeats was found, but an unstable one may exist.")
	}
	if verdict, waiting := awaited(task); waiting {
		return verdict
	}
	found := task.Result.Found
	stable := slices.DeleteFunc(slices.Clone(found), func(r jobs.TrackedRotation) bool { return !r.Stable })
	chosen := found[min(s.Scenario.Rotation, len(found)-1)]
	verdict := describePattern(chosen, len(stable) > 0, m.CarLength)
	verdict.Stale = task.Stale
	if len(found) > 1 {
		verdict.Detail += fmt.Sprintf("It is number %d of %d here. ", min(s.Scenario.Rotation+1, len(found)), len(found))
	}
	if largest := chosen.Multipliers[0]; chosen.Unstable == 0 {
		verdict.Detail += fmt.Sprintf(
			"Cars slow to %s, and each lap takes %s.",
			s.Say(units.Speed, chosen.MinSpeed, 2),
			s.Say(units.Time, chosen.Period, 3),
		)
	} else {
		verdict.Detail += "Each lap makes a disturbance " + numeral.Factor(math.Hypot(largest[0], largest[1])) + " as large."
	}
	return verdict
}

func travellingJams(detail string) Verdict {
	return Verdict{Tone: Alarm, Headline: "Jams travel through the road works.", Advice: "Try a longer ring, or stronger works.", Detail: detail}
}

func describePattern(chosen jobs.TrackedRotation, anyStable bool, carLength float64) Verdict {
	const steady = "Cars slow down at the road works, and no jam travels."
	switch {
	case chosen.Unstable == 0 && chosen.Neutral:
		return Verdict{
			Tone:     Doubtful,
			Headline: "This traffic is on the edge of jamming.",
			Detail:   "The pattern at the road works is neutral within accuracy. ",
		}
	case !anyStable:
		return travellingJams("The pattern at the road works is unstable. ")
	case !chosen.Stable:
		return Verdict{
			Tone: Doubtful, Headline: "This traffic cannot last, but a calm kind can.", Advice: "Choose another pattern under Road works.",
			Detail: "This pattern at the road works is unstable, but another is stable. ",
		}
	case chosen.MinHeadway < carLength:
		return Verdict{
			Tone: Doubtful, Headline: "Cars collide at the road works.", Advice: "Try milder works.",
			Detail: "A steady pattern at the road works is stable, but cars collide in it. ",
		}
	default:
		return Verdict{
			Tone:     Calm,
			Headline: steady,
			Advice:   "Brake a car, and see whether that holds.",
			Detail:   "A steady pattern at the road works is stable. ",
		}
	}
}

// The roots of unequal drivers are located to about this, in the law's time scale.
const neutralRate = 1e-10

func (s *Session) judgeUnequal() Verdict {
	task := s.Steady()
	if verdict, waiting := awaited(task); waiting {
		return verdict
	}
	verdict := s.describeSteady(task.Result)
	verdict.Stale = task.Stale
	if curve := s.SteadyCurve(); curve.Result != nil && !curve.Stale && !task.Stale {
		verdict.addBoundary(curve.Result.Boundary, s.Scenario, verdict.Tone != Alarm)
	}
	return verdict
}

func (s *Session) describeSteady(flow *jobs.Steady) Verdict {
	if flow.Speed == 0 {
		return Verdict{Tone: Calm, Headline: tooClose, Detail: "Steady flow is stable, at a speed of 0."}
	}
	verdict := Verdict{Tone: Calm, Headline: smoothLasts, Detail: "Steady flow is stable."}
	switch rightmost := flow.Roots[0]; {
	case math.Abs(rightmost.Re)*s.Scenario.Scales().Time < neutralRate:
		verdict = Verdict{Tone: Doubtful, Headline: "Small disturbances neither grow nor fade.", Detail: "Steady flow is neutral."}
	case rightmost.Re > 0:
		verdict = Verdict{Tone: Alarm, Headline: smoothCannotLast, Detail: "Steady flow is unstable."}
	}
	say := s.Scenario.System().Say
	verdict.Detail += fmt.Sprintf(" In it all cars would drive at %s, with headways from %s to %s.",
		say(units.Speed, flow.Speed, 2), say(units.Length, slices.Min(flow.Headways), 2), say(units.Length, slices.Max(flow.Headways), 2))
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
		return noVerdict(fmt.Sprintf("unequal drivers and automated cars are analysed on rings of up to %d cars", analysis.MostUnequalCars))
	case m.Auto > 0:
		return s.judgeMixed()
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
	if m.Eps > 0 || m.Auto == 0 {
		s.prospect.Stop()
	}
	if m.Auto > 0 && s.Scenario.View == scenario.ViewAutomation { // no pane there shows the curve
		s.steadyCurve.Stop()
	}
}
