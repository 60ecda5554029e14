package scenario

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"ringroad/analysis"
	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/sim/law"
)

// NamedValue is a value for one of a law's parameters.
type NamedValue struct {
	Name  string
	Value float64
}

// lawValuePrefix begins the key of one of the law's parameters.
const lawValuePrefix = "params."

var (
	errNotValues      = errors.New("is not an object such as {a: 1.2, T: 0.9}")
	errNotTypedValues = errors.New("is not a list such as a:1.2;T:0.9")
)

// cutLawValue splits a key such as params.T or autoparams.U.
func cutLawValue(key string) (role Role, name string, found bool) {
	name, found = strings.CutPrefix(key, Automated.Key(lawValuePrefix))
	if found {
		return Automated, name, true
	}
	name, found = strings.CutPrefix(key, lawValuePrefix)
	return Human, name, found
}

// Param returns the parameter with a key under the present law, or nil. Unlike
// [Lookup] it knows params.NAME, and the choices of the axes.
func (s Scenario) Param(key string) *Param {
	if role, _, ofLaw := cutLawValue(key); ofLaw {
		own := s.ParamsOf(role)
		if i := slices.IndexFunc(own, func(p *Param) bool { return p.Key == key }); i >= 0 {
			return own[i]
		}
		return nil
	}
	if axis := s.axisParam(key); axis != nil {
		return axis
	}
	return Lookup(key)
}

// LawParams returns the parameters of the drivers' law.
func (s Scenario) LawParams() []*Param { return s.ParamsOf(Human) }

// ParamsOf returns those of a role's law in the order of its text. Those of the papers' law are rows of [Params] instead.
func (s Scenario) ParamsOf(role Role) []*Param {
	keys := s.LawIn(role)
	if keys.LawName == LawPapers {
		return nil
	}
	var all []*Param
	for _, written := range keys.written().Parameters() {
		p := lawParam(role, written)
		if role == Automated && s.Suits(keys.LawName) && !s.InMetres() && keys.LawName != LawFormula {
			p.Unit = smallUnits[written.Name]
		}
		all = append(all, p)
	}
	return all
}

// smallUnits are those of the [smallControllers], whose texts name none as they are not in metres.
var smallUnits = map[string]units.Quantity{
	"U": units.Speed, "vmax": units.Speed, "lag": units.Time, "T": units.Time, "s0": units.Length, "k1": units.RateSquared, "k2": units.Rate,
}

func lawParam(role Role, written law.Parameter) *Param {
	p := &Param{
		Key: role.Key(lawValuePrefix) + written.Name, Label: written.Name, Group: GroupLaw, Unit: units.Spelt(written.Unit),
		Hint:   lawHints[written.Label],
		field:  func(s *Scenario) any { return lawValue{s, role, written.Name} },
		bounds: between(-math.MaxFloat64, math.MaxFloat64), rule: "any finite number",
		slider: func(Scenario) Span { return lawSlider(written) },
	}
	if written.Label != "" {
		p.Label, p.Symbol = written.Label, written.Name
	}
	if role == Automated {
		p.Label = "Auto " + cmp.Or(strings.ToLower(written.Label), written.Name)
	}
	if p.Unit == 0 {
		p.OwnUnit = written.Unit
	}
	return p
}

// lawSlider spans the range in the text. Without one it reaches a few times
// the value in the text, which stays put while the slider moves.
func lawSlider(written law.Parameter) Span {
	if written.Min < written.Max {
		return roundSpan(written.Min, written.Max)
	}
	const reach = 3
	end := reach * math.Copysign(anySize.clamp(math.Abs(cmp.Or(written.Value, 1))), written.Value)
	return roundSpan(min(end, 0), max(end, 0))
}

// lawValue is the value of a key params.NAME.
type lawValue struct {
	*Scenario
	role Role
	name string
}

func (v lawValue) get() float64 {
	return analysis.Parameter(v.role.Key(lawValuePrefix) + v.name).Of(v.Fleet())
}

func (v lawValue) put(value float64) {
	keys := v.LawIn(v.role)
	keys.LawValues = withValue(keys.LawValues, v.name, value)
	v.makeLaw(v.role)
}

// withValue returns a copy of a sorted list, with one value added or replaced.
func withValue(values []NamedValue, name string, value float64) []NamedValue {
	values = slices.Clone(values)
	i, found := slices.BinarySearchFunc(values, name, func(v NamedValue, name string) int { return cmp.Compare(v.Name, name) })
	if !found {
		values = slices.Insert(values, i, NamedValue{})
	}
	values[i] = NamedValue{name, value}
	return values
}

func (s *LawSettings) keepLawValues(keep func(name string) bool) {
	var kept []NamedValue
	for _, given := range s.LawValues {
		if keep(given.Name) {
			kept = append(kept, given)
		}
	}
	s.LawValues = kept
}

// valueList is the value of the key params.
type valueList struct{ *LawSettings }

func (l valueList) value() any {
	values := make(map[string]any, len(l.LawValues))
	for _, given := range l.LawValues {
		values[given.Name] = given.Value
	}
	return values
}

func (l valueList) text() string {
	entries := make([]string, len(l.LawValues))
	for i, given := range l.LawValues {
		entries[i] = given.Name + ":" + numeral.Exact(given.Value)
	}
	return strings.Join(entries, ";")
}

// set replaces the list. Its good entries are stored even if others are bad, as the rest of a link applies.
func (l valueList) set(value any) error {
	entries, err := toEntries(value)
	if err != nil {
		return err
	}
	var values []NamedValue
	for _, name := range slices.Sorted(maps.Keys(entries)) {
		given, bad := toNumber(entries[name])
		held := slices.ContainsFunc(l.LawValues, func(v NamedValue) bool { return v.Name == name })
		switch {
		case !held && !l.someLawHas(name):
			err = fmt.Errorf("names %s, but %s", quote(name), l.listLawNames())
		case bad != nil || math.IsInf(given, 0):
			err = fmt.Errorf("gives %s a value that %w", name, cmp.Or(bad, errOutOfRange))
		default:
			values = append(values, NamedValue{name, given})
		}
	}
	l.LawValues = values
	return err
}

func toEntries(value any) (map[string]any, error) {
	switch value := value.(type) {
	case map[string]any:
		return value, nil
	case Typed:
		entries := map[string]any{}
		for entry := range strings.SplitSeq(string(value), ";") {
			name, text, paired := strings.Cut(entry, ":")
			if paired {
				entries[strings.TrimSpace(name)] = Typed(text)
			} else if strings.TrimSpace(entry) != "" {
				return nil, errNotTypedValues
			}
		}
		return entries, nil
	}
	return nil, errNotValues
}

func has(l law.Law, name string) bool {
	return slices.ContainsFunc(l.Parameters(), func(p law.Parameter) bool { return p.Name == name })
}

func (s LawSettings) lawHas(name string) bool {
	return s.LawName != LawPapers && s.Mistake() == nil && has(s.written(), name)
}

// someLawHas tells the parameter of another law, which is kept and ignored, from a slip of the pen.
func (s LawSettings) someLawHas(name string) bool {
	for _, builtin := range builtins() {
		if has(builtin, name) {
			return true
		}
	}
	if s.Formula == "" {
		return false
	}
	if typed := read(s.Formula); typed.err == nil {
		return has(typed.law, name)
	}
	outside := func(r rune) bool { return r != '_' && !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) }
	return name != "" && !strings.ContainsFunc(name, outside)
}

// listLawNames says which names would have been right.
func (s LawSettings) listLawNames() string {
	if s.LawName == LawPapers {
		return "the papers' law has its own keys, such as alpha and v0"
	}
	var names []string
	for _, p := range s.written().Parameters() {
		names = append(names, p.Name)
	}
	return "the law's parameters are " + cmp.Or(strings.Join(names, ", "), "none")
}
