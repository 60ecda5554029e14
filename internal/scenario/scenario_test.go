package scenario

import (
	"encoding/json"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
	"ringroad/sim"
)

// Links like this are in people's hands. It must open as it does here in every release.
const everyKeyOfFormat1 = "v=1&L=26.1&n=9&alpha=1&delay=1&aggression=0.5&eps=0.1&ov=tanh&v0=2&tmin=0.3&tpower=6&spread=0.2" +
	"&drivers=0:0.8:0.6;4:1.1:1&start=mode&mode=2&kick=0.25&seed=-7&watch=3&speed=20&view=measurements&axis=delay" +
	"&k=3&measure=flow&wave=1&multiplier=2&push=-1"

func TestALinkOfFormat1(t *testing.T) {
	want := Default()
	want.Model = sim.Model{
		N: 9, L: 26.1, OV: sim.Tanh, V0: 2, Alpha: 1, Delay: 1, Aggression: 0.5, TMin: 0.3, TPower: 6, Eps: 0.1, Spread: 0.2, Seed: -7,
		Drivers: []sim.Factors{{Car: 0, V0: 0.8, Alpha: 0.6}, {Car: 4, V0: 1.1, Alpha: 1}},
	}
	want.Start, want.Mode, want.Kick, want.Watch, want.Speed, want.View, want.Axis = StartMode, 2, 0.25, 3, 20, ViewMeasurements, analysis.Delay
	want.K, want.Measure, want.Wave, want.Multiplier, want.Push = 3, MeasureFlow, 1, 2, -1
	got, err := FromLink("#" + everyKeyOfFormat1)
	if err != nil || !reflect.DeepEqual(got, want) || got.Link() != everyKeyOfFormat1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

// These keys joined format 1 with road works and measurements.
const keysOfRoadWorks = "v=1&start=rotation&view=works&detector=0.25&rotation=2&floquet=lap&section=ring&plot=speed&ride=time&colour=density&sweep=1"

func TestALinkToRoadWorks(t *testing.T) {
	want := Default()
	want.Start, want.View, want.Detector, want.Rotation, want.Floquet = StartRotation, ViewWorks, 0.25, 2, FloquetLap
	want.Section, want.Plot, want.Ride, want.Colour, want.Sweep = SectionRing, Speed, RideTime, Density, 1
	if got, err := FromLink(keysOfRoadWorks); err != nil || !reflect.DeepEqual(got, want) || got.Link() != keysOfRoadWorks {
		t.Errorf("got %+v, %v", got, err)
	}
}

// And these with triggers.
const keysOfTriggers = "v=1&start=gap&gap=0.61&brake=0.5&tap=4&limit=0.6&limitfor=100&pace=0.3&pacer=2&view=triggers&twin=amplitude"

func TestALinkToTriggers(t *testing.T) {
	want := Default()
	want.Start, want.Gap, want.Brake, want.Tap, want.Limit, want.LimitFor = StartGap, 0.61, 0.5, 4, 0.6, 100
	want.Pace, want.Pacer, want.View, want.Twin = 0.3, 2, ViewTriggers, TwinAmplitude
	if got, err := FromLink(keysOfTriggers); err != nil || !reflect.DeepEqual(got, want) || got.Link() != keysOfTriggers {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTheDefaultsOfFormat1(t *testing.T) {
	s, err := FromLink("v=1&n=22&L=44&ov=cubic&v0=1&alpha=1.4&delay=0.4&aggression=0&tmin=1&tpower=2&eps=0&spread=0&seed=1" +
		"&drivers=&start=brake&mode=1&kick=0.8&watch=0&speed=5&view=onset&axis=alpha&k=1&measure=amplitude&wave=0&multiplier=0&push=0" +
		"&detector=0&rotation=0&floquet=reduced&section=car&plot=flow&ride=diagram&colour=speed&sweep=0" +
		"&gap=0.5&brake=1&tap=2&limit=0.7&limitfor=300&pace=0.4&pacer=-1&twin=paths" +
		"&units=model&metres=5.23&seconds=0.4184&show=all&theme=auto&present=0&embed=0&preset=none&lesson=none&step=0")
	if err != nil || s.Link() != "v=1" {
		t.Errorf("got %s, %v", s.Link(), err)
	}
}

func TestScenariosSurviveLinksAndJSON(t *testing.T) {
	r := modeltest.Source(1)
	for range 300 {
		s, _ := FromLink(everyKeyOfFormat1)
		drivers := s.Drivers[:1]
		s.Model = modeltest.Wild(r)
		s.Drivers, s.Mode, s.K, s.Watch = drivers, 1, 1, 1
		if got, err := FromLink(s.Link()); err != nil || !reflect.DeepEqual(got, s) {
			t.Fatalf("%s: got %+v, %v", s.Link(), got, err)
		}
		var values Changes
		encoded, _ := json.Marshal(s.Values())
		if err := json.Unmarshal(encoded, &values); err != nil {
			t.Fatal(err)
		}
		if got, err := Default().With(values); err != nil || !reflect.DeepEqual(got, s) {
			t.Fatalf("%s: got %+v, %v", encoded, got, err)
		}
	}
}

func TestABadValueIsNamedWithItsRangeAndChangesNothing(t *testing.T) {
	for _, c := range []struct {
		key   string
		value any
		want  string
	}{
		{"alpha", 99.0, "0.02 to 20"},
		{"alpha", Typed("fast"), "“fast” is not a number"},
		{"alpha", "1.5", "not a number"},
		{"delay", math.NaN(), "0 to 5"},
		{"delay", nil, "not a number"},
		{"n", 2.5, "a whole number from 2 to 2000"},
		{"n", Typed("1,000"), "could mean 1000 or 1"},
		{"L", 0.1, "0.44 to 1100 with 22 cars"},
		{"ov", "linear", "cubic, tanh, rational or step"},
		{"tpower", 3, "2, 4 or 6"},
		{"mode", 12, "1 to 11"},
		{"drivers", Typed("22:1:1"), "not among the 22"},
		{"drivers", Typed("1:1;1:2"), "twice"},
		{"drivers", []any{map[string]any{"car": 1.0, "v0": 0.0}}, "0.1 to 5"},
		{"drivers", 3, "not a list"},
		{"paint", 1, "not a setting"},
	} {
		got, err := Default().With(Changes{"v0": 2, c.key: c.value})
		if err == nil || !strings.Contains(err.Error(), c.key) || !strings.Contains(err.Error(), c.want) || !reflect.DeepEqual(got, Default()) {
			t.Errorf("%s = %v: got %v, want %q", c.key, c.value, err, c.want)
		}
	}
}

func TestFewerCarsMustSuitTheRest(t *testing.T) {
	s, _ := Default().With(Changes{"L": 200, "drivers": Typed("7:0.8"), "watch": 21})
	for cars, want := range map[int]string{3: "L = 200", 7: "drop car 7"} {
		if _, err := s.With(Changes{"n": cars}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d cars: got %v", cars, err)
		}
	}
	if fewer, err := s.With(Changes{"n": 8}); err != nil || fewer.Watch != 7 {
		t.Errorf("got %+v, %v", fewer, err)
	}
}

func TestTheRestOfAFaultyLinkApplies(t *testing.T) {
	s, err := FromLink("v=2&alpha=x&n=9&L=1e9&delay=1")
	if s.Link() != "v=1&n=9&delay=1" {
		t.Errorf("got %s", s.Link())
	}
	for _, want := range []string{"(alpha)", "(L)", "v=“2”"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestBothEndsOfEverySliderAreAllowed(t *testing.T) {
	r := modeltest.Source(2)
	for range 500 {
		s := Default()
		s.Model = modeltest.Wild(r)
		for _, p := range Params {
			span, has := p.Slider(s)
			for _, end := range []float64{span.Min, span.Max} {
				if _, err := s.With(Changes{p.Key: end}); has && err != nil {
					t.Fatalf("%s: %v", s.Link(), err)
				}
			}
		}
	}
}

func TestTheManualListsEveryParameter(t *testing.T) {
	manual, err := os.ReadFile("../../docs/scripting.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range Params {
		row := "| `" + p.Key + "` | " + p.Name() + " | " + p.Text(Default()) + " | " + p.Allowed() + " |"
		if !strings.Contains(string(manual), row) {
			t.Errorf("docs/scripting.md lacks the row\n%s", row)
		}
	}
}
