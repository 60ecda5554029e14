package scenario

import (
	"math"

	"ringroad/sim/law"
)

// LawText returns a role's law as a formula, with the present values written in.
// A formula with a mistake comes back as it is.
func (s Scenario) LawText(role Role) string {
	keys := s.LawIn(role)
	if keys.Mistake() != nil {
		return keys.Formula
	}
	switch following := s.LawFor(role).(type) {
	case law.OptimalVelocity:
		return following.Text()
	case *law.Formula:
		return following.String()
	}
	return keys.Formula
}

// ChoosingLaw returns the changes that put a law from the menu in force, on its own ring and with a start that disturbs it.
func (s Scenario) ChoosingLaw(name string) Changes {
	changes := Changes{"law": name, "start": Default().Start, "kick": Default().Kick}
	if lastNamedCar(s.Drivers) >= (LawSettings{LawName: name}).NamedLaw().usual.cars {
		changes["n"] = s.N // fewer cars would lose that one's factors
	}
	return changes
}

// Typing returns the change that puts a formula in force, with the values in its text.
func Typing(role Role, text string) Changes {
	return Changes{role.Key("law"): LawFormula, role.Key(formulaKey): text, role.Key("params"): map[string]any{}}
}

// AsFormula returns the changes that give the same ring under the same law, as text.
func (s Scenario) AsFormula() Changes {
	changes := Typing(Human, s.LawText(Human))
	for _, key := range suppliedByLaws {
		changes[key] = Lookup(key).Value(s)
	}
	changes["units"] = UnitsModel
	if s.InMetres() {
		changes["units"] = UnitsReal
	}
	return changes
}

// FittingTheLaw returns the changes that give the ring the sizes which suit its law. The cars keep their number and length.
func (s Scenario) FittingTheLaw() Changes {
	u := s.usual()
	return Changes{"L": u.ringLength(s.N), "width": u.width, "tap": u.tap, "limitfor": u.limitFor, "speed": u.play}
}

// MissesTheLaw reports whether the ring is so short that its cars stand, or so long that they ignore each other.
// That is usual after a formula in other units has been pasted.
func (s Scenario) MissesTheLaw() bool {
	const leastShare, mostLengths = 0.01, 20 // of the law's top speed, and of its length scale
	scales, err := law.ScalesOf(s.Following(), s.CarLength)
	if err != nil {
		return false
	}
	speed, err := law.SteadySpeed(s.Following(), s.Headway(), s.CarLength)
	return err == nil && speed < leastShare*scales.Speed || s.Headway() > scales.Standing+mostLengths*scales.Length
}

// NeedsAFreshRing reports whether the law has changed so much that the traffic of an earlier scenario makes no sense under it.
func (s Scenario) NeedsAFreshRing(earlier Scenario) bool {
	sameRoad := s.N == earlier.N && s.L == earlier.L && s.CarLength == earlier.CarLength
	sameName := s.LawName == earlier.LawName
	switch {
	case s.LawName != LawFormula:
		return !sameName
	case !sameName && !sameRoad:
		return true
	case sameName && s.Formula == earlier.Formula:
		return false
	}
	const mostFactor = 4 // more than a tuned number changes, and less than other units do
	apart := func(a, b float64) bool { return math.Max(a/b, b/a) > mostFactor }
	now, before := s.Scales(), earlier.Scales()
	return apart(now.Length, before.Length) || apart(now.Speed, before.Speed)
}

// IgnoresDelay reports whether a role's law never looks into the past.
func (s Scenario) IgnoresDelay(role Role) bool {
	formula, isText := s.LawFor(role).(*law.Formula)
	return isText && !formula.Delayed()
}
