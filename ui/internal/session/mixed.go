package session

import (
	"errors"
	"fmt"

	"ringroad/analysis"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim/law"
)

// Scatter makes every car a kind of its own. Up to so many are still judged within a frame.
const mostScatteredAtOnce = 25

// mixedFacts remembers the steady flow of the last ring with automated cars.
type mixedFacts struct {
	key     string
	flow    analysis.SteadyFlow
	growing bool
	err     error
}

// Fewest asks how many automated cars this ring needs. The verdict and a pane share the answer.
func (s *Session) Fewest() *Task[jobs.Fewest] {
	m := s.Scenario.Fleet()
	m.Auto = 1
	s.fewest.Want(s, jobs.FewestJob, scenario.Of(m), nil)
	return &s.fewest
}

// judgeMixed answers at once whether the flow is stable, and adds what the worker finds when that arrives.
func (s *Session) judgeMixed() Verdict {
	m, facts := s.Scenario.Model, &s.mixed
	s.prospect.Want(s, jobs.ProspectJob, scenario.Of(m), nil)
	if key := scenario.Fingerprint(m); key != facts.key {
		if m.Spread > 0 && m.N > mostScatteredAtOnce && s.prospect.Busy {
			return oneMoment
		}
		*facts = mixedFacts{key: key}
		if facts.flow, facts.err = analysis.Steady(m); facts.err == nil {
			facts.growing, facts.err = analysis.Grows(m)
		}
	}
	var prospect *jobs.Prospect
	if !s.prospect.Stale {
		prospect = s.prospect.Result
	}
	setSpeed := s.Scenario.SetSpeed()
	var verdict Verdict
	switch {
	case errors.Is(facts.err, law.ErrOnACorner) && setSpeed != nil && facts.flow.Speed <= setSpeed.Number(s.Scenario):
		verdict = s.describeClosingUp(prospect)
	case facts.err != nil:
		return failed(facts.err)
	case facts.flow.Speed == 0:
		return Verdict{Tone: Calm, Headline: tooClose, Detail: "Steady flow is stable, at a speed of 0."}
	case facts.growing:
		return s.describeTooFew(prospect)
	default:
		verdict = s.describeEnough(prospect, setSpeed != nil)
	}
	if s.prospect.Err != nil {
		verdict.Detail += " What becomes of a jam could not be simulated."
	}
	return verdict
}

func (s *Session) describeClosingUp(prospect *jobs.Prospect) Verdict {
	verdict := Verdict{
		Tone: Doubtful, Headline: "The set speed is too high for this ring.",
		Advice: fmt.Sprintf("Its traffic can keep %s at most, so an automated car closes up, and has no gap to soak up a jam. Set it lower.",
			s.Say(units.Speed, s.mixed.flow.Speed, 3)),
		Detail: "Steady flow lies on a corner of the controller, and has no linearisation.",
	}
	if prospect != nil {
		verdict.Detail += s.describeOutcome(prospect)
		if prospect.Stays {
			verdict.Tone = Alarm
		}
	}
	return verdict
}

func (s *Session) describeEnough(prospect *jobs.Prospect, hasSetSpeed bool) Verdict {
	verdict := Verdict{
		Tone: Calm, Headline: smoothLasts,
		Detail: "Steady flow is stable, at " + s.Say(units.Speed, s.mixed.flow.Speed, 3) + ".",
	}
	if prospect == nil {
		return verdict
	}
	verdict.Detail += s.describeOutcome(prospect)
	verdict.Advice = "With " + numeral.Count(s.Scenario.Auto, "automated car") + ", even a full jam melts."
	if !prospect.Stays {
		const heldBack = 0.85 // of the drivers' own steady speed
		if own := s.Scenario.Manual().Driver(0); hasSetSpeed && s.mixed.flow.Speed < heldBack*own.Optimal(s.Scenario.Headway()) {
			verdict.Advice += " See how far you can raise the set speed."
		}
		return verdict
	}
	verdict.Tone, verdict.Headline = Doubtful, jamLastsToo
	verdict.Advice = "The automated cars keep calm traffic calm, but do not clear a jam. Try more of them."
	if hasSetSpeed {
		verdict.Advice = "At this set speed an automated car catches up with a jam before that has melted, and stops in it. Set it lower."
	}
	return verdict
}

func (s *Session) describeOutcome(prospect *jobs.Prospect) string {
	after := s.Say(units.Time, prospect.After, 2)
	if prospect.Stays {
		return " A simulated jam is still there at time " + after + "."
	}
	return " A simulated jam is gone by time " + after + "."
}

func (s *Session) describeTooFew(prospect *jobs.Prospect) Verdict {
	verdict := Verdict{Tone: Alarm, Headline: smoothCannotLast, Detail: "Steady flow is unstable."}
	if prospect != nil {
		say := s.Scenario.System().Say
		verdict.Detail = fmt.Sprintf("Steady flow is unstable. Its growth rate is %s, and %s without the automated cars.",
			say(units.Rate, prospect.Growth, 2), say(units.Rate, prospect.GrowthWithout, 2))
		if prospect.Growth > prospect.GrowthWithout {
			verdict.Advice = "These automated cars make ripples grow faster. "
		}
	}
	switch fewest := s.Fewest(); {
	case fewest.Stale || fewest.Err != nil:
	case fewest.Result.Auto == nil:
		verdict.Advice += "No number of them is enough: change their controller."
	case *fewest.Result.Auto == 0:
		verdict.Advice += "Without them it would last."
	default:
		verdict.Advice += "It would with " + numeral.Count(*fewest.Result.Auto, "automated car") + "."
	}
	return verdict
}
