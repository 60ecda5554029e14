package scenario

import (
	"cmp"
	"slices"
	"strings"

	"ringroad/internal/numeral"
)

// modelParams returns those that shape the model under the present law.
func (s Scenario) modelParams() []*Param {
	var all []*Param
	for _, p := range Params {
		if slices.Contains([]string{GroupRoad, GroupDrivers, GroupModel}, p.Group) && p.Offered(s) {
			all = append(all, p)
		}
	}
	all = append(all, s.LawParams()...)
	if s.Auto > 0 {
		all = append(append(all, Lookup("auto"), Lookup("autolaw"), Lookup("autodelay")), s.ParamsOf(Automated)...)
	}
	return all
}

// Described names the law and its settings, for the foot of a figure. It leaves out minor ones at their defaults.
func (s Scenario) Described() string {
	var settings []string
	usual := Default()
	for _, p := range s.modelParams() {
		if p.Group != GroupModel || p.Key == "ov" || p.differs(&s, &usual) {
			settings = append(settings, p.Name()+"\u00a0=\u00a0"+p.Said(s))
		}
	}
	if s.Spread > 0 {
		settings = append(settings, "Seed =\u00a0"+Lookup("seed").Text(s))
	}
	law := s.inALine()
	if s.Auto > 0 && s.Automation.LawName == LawFormula {
		law += ". Controller: " + s.Automation.inALine()
	}
	return "Law: " + law + ". " + strings.Join(settings, ", ") + "."
}

// inALine gives a law's title, or else its text.
func (s LawSettings) inALine() string {
	if s.LawName != LawFormula {
		return s.NamedLaw().Title
	}
	return strings.Join(strings.Fields(strings.ReplaceAll(strings.TrimSpace(s.Formula), "\n", "; ")), " ")
}

// Unlike names the settings in which this scenario's model differs from another's, with their values here.
func (s Scenario) Unlike(other Scenario) []string {
	if s.LawName != other.LawName {
		return []string{s.NamedLaw().Title}
	}
	if s.LawName == LawFormula && s.Formula != other.Formula {
		return []string{"another formula"}
	}
	s.Units, s.Metres, s.Seconds = other.Units, other.Metres, other.Seconds
	var settings []string
	if (s.Auto > 0) != (other.Auto > 0) {
		settings = append(settings, numeral.Count(s.Auto, "automated car"))
		s.Model = s.Manual()
	} else if s.Auto > 0 && s.Automation.Formula != other.Automation.Formula {
		settings = append(settings, "another controller")
	}
	for _, p := range s.modelParams() {
		if p.differs(&s, &other) {
			settings = append(settings, cmp.Or(p.Symbol, p.Label)+"\u00a0=\u00a0"+cmp.Or(p.Said(s), None))
		}
	}
	if s.Spread > 0 && s.Seed != other.Seed {
		settings = append(settings, "other drivers")
	}
	return settings
}
