package scenario

// lawHints explain the parameters of the well-known laws by their labels, which last when such a law is opened as text.
var lawHints = map[string]string{
	"Acceleration":        "How briskly drivers speed up",
	"Time gap":            "How far behind they like to follow",
	"Comfortable braking": "How hard they are willing to brake",
	"Standing gap":        "The room that they leave in a queue",
	"Top speed":           "Their speed on an empty road",
	"Sensitivity":         "How fast drivers adjust their speed",
	"Speed matching":      "Urge to match the leader's speed",
	"Aggressiveness":      "Urge to match the leader's speed",
	"Time factor":         "Below 1 they are quicker when close",
	"Gap for top speed":   "With more room they go no faster",
	"Gap gain":            "How firmly it corrects the gap",
	"Speed gain":          "How firmly it matches the leader",
	"Set speed":           "What it keeps while there is room",
	"Lag":                 "How slowly the car obeys",
}

// HintIn returns the line below the parameter's control, which may depend on the law.
func (p *Param) HintIn(s Scenario) string {
	switch {
	case p.Key == "L" && s.Headway() < s.CarLength:
		return "Too short: the cars overlap"
	case p.Key == "delay" && s.IgnoresDelay(Human), p.Key == "autodelay" && s.IgnoresDelay(Automated):
		return "No effect: the formula has no past(…)"
	case p.Key == "delay" && s.Law != nil:
		return "How old their view of the road is"
	case p.Key == "autolaw" && !s.Suits(s.Automation.LawName):
		return "Its numbers are in other units than those of the drivers"
	case p.Key == "autolaw":
		return s.Automation.NamedLaw().Credit
	case p.Key == "units" && s.LawName == LawFormula:
		return "Say whether the numbers of your formula are metres and seconds. They are never rescaled"
	default:
		return p.Hint
	}
}
