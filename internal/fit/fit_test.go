package fit

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/internal/recording/recordingtest"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

func modelOf(link string) sim.Model { return must(scenario.FromLink(link)).Model }

func quietly(float64) {}

func TestAFitFindsTheDriversWhoWereSimulated(t *testing.T) {
	const typed = "law=formula&formula=accel=k*(tanh(past(h)-c)%2B1-v);k=1;c=2"
	for _, c := range []struct{ truth, start, free string }{
		{recordingtest.Jam, "law=idm", "a b T s0"},
		{"law=idm&n=12&L=150&params=a:1.4;T:0.9&delay=0.45&start=jam", "law=idm", "a T delay"},
		{"law=human&n=12&L=340&params=a:0.3;b:0.4&delay=0.8&start=jam", "law=human&delay=0", "a b delay"},
		{"n=12&L=24&alpha=1.1&v0=1.2&delay=0.6&start=jam", "", "alpha v0 delay"},
		{typed + "&n=12&L=28&params=k:0.8;c:2.3&delay=0.2&start=jam", typed + "&delay=0.2", "k c"},
	} {
		rec, truth := recordingtest.Ring(c.truth)
		start := modelOf(c.start)
		result, err := ToHeadways(t.Context(), rec, start, must(Named(start, strings.Fields(c.free))), AllCars, quietly)
		if err != nil {
			t.Errorf("%s: %v", c.truth, err)
		}
		for _, v := range result.Values {
			if want := v.Parameter.Of(truth); math.Abs(v.Value/want-1) > 0.03 || v.AtLimit {
				t.Errorf("%s: got %+v, want %v", c.truth, v, want)
			}
		}
	}
}

func TestOneCarIsFittedAlone(t *testing.T) {
	rec, m := recordingtest.Ring(recordingtest.Jam + "&drivers=3:1:1.5")
	free := []analysis.Parameter{analysis.OfLaw("a"), analysis.OfLaw("b")}
	// A factor q on the acceleration is the same as q·a with b/q.
	for car, want := range map[int]float64{3: 1.05, 4: 0.7} {
		if got := must(ToHeadways(t.Context(), rec, m, free, car, quietly)).Values[0].Value; math.Abs(got-want) > 0.01 {
			t.Errorf("car %d: got a = %v, want %v", car, got, want)
		}
	}
}

func TestWhatTheDataCannotTellIsLoose(t *testing.T) {
	rec, m := recordingtest.Ring(recordingtest.Jam)
	// Nobody nears the top speed.
	values := must(ToHeadways(t.Context(), rec, m, must(Named(m, []string{"a", "vmax"})), AllCars, quietly)).Values
	if values[0].Loose || !values[1].Loose {
		t.Errorf("got %+v", values)
	}
}

func TestMeasuredGapsDoNotDependOnTheCarLength(t *testing.T) {
	ring, m := recordingtest.Ring(recordingtest.Jam)
	rec := recordingtest.Platoon(ring, 4)
	rec.FromGaps, rec.AddedLength = true, m.CarLength
	m.CarLength = 12
	if got := must(Follow(t.Context(), rec, m, 0)); got.Error > 0.02 || math.Abs(got.Swings[1]/rec.Summarise().Swings[1]-1) > 0.002 {
		t.Errorf("got an error of %v, and swings of %v", got.Error, got.Swings)
	}
}

func TestAFitToTheJamMakesThatJam(t *testing.T) {
	rec, _ := recordingtest.Ring(recordingtest.Jam)
	calm, want := modelOf("law=idm&params=a:2.5"), rec.Summarise()
	if before := must(Settle(t.Context(), rec, calm)); before.Deviation > want.Deviation/10 {
		t.Fatalf("these drivers jam already: %+v", before)
	}
	result := must(ToJam(t.Context(), rec, calm, must(Named(calm, []string{"a", "b", "T", "s0"})), quietly))

	// A ring of its own, with the usual step and another start, is the second method.
	own, _ := recordingtest.Ring(scenario.Of(result.Model).Link() + "&start=jam")
	got := own.Summarise()
	for _, pair := range [][2]float64{{got.MeanSpeed, want.MeanSpeed}, {got.Deviation, want.Deviation}, {*got.JamSpeed, *want.JamSpeed}} {
		if math.Abs(pair[0]/pair[1]-1) > 0.02 {
			t.Errorf("got %v, want %v", pair[0], pair[1])
		}
	}
}

func TestAFitSaysWhyItCannotBeDone(t *testing.T) {
	rec, m := recordingtest.Ring(recordingtest.Jam)
	smooth, _ := recordingtest.Ring("law=idm&L=900")
	free := must(Named(m, []string{"a"}))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	second := func(_ Result, err error) error { return err }
	_, unknown := Named(m, []string{"q"})
	_, nothing := Named(m, nil)
	noNumber := modelOf("law=formula&formula=accel=a*sqrt(-1-h);a=1")
	for want, err := range map[string]error{
		"these can: a, T":      unknown,
		"no parameter is free": nothing,
		"do not fit":           second(ToHeadways(t.Context(), rec, modelOf("law=idm&length=20&L=900"), free, AllCars, quietly)),
		"gives no number":      second(ToHeadways(t.Context(), rec, noNumber, free, AllCars, quietly)),
		"open road":            second(ToJam(t.Context(), recordingtest.Platoon(rec, 3), m, free, quietly)),
		"no jam travels":       second(ToJam(t.Context(), smooth, m, free, quietly)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := ToHeadways(cancelled, rec, m, free, AllCars, quietly); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped fit gives %v", err)
	}
}

func TestLeastSquaresFindsAMinimumOnABound(t *testing.T) {
	// Rosenbrock's valley has its lowest point at (1, 1), which lies outside x ≤ 0.5.
	p := &leastSquares{ctx: t.Context(), negligible: 1e-6, progress: quietly, residuals: func(shares, to []float64) []float64 {
		x, y := 2.5*shares[0]-2, 4*shares[1]-2
		return append(to, 10*(y-x*x), 1-x)
	}}
	if got := must(p.solve([]float64{0.1, 0.9})); math.Abs(got[0]-1) > 1e-3 || math.Abs(4*got[1]-2-0.25) > 3e-3 {
		t.Errorf("got %v", got)
	}
}
