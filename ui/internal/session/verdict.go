package session

import (
	"context"
	"fmt"
	"math"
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
	Tone             Tone
	Headline, Detail string
	// Stale means that it belongs to earlier settings, and a new one is on its way.
	Stale bool
}

// linearFacts remembers the verdict of the last model, which frames ask for again and again.
type linearFacts struct {
	key     string
	verdict Verdict
	// onset says where stable flow becomes unstable, if it does: only then can there be a branch of jams.
	onset string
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
		s.linear.verdict, s.linear.onset = s.judgeUniform()
	}
	return s.withLastingJams(s.linear.verdict)
}

func noVerdict(why string) Verdict {
	return Verdict{Tone: Doubtful, Headline: "No verdict:", Detail: why + "."}
}

// failed is the verdict after an analysis has failed.
func failed(err error) Verdict {
	verdict := noVerdict(Reason(err))
	verdict.Detail += WayOut(err)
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
	return strings.NewReplacer(analysis.ErrNoConvergence.Error()+": the", "the", analysis.ErrNotApplicable.Error()+": ", "").Replace(err.Error())
}

func (s *Session) withLastingJams(verdict Verdict) Verdict {
	m := s.Scenario.Model
	if s.linear.onset == "" || m.N > waves.Limit(m.Plain()) {
		s.lasting.Stop()
		return verdict
	}
	s.lasting.Want(s, jobs.LastingJob, scenario.Of(jobs.AnyLength(m.Plain())), nil)
	switch jams := s.lasting.Result; {
	case s.lasting.Stale:
	case s.lasting.Err != nil:
		verdict.Detail += " Whether a large disturbance would last could not be computed."
	case jams.From <= m.L && m.L <= jams.To:
		span := fmt.Sprintf("Jams last from L\u00a0=\u00a0%s to %s. ", lengthBeside(s.Scenario, jams.From), lengthBeside(s.Scenario, jams.To))
		return Verdict{Tone: Doubtful, Headline: "Uniform flow is stable, but a large enough disturbance leaves a lasting jam.", Detail: span + s.linear.onset}
	}
	return verdict
}

// judgeUniform also says where stable flow becomes unstable, if it does.
func (s *Session) judgeUniform() (verdict Verdict, onset string) {
	m := s.Scenario.Model
	if !m.Smooth() {
		return judgeStepLaw(s.Scenario), ""
	}
	flow, err := analysis.Assess(m)
	if err != nil {
		return failed(err), ""
	}
	verdict, other := Verdict{Tone: Calm, Headline: "Uniform flow is stable."}, "unstable"
	if !flow.Stable {
		verdict, other = Verdict{Tone: Alarm, Headline: "Uniform flow is unstable: jams travel round the ring."}, "stable"
	}
	if !flow.Stable && flow.GrowingModes == 0 {
		verdict.Headline = "Uniform flow is unstable: all cars speed up and slow down together."
	}
	change := "Where that changes could not be found."
	points, err := s.UniformBoundary()
	if err == nil {
		change = whereItChanges(points, s.Scenario, other)
	}
	verdict.Detail = describeFlow(flow, m.N) + change
	if flow.Stable && len(points) > 0 {
		onset = change
	}
	return verdict, onset
}

func describeFlow(flow analysis.Assessment, cars int) string {
	modes := numeral.Count(cars/2, "wave mode")
	switch {
	case flow.GrowingModes == 1:
		return fmt.Sprintf("1 of %s grows. ", modes)
	case flow.GrowingModes > 1:
		return fmt.Sprintf("%d of %s grow. ", flow.GrowingModes, modes)
	case !flow.Stable:
		return ""
	case flow.Speed == 0:
		return "The cars are too close to move. "
	case flow.Speed < 0:
		return "The cars are so close that this law makes them reverse. "
	case flow.Neutral:
		return "Drivers ignore the headway here, so uneven gaps stay. "
	default:
		return "Small disturbances fade. "
	}
}

func judgeStepLaw(s scenario.Scenario) Verdict {
	if s.Headway() == 1 {
		return Verdict{Tone: Alarm, Headline: "Uniform flow sits on the step law's switch between stop and go.", Detail: "The least disturbance stops some cars and starts others."}
	}
	return Verdict{Tone: Calm, Headline: "Uniform flow ignores small disturbances.", Detail: "Under the step law, drivers stop at headways below " + s.System().Say(units.Length, 1, 3) + " and go above it. A disturbance that crosses that can leave a jam."}
}

// whereItChanges names the nearest Hopf point on either side of a length.
func whereItChanges(points []analysis.HopfPoint, s scenario.Scenario, other string) string {
	below, above := math.NaN(), math.NaN()
	for _, p := range points {
		if p.L < s.L {
			below = p.L
		} else if math.IsNaN(above) {
			above = p.L
		}
	}
	var sides []string
	if !math.IsNaN(above) {
		sides = append(sides, "above L\u00a0=\u00a0"+lengthBeside(s, above))
	}
	if !math.IsNaN(below) {
		sides = append(sides, "below L\u00a0=\u00a0"+lengthBeside(s, below))
	}
	if sides == nil {
		return "No allowed ring length makes it " + other + "."
	}
	return "It becomes " + other + " " + strings.Join(sides, " or ") + "."
}

// lengthBeside writes a length with enough digits that it stays on its side of the ring's own.
func lengthBeside(s scenario.Scenario, length float64) string {
	digits, factor := 3, s.System().Factor(units.Length)
	for digits < 8 && (numeral.Round(length*factor, digits)/factor-s.L)*(length-s.L) <= 0 {
		digits++
	}
	return s.System().Say(units.Length, length, digits)
}
