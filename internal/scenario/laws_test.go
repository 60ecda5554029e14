package scenario

import (
	"encoding/json"
	"math"
	"net/url"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

// These keys joined format 1 with the laws.
const keysOfLaws = "v=1&law=idm&params=T:0.9;a:1.2&L=260&n=22&delay=0&length=4&width=20&tap=2&limit=0.1&limitfor=300" +
	"&pace=0.1&speed=10&axis=params.T&across=params.a&along=delay&units=real"

// awkward has every character that means something in a link.
const awkward = "# 100% R&D? 渋滞 %41 &amp; :~: \nα = 1.5 [0 to 3] \"Gain\"; w = 2\naccel = α*(tanh(h - w) + tanh(w) - v)"

func with(t *testing.T, s Scenario, changes Changes) Scenario {
	t.Helper()
	next, err := s.With(changes)
	if err != nil {
		t.Fatal(err)
	}
	return next
}

func TestALinkToALaw(t *testing.T) {
	s, err := FromLink(keysOfLaws)
	want := modeltest.Builtin("idm", 22, 260)
	want.Law, want.CarLength, want.WorksWidth = want.Law.With("a", 1.2).With("T", 0.9), 4, 20
	if err != nil || !SameModel(s.Model, want) || s.Link() != keysOfLaws {
		t.Errorf("got %s, %v", s.Link(), err)
	}
	if s.VerticalAxis() != "params.T" || s.HorizontalAxis() != "params.a" || s.BranchAxis() != analysis.Delay {
		t.Errorf("the axes are %s, %s and %s", s.VerticalAxis(), s.HorizontalAxis(), s.BranchAxis())
	}
}

func TestALawSuppliesWhatIsLeftOut(t *testing.T) {
	s := with(t, Default(), Changes{"law": "idm", "alpha": 3, "params": map[string]any{"a": 2.0, "kappa": 1.0}})
	if s.N != 22 || s.L != 230 || s.CarLength != 5 || s.Delay != 0 || s.System().Metres != 1 {
		t.Errorf("got %s", s.Link())
	}
	s = with(t, s, Changes{"law": "human", "n": 11})
	if s.L != 330 || s.Delay != 0.6 || s.Param("params.a").Number(s) != 0.4 {
		t.Errorf("got %s", s.Link())
	}
	if s = with(t, s, Changes{"law": "ov"}); s.Link() != "v=1&params=kappa:1&alpha=3" {
		t.Errorf("got %s", s.Link())
	}
}

func TestAnyModelSurvivesJSON(t *testing.T) {
	r := modeltest.Source(3)
	for range 20 {
		huge, _ := modeltest.InOtherUnits(sim.Default(), 2300, 90)
		tiny, _ := modeltest.InOtherUnits(sim.Default(), 1e-6, 1e-4)
		for _, m := range []sim.Model{modeltest.AnyBuiltin(r), modeltest.SixInputs(r), huge, tiny} {
			first := analysis.Parameters(m)[1]
			other := first.With(m, 1.1*first.Of(m))
			var values Changes
			encoded, _ := json.Marshal(Of(other).Values())
			if err := json.Unmarshal(encoded, &values); err != nil {
				t.Fatal(err)
			}
			got := with(t, Default(), values)
			if !SameModel(got.Model, other) || SameModel(got.Model, m) || first.Of(got.Model) != first.Of(other) {
				t.Fatalf("%s gives %s", encoded, got.Link())
			}
			longer := analysis.RingLength.With(m, 2*m.L)
			if got := with(t, Default(), OfAnyLength(m).Values()); got.Link() != OfAnyLength(longer).Link() {
				t.Fatalf("%s depends on L", got.Link())
			}
		}
	}
}

func TestAFormulaTravelsThroughMail(t *testing.T) {
	s := with(t, Default(), Changes{"law": "formula", "formula": awkward, "params.α": 2.0})
	link, form := s.Link(), url.QueryEscape(awkward)
	component := strings.NewReplacer("+", "%20", "%28", "(", "%29", ")", "%2A", "*").Replace(form)
	const rest = "law=formula&params=α:2"
	for _, mangled := range []string{
		link, link + ").", url.QueryEscape(url.QueryEscape(link)), strings.ReplaceAll(link, "&", "&amp;"),
		"formula=" + form + "&" + rest, rest + "&formula=" + component, rest + "&amp;formula=" + component + ").",
		url.QueryEscape(rest + "&formula=" + form), rest + "&formula=" + url.QueryEscape(form),
	} {
		if got, err := FromLink(LinkOf("", "#"+mangled)); err != nil || got.Formula != awkward || got.Link() != link {
			t.Errorf("%s: got %q, %v", mangled, got.Formula, err)
		}
	}
	if got, err := FromLink("law=formula&formula=accel=tanh(h)+1-v"); err != nil || got.Formula != "accel=tanh(h)+1-v" {
		t.Errorf("got %q, %v", got.Formula, err)
	}
	if _, err := FromLink(link[:60]); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}

func TestABrokenFormulaInALinkIsKept(t *testing.T) {
	s, err := FromLink("law=formula&formula=accel%20%3D%20h%20-%20vee&n=9&L=5000")
	if err == nil || !strings.Contains(err.Error(), "vee") || s.Formula != "accel = h - vee" || s.N != 9 || s.L != 5000 {
		t.Fatalf("got %s, %v", s.Link(), err)
	}
	if s = with(t, s, Changes{"n": 10}); s.Mistake() == nil || s.Validate() != nil {
		t.Errorf("got %s", s.Link())
	}
}

func TestSlipsInALawAreNamed(t *testing.T) {
	s := with(t, Default(), Changes{"law": "idm"})
	for want, changes := range map[string]Changes{
		"parameters are a, T, b, s0, vmax": {"params": map[string]any{"t": 1.0}},
		"“params.kappa” is not a setting":  {"params.kappa": 1.0},
		"gives a a value":                  {"params": Typed("a:x")},
		"is not an object":                 {"params": 3},
		"any finite number":                {"params.T": math.Inf(1)},
		"Vertical axis (axis)":             {"axis": "params.t"},
		"(along)":                          {"along": "spread"},
		"line 1, column 9":                 {"law": "formula", "formula": "accel = vee"},
	} {
		if got, err := s.With(changes); err == nil || !strings.Contains(err.Error(), want) || got.Link() != s.Link() {
			t.Errorf("%v: got %v, want %q", changes, err, want)
		}
	}
}

func TestSpeedsOfALawAreShownInKilometresAnHour(t *testing.T) {
	s := with(t, Default(), Changes{"law": "idm", "metres": 7, "units": "model"})
	top, acceleration := s.Param("params.vmax"), s.Param("params.a")
	changes, err := top.Entered(s, "90")
	if err != nil || top.Shown(s) != "108" || top.Number(with(t, s, changes)) != 25 || acceleration.UnitShown(s) != "m/s²" {
		t.Errorf("got %s, %v, %v", top.Shown(s), changes, err)
	}
}

func TestSlidersAndAxesSuitEveryLaw(t *testing.T) {
	scenarios := []Scenario{}
	for _, named := range Laws[:len(Laws)-1] {
		scenarios = append(scenarios, with(t, Default(), Changes{"law": named.Name}))
	}
	for _, text := range []string{"accel = 1", "accel = sqrt(-h)", "accel = h - v", "accel = k*(h/1e5 - v)\nk = -2", "accel = 0"} {
		scenarios = append(scenarios, with(t, Default(), Changes{"law": "formula", "formula": text}))
	}
	for _, s := range scenarios {
		for _, p := range append(s.LawParams(), Params...) {
			if span, has := p.Slider(s); has {
				with(t, with(t, s, Changes{p.Key: span.Min}), Changes{p.Key: span.Max})
				if !(span.Step > 0 && span.Min < span.Max) {
					t.Errorf("%s: %s has %+v", s.Link(), p.Key, span)
				}
			}
		}
		if !(s.SteepestHeadway() > 0 && s.FreeHeadway() > 0) {
			t.Errorf("%s: the headways are %v and %v", s.Link(), s.SteepestHeadway(), s.FreeHeadway())
		}
		for _, choice := range s.Param("axis").Choices {
			both := with(t, s, Changes{"axis": Typed(choice.Value), "across": Typed(choice.Value)})
			if string(both.VerticalAxis()) != choice.Value || both.HorizontalAxis() == both.VerticalAxis() {
				t.Errorf("%s: %s against %s", both.Link(), both.VerticalAxis(), both.HorizontalAxis())
			}
		}
	}
}

func TestTheHeadwaysOfThePapersShapes(t *testing.T) {
	for shape, want := range map[string][2]float64{"cubic": {1.8, 4}, "tanh": {1, 3}, "rational": {0.58, 5}, "step": {1, 3}} {
		s := with(t, Default(), Changes{"ov": shape})
		if math.Abs(s.SteepestHeadway()-want[0]) > 1e-12 || s.FreeHeadway() != want[1] {
			t.Errorf("%s: got %v and %v", shape, s.SteepestHeadway(), s.FreeHeadway())
		}
	}
}
