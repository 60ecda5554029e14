package scenario

import (
	"math"
	"strings"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/sim/law"
)

func TestALawOpenedAsTextIsTheSameLawOnTheSameRing(t *testing.T) {
	for _, link := range []string{
		"", "ov=tanh&aggression=2&v0=1.5", "ov=rational&v0=8&tmin=0.2&tpower=6&n=5&L=9",
		"law=idm&params=T:0.8&L=300", "law=fvd&delay=0.3", "law=bando&params=a:1.3", "law=human&n=12",
	} {
		before := modeltest.Must(FromLink(link))
		after := with(t, before, before.AsFormula())
		sameRing := after.N == before.N && after.L == before.L && after.Delay == before.Delay && after.CarLength == before.CarLength
		if !sameRing || after.InMetres() != before.InMetres() || after.NeedsAFreshRing(before) {
			t.Errorf("%s became %s", link, after.Link())
		}
		for _, in := range before.Scales().Typical(before.Following(), before.CarLength) {
			in.PastHeadway *= 1.1
			if got, want := after.Law.Acceleration(in), before.Following().Acceleration(in); math.Abs(got-want) > 1e-12 {
				t.Errorf("%s at %+v: got %v, want %v", link, in, got, want)
			}
		}
	}
}

func TestASliderIsWrittenIntoTheText(t *testing.T) {
	s := with(t, Default(), Typing(Human, "accel = a*(tanh(h) - v)\na = 1 # brisk"))
	s = with(t, s, Changes{"params.a": 2.5})
	if text := s.LawText(Human); !strings.HasSuffix(text, "a = 2.5 # brisk") || !strings.HasSuffix(s.Formula, "a = 1 # brisk") {
		t.Errorf("the text is %q, and the key holds %q", text, s.Formula)
	}
}

func TestOnlyAFormulaOfOtherSizesNeedsAFreshRing(t *testing.T) {
	before := with(t, Default(), Typing(Human, "accel = tanh(h - 2) + 1 - v"))
	for text, want := range map[string]bool{"accel = tanh(h - 2.5) + 1 - v": false, "accel = 15*(tanh(h/10 - 2) + 1) - v": true} {
		after := with(t, before, Typing(Human, text))
		if after.NeedsAFreshRing(before) != want || after.L != before.L {
			t.Errorf("%s: want %v on the same ring, but L = %v", text, want, after.L)
		}
		fitted := with(t, after, after.FittingTheLaw())
		share := modeltest.Must(law.SteadySpeed(fitted.Law, fitted.Headway(), 0)) / fitted.Scales().Speed
		if share < 0.1 || share > 0.5 {
			t.Errorf("%s: on the fitted ring, cars have %v of their top speed", text, share)
		}
	}
}

func TestChoosingALawDisturbsItsRingAndKeepsSingleCars(t *testing.T) {
	before := modeltest.Must(FromLink("n=44&L=88&kick=0&drivers=30:0.8:0.6"))
	after := with(t, before, before.ChoosingLaw("idm"))
	if after.N != 44 || after.L != 460 || after.Kick == 0 || len(after.Drivers) != 1 {
		t.Errorf("got %s", after.Link())
	}
}

func TestARingInOtherUnitsMissesAPastedLaw(t *testing.T) {
	for _, links := range [][2]string{{"", "law=fvd"}, {"law=human", "ov=tanh"}} {
		ring, pasted := modeltest.Must(FromLink(links[0])), modeltest.Must(FromLink(links[1]))
		opened := with(t, ring, ring.AsFormula())
		typed := with(t, opened, Typing(Human, pasted.LawText(Human)))
		if opened.MissesTheLaw() || !typed.MissesTheLaw() || with(t, typed, typed.FittingTheLaw()).MissesTheLaw() {
			t.Errorf("%q: only the pasted law should miss its ring", links)
		}
	}
}
