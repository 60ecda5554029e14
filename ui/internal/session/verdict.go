package session

import (
	"fmt"
	"math"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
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
	if s.stopUnneeded(); m.Eps > 0 || !m.EqualDrivers() {
		return s.judgeUneven()
	}
	if key := fmt.Sprint(scenario.Fingerprint(m), s.Scenario.System()); key != s.linear.key {
		var err error
		if s.linear, err = judge(s.Scenario); err != nil {
			s.linear.verdict = noVerdict(Reason(err))
		}
		s.linear.key = key
	}
	return s.withLastingJams(s.linear.verdict)
}

func noVerdict(why string) Verdict {
	return Verdict{Tone: Doubtful, Headline: "No verdict:", Detail: why + "."}
}

// Reason returns why an analysis failed, without the words that every such error begins with.
func Reason(err error) string {
	return strings.NewReplacer(analysis.ErrNoConvergence.Error()+": the", "the", analysis.ErrNotApplicable.Error()+": ", "").Replace(err.Error())
}

func (s *Session) withLastingJams(verdict Verdict) Verdict {
	m := s.Scenario.Model
	if s.linear.onset == "" || m.N > waves.MostCars {
		s.lasting.Stop()
		return verdict
	}
	s.lasting.Want(s, jobs.LastingJob, scenario.Of(jobs.AnyLength(m)), nil)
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

func judge(s scenario.Scenario) (linearFacts, error) {
	m := s.Model
	if !m.OV.Smooth() {
		return linearFacts{verdict: judgeStepLaw(s)}, nil
	}
	growing, err := analysis.GrowingModes(m)
	if err != nil {
		return linearFacts{}, err
	}
	points, err := analysis.HopfPoints(m, 1)
	if err != nil {
		return linearFacts{}, err
	}
	if growing > 0 {
		verb := "grow"
		if growing == 1 {
			verb = "grows"
		}
		detail := fmt.Sprintf("%d of %s %s. ", growing, numeral.Count(m.N/2, "wave mode"), verb)
		return linearFacts{verdict: Verdict{Tone: Alarm, Headline: "Uniform flow is unstable: jams travel round the ring.", Detail: detail + whereItChanges(points, s, "stable")}}, nil
	}
	detail, onset := "Small disturbances fade. ", whereItChanges(points, s, "unstable")
	if driver := m.Driver(0); driver.Optimal(m.Headway()) == 0 {
		detail = "The cars are too close to move. "
	}
	facts := linearFacts{verdict: Verdict{Tone: Calm, Headline: "Uniform flow is stable.", Detail: detail + onset}}
	if len(points) > 0 {
		facts.onset = onset
	}
	return facts, nil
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
