package session

import (
	"math"
	"slices"
	"strings"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
)

// addBoundary names the nearest lengths on either side at which stability changes: round ones to try, and the Hopf points.
func (v *Verdict) addBoundary(points []analysis.HopfPoint, s scenario.Scenario, stable bool) {
	var tries, hopf []string
	above := slices.IndexFunc(points, func(p analysis.HopfPoint) bool { return p.L >= s.L })
	if above < 0 {
		above = len(points)
	}
	if above < len(points) {
		tries = append(tries, "longer than "+lengthJustPast(s, points, above, 1))
		hopf = append(hopf, "above L\u00a0=\u00a0"+lengthBeside(s, points[above].L))
	}
	if above > 0 {
		tries = append(tries, "shorter than "+lengthJustPast(s, points, above-1, -1))
		hopf = append(hopf, "below L\u00a0=\u00a0"+lengthBeside(s, points[above-1].L))
	}
	other, outcome, instead := "stable", ", and it can.", "No ring length helps: try other drivers."
	if stable {
		other, outcome, instead = "unstable", ", and jams form by themselves.", "No ring length changes that: try a longer reaction delay."
	}
	if stable && s.IgnoresDelay(scenario.Human) {
		instead = "No ring length changes that: try other drivers."
	}
	if tries == nil {
		v.Advice = instead
		v.Detail += " No allowed ring length makes it " + other + "."
		return
	}
	now := s.System().Say(units.Length, s.L, 3)
	v.Advice = "Make the ring (now " + now + ") " + strings.Join(tries, " or ") + outcome
	v.Detail += " It becomes " + other + " " + strings.Join(hopf, " or ") + "."
}

// lengthJustPast writes the roundest length that lies a little beyond a Hopf point in a direction, and before the next one.
func lengthJustPast(s scenario.Scenario, points []analysis.HopfPoint, point, direction int) string {
	const little, mostDigits = 0.03, 8
	factor, sign := s.System().Factor(units.Length), float64(direction)
	exact := points[point].L * factor
	room := little * exact
	if next := point + direction; next >= 0 && next < len(points) {
		room = min(room, math.Abs(points[next].L*factor-exact)/2)
	}
	for digits := 2; ; digits++ {
		grain := math.Pow(10, math.Floor(math.Log10(exact))-float64(digits-1))
		if round := sign * grain * math.Ceil(sign*exact/grain); math.Abs(round-exact) <= room || digits == mostDigits {
			return s.System().With(units.Length, numeral.Short(round, digits))
		}
	}
}

// lengthBeside writes a length with enough digits that it stays on its side of the ring's own.
func lengthBeside(s scenario.Scenario, length float64) string {
	digits, factor := 3, s.System().Factor(units.Length)
	for digits < 8 && (numeral.Round(length*factor, digits)/factor-s.L)*(length-s.L) <= 0 {
		digits++
	}
	return s.System().Say(units.Length, length, digits)
}
