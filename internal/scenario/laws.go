package scenario

import (
	"fmt"
	"slices"
	"sync"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/sim/law"
)

// The values of the key law, besides the names that [law.Builtin] takes.
const (
	LawPapers  = "ov"
	LawFormula = "formula"
)

// StandIn is the law that runs while the formula of a link has a mistake.
const StandIn = "idm"

// NamedLaw is an entry in the menu of laws.
type NamedLaw struct {
	Name, Title, Credit string
	// Controller marks a law for automated cars. The menu offers it only while it is in force.
	Controller bool

	inMetres bool
	usual    usual
}

// usual holds the defaults that a law supplies: a ring on which something soon happens.
type usual struct {
	cars                             int
	length, delay, carLength, width  float64
	tap, limit, limitFor, pace, play float64
}

// suppliedByLaws lists the keys that [usual] holds, and the units.
var suppliedByLaws = []string{"n", "L", "delay", "length", "width", "tap", "limit", "limitfor", "pace", "speed", "units"}

// Laws lists them in the order of the menu.
var Laws = []NamedLaw{
	{
		Name: LawPapers, Title: "Optimal velocity", Credit: "Orosz, Gasser, Seidel, Helbing and others, 2005 to 2009",
		usual: usual{cars: 22, length: 44, delay: 0.4, width: 1, tap: 2, limit: 0.7, limitFor: 300, pace: 0.4, play: 5},
	},
	{
		Name: "idm", Title: "Intelligent Driver (IDM)", Credit: "Treiber, Hennecke and Helbing 2000", inMetres: true,
		usual: usual{cars: 22, length: 230, carLength: 5, width: 10, tap: 2, limit: 0.1, limitFor: 300, pace: 0.1, play: 10},
	},
	{
		Name: "fvd", Title: "Full velocity difference", Credit: "Jiang, Wu and Zhu 2001", inMetres: true,
		usual: usual{cars: 22, length: 380, carLength: 5, width: 10, tap: 2, limit: 0.4, limitFor: 300, pace: 0.3, play: 10},
	},
	{
		Name: "bando", Title: "Bando", Credit: "Bando et al. 1995",
		usual: usual{cars: 22, length: 44, width: 1, tap: 2, limit: 0.4, limitFor: 300, pace: 0.3, play: 5},
	},
	{
		Name: "human", Title: "Orosz and Molnár", Credit: "Orosz and Molnár 2025", inMetres: true,
		usual: usual{cars: 22, length: 660, delay: 0.6, width: 30, tap: 3, limit: 0.4, limitFor: 300, pace: 0.4, play: 5},
	},
	{
		Name: "acc", Title: "Cruise control", Credit: "With the gains of the Flow project", inMetres: true, Controller: true,
		usual: usual{cars: 22, length: 400, carLength: 5, width: 10, tap: 2, limit: 0.3, limitFor: 300, pace: 0.3, play: 5},
	},
	{
		Name: "followerstopper", Title: "FollowerStopper", Credit: "Stern et al. 2018", inMetres: true, Controller: true,
		usual: usual{cars: 22, length: 230, carLength: 5, width: 10, tap: 2, limit: 0.7, limitFor: 300, pace: 0.4, play: 5},
	},
	{Name: LawFormula, Title: "Your own", Credit: "A formula of your own"},
}

// builtins holds the laws of [law.Builtin] by name.
var builtins = sync.OnceValue(func() map[string]*law.Formula {
	all := map[string]*law.Formula{}
	for _, named := range controllers {
		if builtin, err := law.Builtin(named.Name); err == nil {
			all[named.Name] = builtin
		}
	}
	return all
})

func lawChoices(laws []NamedLaw) []Choice {
	choices := make([]Choice, len(laws))
	for i, named := range laws {
		choices[i] = Choice{named.Name, named.Title}
	}
	return choices
}

// NamedLaw returns the menu's entry for the law in force.
func (s LawSettings) NamedLaw() NamedLaw {
	return controllers[max(slices.IndexFunc(controllers, func(l NamedLaw) bool { return l.Name == s.LawName }), 0)]
}

// usual returns the law's defaults. Those of a formula follow from its scales.
func (s Scenario) usual() usual {
	if s.LawName != LawFormula {
		return s.NamedLaw().usual
	}
	const jamProne = 0.7 // of the length scale: most laws are steep there, and cars still move well
	scales, unit, u := s.Scales(), s.TimeUnit(), Laws[0].usual
	round := func(size float64) float64 { return anySize.clamp(numeral.Round(size, 2)) }
	u.length = round(float64(u.cars) * (scales.Standing + jamProne*scales.Length))
	u.delay, u.width = 0, round(scales.Length)
	u.tap, u.limitFor, u.play = round(u.tap*unit), round(u.limitFor*unit), round(u.play*unit)
	return u
}

// ringLength gives any number of cars the usual headway.
func (u usual) ringLength(cars int) float64 {
	return anySize.clamp(numeral.Round(u.length*float64(cars)/float64(u.cars), 6))
}

func (s *Scenario) takeRing(u usual) {
	s.L, s.Delay = u.ringLength(s.N), u.delay
	worksWidth{s}.put(u.width)
}

func (s *Scenario) takeHandling(u usual) {
	s.Tap, s.Limit, s.LimitFor, s.Pace, s.Speed = u.tap, u.limit, u.limitFor, u.pace, u.play
	s.Units = UnitsModel
	if s.lawNamesMetres() {
		s.Units = UnitsReal
	}
}

// InMetres reports whether the law's own numbers are metres and seconds.
func (s Scenario) InMetres() bool {
	return s.lawNamesMetres() || s.LawName == LawFormula && s.Units == UnitsReal
}

// lawNamesMetres is InMetres without the visitor's word.
func (s LawSettings) lawNamesMetres() bool {
	if s.LawName != LawFormula {
		return s.NamedLaw().inMetres
	}
	return read(s.Formula).inMetres
}

func namesMetres(l law.Law) bool {
	return slices.ContainsFunc(l.Parameters(), func(p law.Parameter) bool { return units.Spelt(p.Unit) != 0 })
}

// written returns the law with the values in its text, or nil for the papers'.
func (s LawSettings) written() *law.Formula {
	if s.LawName != LawFormula {
		return builtins()[s.LawName]
	}
	if typed := read(s.Formula); typed.err == nil {
		return typed.law
	}
	return builtins()[StandIn]
}

// makeLaw sets a role's law from its keys.
func (s *ModelSettings) makeLaw(role Role) {
	keys, made := s.LawIn(role), &s.Law
	if role == Automated {
		made = &s.Automation.law
	}
	*made = nil
	if keys.LawName == LawPapers {
		return
	}
	*made = keys.written()
	for _, given := range keys.LawValues {
		*made = (*made).With(given.Name, given.Value)
	}
}

// settingsOf finds the keys that make a law, which is nil for the papers'.
func settingsOf(l law.Law) LawSettings {
	if l == nil {
		return LawSettings{LawName: LawPapers}
	}
	s := LawSettings{LawName: LawFormula}
	formula, isText := l.(*law.Formula)
	if !isText { // a law in Go cannot travel in a link, but this tells it from others
		s.Formula = fmt.Sprintf("%#v", l)
		return s
	}
	s.Formula = formula.Source()
	for name, builtin := range builtins() {
		if builtin.Source() == s.Formula {
			s.LawName, s.Formula = name, ""
			break
		}
	}
	written := s.written().Parameters()
	for i, p := range formula.Parameters() {
		if p.Value != written[i].Value {
			s.LawValues = withValue(s.LawValues, p.Name, p.Value)
		}
	}
	return s
}

// applyLaw makes the changes to a role's law, its text and its parameters, and reports whether it is another law than before.
func (e *edit) applyLaw(role Role, before LawSettings) (another bool) {
	keys, text := e.LawIn(role), Lookup(role.Key(formulaKey))
	e.apply(Lookup(role.Key("law")))
	e.apply(text)
	another = keys.LawName != before.LawName
	if err := keys.Mistake(); err != nil && (another || e.done[text.Key]) {
		e.problems = append(e.problems, fmt.Errorf("%s (%s): %w", text.Label, text.Key, err))
	}
	rewritten := another || keys.LawName == LawFormula && keys.Formula != before.Formula
	if rewritten { // a name may mean something else in each law
		keys.keepLawValues(func(name string) bool { return !keys.lawHas(name) })
	}
	e.apply(Lookup(role.Key("params")))
	keys.keepLawValues(keys.someLawHas)
	if rewritten || !slices.Equal(keys.LawValues, before.LawValues) {
		e.makeLaw(role)
	}
	for _, p := range e.ParamsOf(role) {
		e.apply(p)
	}
	return another
}

// SteadyProblem returns why the ring's uniform flow cannot be analysed under its law, or nil.
func (s ModelSettings) SteadyProblem() error {
	if s.Law == nil {
		return nil
	}
	if err := law.CheckSteady(s.Law, s.Headway(), s.CarLength); err != nil {
		return err
	}
	_, err := law.ScalesOf(s.Law, s.CarLength)
	return err
}
