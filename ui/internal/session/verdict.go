package session

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/sim/law"
)

// Tone says how a verdict is coloured.
type Tone string

// The tones.
const (
	Calm     Tone = "calm"
	Alarm    Tone = "alarm"
	Doubtful Tone = "doubtful"
)

// Verdict says in plain words whether the calmest traffic is stable, and where that changes.
type Verdict struct {
	Tone Tone
	// Headline and Advice are for anyone: what holds, and what to try. Detail is the finding in the field's terms.
	Headline, Advice, Detail string
	// Stale means that it belongs to earlier settings, and a new one is on its way.
	Stale bool
}

// String gives all of its words.
func (v Verdict) String() string {
	return strings.Join(slices.DeleteFunc([]string{v.Headline, v.Advice, v.Detail}, func(part string) bool { return part == "" }), " ")
}

// linearFacts remembers the verdict of the last model, which frames ask for again and again.
type linearFacts struct {
	key     string
	verdict Verdict
	// hasOnset means that the flow is stable, but not at every length: only then can a jam last beside it.
	hasOnset bool
	// boundary outlasts a change of L.
	boundary knownBoundary
}

type knownBoundary struct {
	of     string
	points []analysis.HopfPoint
	err    error
}

// UniformBoundary returns the lengths at which the uniform flow of average drivers gains or loses stability.
func (s *Session) UniformBoundary() ([]analysis.HopfPoint, error) {
	known, of := &s.linear.boundary, scenario.OfAnyLength(s.Scenario.Plain())
	key := of.Link()
	if key != known.of {
		known.of = key
		known.points, known.err = analysis.Boundary(context.Background(), of.Model)
	}
	return known.points, known.err
}

// Verdict judges the scenario on show. Whether a jam can last where uniform flow
// is stable comes from the worker, and is added when it arrives.
func (s *Session) Verdict() Verdict {
	verdict := s.judgeRoad()
	if s.Scenario.View == scenario.ViewAutomation && s.Scenario.Auto == 0 && verdict.Tone == Alarm {
		verdict.Advice = "Press Automate, and see whether that calms it."
	}
	if left := s.LeftOut(); left != "" {
		verdict.Headline = left + ", " + strings.ToLower(verdict.Headline[:1]) + verdict.Headline[1:]
	}
	return verdict
}

func (s *Session) judgeRoad() Verdict {
	m := s.Scenario.Model
	s.stopUnneeded()
	if m.Law != nil && m.Headway() <= m.CarLength {
		return noVerdict("the cars do not fit on this ring")
	}
	if m.Eps > 0 || !m.EqualDrivers() {
		return s.judgeUneven()
	}
	key := fmt.Sprint(scenario.Fingerprint(m), s.Scenario.System())
	if key != s.linear.key {
		s.linear.key = key
		s.linear.verdict, s.linear.hasOnset = s.judgeUniform()
	}
	return s.withLastingJams(s.linear.verdict)
}

const noVerdictHeadline = "No verdict:"

func noVerdict(why string) Verdict {
	return Verdict{Tone: Doubtful, Headline: noVerdictHeadline, Advice: why + "."}
}

// failed is the verdict after an analysis has failed.
func failed(err error) Verdict {
	verdict := noVerdict(Reason(err))
	verdict.Advice += WayOut(err)
	return verdict
}

// WayOut returns what to do after an analysis has failed, as a sentence to append, or nothing.
func WayOut(err error) string {
	switch {
	case strings.Contains(err.Error(), law.ErrNotANumber.Error()): // the simulation stops at it too
		return " Mend the formula."
	case LacksSteadyFlow(err):
		return " Watch the simulation instead."
	default:
		return ""
	}
}

// LacksSteadyFlow reports whether an analysis failed because the law has no single steady flow with a linearisation.
// It goes by the text, which is all that comes from the worker.
func LacksSteadyFlow(err error) bool {
	causes := []error{law.ErrNoSteadyFlow, law.ErrSeveralFlows, law.ErrNotANumber, law.ErrOnACorner}
	return slices.ContainsFunc(causes, func(cause error) bool { return strings.Contains(err.Error(), cause.Error()) })
}

// Reason returns why an analysis failed, without the words that every such error begins with.
func Reason(err error) string {
	return strings.NewReplacer(
		analysis.ErrNoConvergence.Error()+": the",
		"the",
		analysis.ErrNotApplicable.Error()+": ",
		"",
	).Replace(
		err.Error(),
	)
}

func (s *Session) withLastingJams(verdict Verdict) Verdict {
	m := s.Scenario.Model
	if !s.linear.hasOnset || m.N > waves.Limit(m.Plain()) {
		s.lasting.Stop()
		return verdict
	}
	s.lasting.Want(s, jobs.LastingJob, scenario.Of(jobs.AnyLength(m.Plain())), nil)
	switch jams := s.lasting.Result; {
	case s.lasting.Stale:
	case s.lasting.Err != nil:
		verdict.Detail += " Whether a large disturbance would last could not be computed."
	case jams.From <= m.L && m.L <= jams.To:
		verdict.Tone, verdict.Headline = Doubtful, jamLastsToo
		verdict.Advice = "Brake a car hard, and see whether the road recovers."
		verdict.Detail += fmt.Sprintf(" A large enough disturbance leaves a lasting jam from L\u00a0=\u00a0%s to %s.",
			lengthBeside(s.Scenario, jams.From), lengthBeside(s.Scenario, jams.To))
	}
	return verdict
}

const (
	smoothLasts      = "Smooth traffic lasts here."
	smoothCannotLast = "Smooth traffic cannot last here."
	jamLastsToo      = "Smooth traffic lasts here, but so does a jam."
)

func (s *Session) judgeUniform() (verdict Verdict, hasOnset bool) {
	m := s.Scenario.Model
	if !m.Smooth() {
		return judgeStepLaw(s.Scenario), false
	}
	flow, err := analysis.Assess(m)
	if err != nil {
		return failed(err), false
	}
	verdict = describeFlow(flow, m.N)
	points, err := s.UniformBoundary()
	if err != nil {
		verdict.Detail += " Where that changes could not be found."
		return verdict, false
	}
	verdict.addBoundary(points, s.Scenario, flow.Stable)
	return verdict, flow.Stable && len(points) > 0
}

func describeFlow(flow analysis.Assessment, cars int) Verdict {
	modes := numeral.Count(cars/2, "wave mode")
	unstable := func(how string) Verdict {
		return Verdict{Tone: Alarm, Headline: smoothCannotLast, Detail: "Uniform flow is unstable: " + how + "."}
	}
	switch {
	case flow.GrowingModes == 1:
		return unstable("1 of " + modes + " grows")
	case flow.GrowingModes > 1:
		return unstable(fmt.Sprintf("%d of %s grow", flow.GrowingModes, modes))
	case !flow.Stable:
		return unstable("all cars speed up and slow down together")
	case flow.Speed == 0:
		return Verdict{Tone: Calm, Headline: tooClose, Detail: "Uniform flow is stable, at a speed of 0."}
	case flow.Speed < 0:
		return Verdict{Tone: Doubtful, Headline: "The cars are so close that this law makes them reverse.", Detail: "Uniform flow is stable."}
	case flow.Neutral:
		return Verdict{
			Tone:     Calm,
			Headline: smoothLasts,
			Detail:   "Uniform flow is stable, but drivers ignore the headway here, so uneven gaps stay.",
		}
	default:
		return Verdict{Tone: Calm, Headline: smoothLasts, Detail: "Uniform flow is stable: small disturbances fade."}
	}
}

const tooClose = "The cars are too close to move."

func judgeStepLaw(s scenario.Scenario) Verdict {
	if s.Headway() == 1 {
		return Verdict{
			Tone: Alarm, Headline: smoothCannotLast, Advice: "The least disturbance stops some cars and starts others.",
			Detail: "Uniform flow sits on the step law's switch between stop and go.",
		}
	}
	return Verdict{
		Tone: Calm, Headline: "These drivers ignore small disturbances.", Advice: "Brake a car hard: that can leave a jam.",
		Detail: "Under the step law, drivers stop at headways below " + s.System().Say(units.Length, 1, 3) + " and go above it.",
	}
}
