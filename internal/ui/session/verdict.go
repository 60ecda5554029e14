package session

import (
	"fmt"
	"math"
	"strings"

	"ringroad/analysis"
	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/scenario"
	"ringroad/sim"
)

// Tone says how a verdict is coloured.
type Tone string

// The tones.
const (
	Calm     Tone = "calm"
	Alarm    Tone = "alarm"
	Doubtful Tone = "doubtful"
)

// Verdict says in plain words whether uniform flow is stable, and where that changes.
type Verdict struct {
	Tone             Tone
	Headline, Detail string
}

// linearFacts remembers the verdict of the last model, which frames ask for again and again.
type linearFacts struct {
	key     string
	verdict Verdict
}

// Verdict judges the scenario on show.
func (s *Session) Verdict() Verdict {
	m := s.Scenario.Model
	if key := scenario.Fingerprint(m); key != s.linear.key {
		verdict, err := judge(m.Plain())
		if err != nil {
			verdict = Verdict{Doubtful, "No verdict:", err.Error() + "."}
		} else if left := LeftOut(m); left != "" {
			verdict.Headline = "Without " + left + ", u" + verdict.Headline[1:]
		}
		s.linear = linearFacts{key, verdict}
	}
	return s.linear.verdict
}

// LeftOut names what the analysis of uniform flow leaves out of a model, if anything.
func LeftOut(m sim.Model) string {
	var parts []string
	if m.Eps > 0 {
		parts = append(parts, "road works")
	}
	if !m.EqualDrivers() {
		parts = append(parts, "unequal drivers")
	}
	return strings.Join(parts, " or ")
}

func judge(m sim.Model) (Verdict, error) {
	if !m.OV.Smooth() {
		if m.Headway() == 1 {
			return Verdict{Alarm, "Uniform flow sits on the step law's switch.", "The least disturbance stops some cars and starts others."}, nil
		}
		return Verdict{Calm, "Uniform flow ignores small disturbances.", "Under the step law, only one that takes a headway across 1 can make a jam."}, nil
	}
	growing, err := analysis.GrowingModes(m)
	if err != nil {
		return Verdict{}, err
	}
	points, err := analysis.HopfPoints(m, 1)
	if err != nil {
		return Verdict{}, err
	}
	if growing > 0 {
		verb := "grow"
		if growing == 1 {
			verb = "grows"
		}
		detail := fmt.Sprintf("%d of %s %s. ", growing, numeral.Count(m.N/2, "wave mode"), verb)
		return Verdict{Alarm, "Uniform flow is unstable.", detail + whereItChanges(points, m.L, "stable")}, nil
	}
	detail := "Small disturbances fade. "
	if driver := m.Driver(0); driver.Optimal(m.Headway()) == 0 {
		detail = "The cars are too close to move. "
	}
	return Verdict{Calm, "Uniform flow is stable.", detail + whereItChanges(points, m.L, "unstable")}, nil
}

// whereItChanges names the nearest Hopf point on either side of a length.
func whereItChanges(points []analysis.HopfPoint, length float64, other string) string {
	below, above := math.NaN(), math.NaN()
	for _, p := range points {
		if p.L < length {
			below = p.L
		} else if math.IsNaN(above) {
			above = p.L
		}
	}
	var sides []string
	if !math.IsNaN(above) {
		sides = append(sides, "above L\u00a0=\u00a0"+numeral.Short(above, digitsToTell(above, length)))
	}
	if !math.IsNaN(below) {
		sides = append(sides, "below L\u00a0=\u00a0"+numeral.Short(below, digitsToTell(below, length)))
	}
	if sides == nil {
		return "No allowed ring length makes it " + other + "."
	}
	return "It becomes " + other + " " + strings.Join(sides, " or ") + "."
}

// digitsToTell returns enough digits that a rounded value stays on its side of another.
func digitsToTell(value, other float64) int {
	digits := 3
	for digits < 8 && (numeral.Round(value, digits)-other)*(value-other) <= 0 {
		digits++
	}
	return digits
}
