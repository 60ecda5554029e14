package law_test

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"ringroad/sim/law"
)

func parse(t testing.TB, text string) *law.Formula {
	t.Helper()
	f, err := law.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return f
}

var someInputs = law.Inputs{Headway: 7, Speed: 2, LeaderSpeed: 3, PastHeadway: 8, PastSpeed: 5, PastLeaderSpeed: 11, CarLength: 4}

func TestWhatAFormulaMeans(t *testing.T) {
	for text, want := range map[string]float64{
		"accel = h + 10*s + 100*v + 1000*vl":                                   3237,
		"accel = past(h + 10*s + 100*v + 1000*vl)":                             11548,
		"accel = x + past(x); x = v":                                           7,
		"accel = -v^2":                                                         -4,
		"accel = v^3^2":                                                        512,
		"accel = v**-1":                                                        0.5,
		"accel = 12/v/vl - 1 - 1":                                              0,
		"accel = 2 × v − 3·vl + v²":                                            -1,
		"accel = min(h, v, vl) + max(h, v)":                                    9,
		"accel = clamp(h, 0, 5) + abs(v - vl)":                                 6,
		"accel = sqrt(exp(log(16))) + cos(pi)":                                 3,
		"accel = 4*atan(1)/pi + sin(0) + tanh(0)":                              1,
		"α = -1.5e1 # slow; very\r\naccel = α*τ₀; τ₀ = .5":                     -7.5,
		"\ufeffV = 1\n\n\taccel = V - v\n":                                     -1,
		"accel = " + strings.Repeat("(", 100) + "v" + strings.Repeat(")", 100): 2,
	} {
		if got := parse(t, text).Acceleration(someInputs); math.Abs(got-want) > 1e-12 {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestAMistakeIsNamedAtItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"accel = 1 - vee":                           "line 1, column 13: vee is not defined; did you mean v?",
		"T = 1\r\naccel = t*v":                      "line 2, column 9: t is not defined; did you mean T?",
		"accel = kappa*v":                           "add a line such as kappa = 1",
		"accel = dv":                                "both signs",
		"accel = 2v":                                "column 10: an operator is missing before v",
		"accel = a(h - v); a = 1":                   "to multiply, write a*(",
		"accel = ln(h)":                             "did you mean log?",
		"accel = (h - v":                            "column 9: this ( is never closed",
		"accel = h - v)":                            "closes nothing",
		"accel = h -":                               "missing after -",
		"accel = a*v; a = 1,5":                      "decimals with a point",
		"accel = past(x); x = past(v)":              "column 22: past is used within past",
		"accel = x; x = y + 1; y = x":               "in terms of itself",
		"accel = v; accel = h":                      "defined twice",
		"accel = v; s = 2":                          "s is an input",
		"a = 1":                                     "must define accel",
		"accel = v; unused = nothing":               "nothing is not defined",
		"accel = clamp(v, 1)":                       "three arguments",
		"accel = h > 1":                             "no conditions",
		"accel = 1e999":                             "not a number that can be used",
		"accel = a*v; a = 1 [3 to 2]":               "the smaller first",
		"accel = a*[h - v]; a = 1":                  "to group, use ( and )",
		"accel = <script>":                          "no conditions",
		"accel = " + strings.Repeat("-", 101) + "v": "100 levels",
		"accel = v #" + strings.Repeat("é", 4000):   "at most 4000 characters",
	} {
		_, err := law.Parse(text)
		if _, located := errors.AsType[*law.SyntaxError](err); !located || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: got %v, want %q", text, err, want)
		}
	}
}

func TestParametersAreThePlainNumbers(t *testing.T) {
	f := parse(t, `accel = a*b*c*v; a = -2 [−3 to 1 1/s] "Gain # one"; b = 3 [m]; c = 2*2`)
	want := `[{a -2 -3 1 1/s Gain # one} {b 3 0 0 m }]`
	if got := fmt.Sprint(f.Parameters()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	changed := f.With("a", 0.25).With("b", -1)
	again := parse(t, fmt.Sprint(changed))
	if changed.Acceleration(someInputs) != -2 || again.Acceleration(someInputs) != -2 || f.Acceleration(someInputs) != -48 {
		t.Errorf("got %v from %v", changed, f)
	}
}

// Written out, this would have 2^150 terms.
func TestADefinitionIsEvaluatedOnce(t *testing.T) {
	text := "accel = x150; x0 = v"
	for i := 1; i <= 150; i++ {
		text += fmt.Sprintf("; x%d = (x%d + x%[2]d)/2", i, i-1)
	}
	if got := parse(t, text).Gradient(someInputs); got != (law.Inputs{Speed: 1}) {
		t.Errorf("got %+v", got)
	}
}

func fields(in *law.Inputs) []*float64 {
	return []*float64{&in.Headway, &in.Speed, &in.LeaderSpeed, &in.PastHeadway, &in.PastSpeed, &in.PastLeaderSpeed, &in.CarLength}
}

func everyKindOfLaw(t *testing.T) (all []law.Law) {
	for _, name := range []string{"idm", "fvd", "bando", "human", "acc", "followerstopper"} {
		f, err := law.Builtin(name)
		if err != nil {
			t.Fatal(err)
		}
		scales, err := law.ScalesOf(f, 1)
		if err != nil {
			t.Fatal(name, err)
		}
		all = append(all, f, f.Rounded(0.3, scales.Typical(f, 1)))
	}
	for _, shape := range []law.Shape{law.Cubic, law.Tanh, law.Rational} {
		all = append(all, law.OptimalVelocity{Shape: shape, V0: 2, Alpha: 1.3, Aggression: 2, TMin: 0.4, TPower: 4})
	}
	return append(all, parse(t, "accel = s^p*sin(v)/exp(cos(past(vl))) - atan(abs(vl - 3))^q + log(h)*sqrt(past(h)) + 2^past(v/9); p = 0.7; q = 2"))
}

func randomInputs(r *rand.Rand) law.Inputs {
	in := law.Inputs{CarLength: 1}
	for _, field := range fields(&in)[:6] {
		*field = 1.1 + 9*r.Float64()*r.Float64()
	}
	return in
}

func TestDerivativesMatchDifferences(t *testing.T) {
	const step = 1e-6
	r := rand.New(rand.NewPCG(1, 1))
	for _, l := range everyKindOfLaw(t) {
		for range 100 {
			in := randomInputs(r)
			check := func(what any, got, above, below float64) {
				if want := (above - below) / (2 * step); !(math.Abs(got-want) < 1e-6*(1+math.Abs(want))) {
					t.Fatalf("%v at %+v, by %v: got %v, want %v", l, in, what, got, want)
				}
			}
			gradient := l.Gradient(in)
			for i, got := range fields(&gradient) {
				above, below := in, in
				*fields(&above)[i] += step
				*fields(&below)[i] -= step
				check(i, *got, l.Acceleration(above), l.Acceleration(below))
			}
			for _, p := range l.Parameters() {
				check(p.Name, l.ByParameter(in, p.Name), l.With(p.Name, p.Value+step).Acceleration(in), l.With(p.Name, p.Value-step).Acceleration(in))
			}
		}
	}
}

func checkBatch(t *testing.T, l law.Law, r *rand.Rand, cars int) {
	var columns law.Columns
	want := make([]float64, cars)
	for j := range want {
		in := randomInputs(r)
		for i := range columns {
			columns[i] = append(columns[i], *fields(&in)[i])
		}
		want[j] = l.Acceleration(in)
	}
	got := make([]float64, cars)
	law.NewBatch(l, 1)(got, &columns)
	for j := range want {
		if !(math.Abs(got[j]-want[j]) < 1e-11*(1+math.Abs(want[j]))) {
			t.Fatalf("%v, car %d: got %v, want %v", l, j, got[j], want[j])
		}
	}
}

func TestABatchEqualsTheLawCarByCar(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, l := range append(everyKindOfLaw(t), parse(t, "accel = 3"), parse(t, "accel = 2 - v/4 + v"), parse(t, "accel = 5/(h - s) - 1/v")) {
		for _, cars := range []int{3, 22, 1027, 2100} {
			checkBatch(t, l, r, cars)
		}
	}
}

func TestABatchTakesCornersOfInfinitiesAndKeepsNaN(t *testing.T) {
	values := []float64{math.Inf(-1), -1.5e308, -1, 0, 1e-300, 2, 1.5e308, math.Inf(1), math.NaN()}
	for _, text := range []string{"accel = max(0, h)", "accel = min(h, 0)", "accel = max(h, v)", "accel = min(h, v)"} {
		l := parse(t, text)
		for _, headway := range values {
			for _, speed := range values {
				h, v, got := slices.Repeat([]float64{1}, 11), slices.Repeat([]float64{speed}, 11), make([]float64, 11)
				h[9] = headway
				law.NewBatch(l, 0)(got, &law.Columns{h, v, v, h, v, v})
				want := l.Acceleration(law.Steady(headway, speed, 0))
				if cmp.Compare(got[9], want) != 0 {
					t.Errorf("%s at h = %v, v = %v: got %v, want %v", text, headway, speed, got[9], want)
				}
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, name := range []string{"idm", "human", "followerstopper"} {
		builtin, _ := law.Builtin(name)
		f.Add(builtin.String())
	}
	f.Add("accel = −v² ** .5e−1 [m] “x”; α = +1")
	f.Fuzz(func(t *testing.T, text string) {
		parsed, err := law.Parse(text)
		if err != nil {
			mistake, located := errors.AsType[*law.SyntaxError](err)
			if !located || mistake.Cause == "" || mistake.From > mistake.To || mistake.To > len([]rune(text)) {
				t.Fatalf("got %#v", err)
			}
			return
		}
		var changed law.Law = parsed
		for _, p := range parsed.Parameters() {
			changed = changed.With(p.Name, -1)
		}
		again, err := law.Parse(fmt.Sprint(changed))
		if len(text) < 3000 && (err != nil || fmt.Sprint(again.Parameters()) != fmt.Sprint(changed.Parameters())) {
			t.Fatalf("%v does not read back: %v", changed, err)
		}
		scales, _ := law.ScalesOf(parsed, 1)
		if !(scales.Length > 0 && scales.Time > 0) || math.IsInf(scales.Time+scales.Length+scales.Speed+scales.Rate, 0) {
			t.Fatalf("got %+v", scales)
		}
		_ = law.CheckSteady(parsed, 3, 1)
		one := []float64{2}
		law.NewBatch(parsed, 1)(make([]float64, 1), &law.Columns{one, one, one, one, one, one})
	})
}
