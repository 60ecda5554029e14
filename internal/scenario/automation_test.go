package scenario

import (
	"reflect"
	"strings"
	"testing"

	"ringroad/analysis"
	"ringroad/internal/modeltest"
)

// These keys joined format 1 with automated cars.
const keysOfAutomation = "v=1&auto=3&autoon=0&autolaw=cruise&autoparams=T:2.5&autodelay=0.2&view=automation&autoaxis=autodelay"

func TestALinkToAutomatedCars(t *testing.T) {
	s, err := FromLink(keysOfAutomation)
	if err != nil || s.Link() != keysOfAutomation || s.Auto != 0 || !s.EqualDrivers() || s.FleetAxis() != analysis.AutoDelay {
		t.Fatalf("got %s, %v", s.Link(), err)
	}
	s = with(t, s, s.TogglingAutomation())
	if s.Auto != 3 || s.AutoDelay != 0.2 || analysis.OfController("T").Of(s.Model) != 2.5 {
		t.Errorf("got %+v", s.Model)
	}
	if s = with(t, s, Changes{"n": 2, "L": 4}); s.Auto != 2 {
		t.Errorf("two cars have %d automated", s.Auto)
	}
}

func TestTheControllerFollowsTheScaleOfTheDriversLaw(t *testing.T) {
	s := with(t, Default(), Changes{"auto": 1, "autoparams.U": 0.3})
	if s = with(t, s, Changes{"law": "idm"}); s.Automation.LawName != "followerstopper" || s.SetSpeed().Number(s) != 4 {
		t.Errorf("got %s", s.Link())
	}
	if s = with(t, with(t, s, Changes{"autolaw": "acc"}), Changes{"law": "fvd"}); s.Automation.LawName != "acc" {
		t.Errorf("got %s", s.Link())
	}
	if odd := with(t, s, Changes{"autolaw": "stopper"}); !strings.Contains(odd.Link(), "autolaw=stopper") {
		t.Errorf("got %s", odd.Link())
	}
}

func TestMixedRingsSurviveLinksAndJSON(t *testing.T) {
	r := modeltest.Source(4)
	for i := range 60 {
		s := Of(modeltest.Mixed(r))
		if i%3 == 0 {
			s = with(t, s, Typing(Automated, "accel = k*(s - 2*v) # a & b\nk = 0.2"))
		}
		linked, err := FromLink(s.Link())
		if err != nil || !reflect.DeepEqual(linked.Values(), s.Values()) || !SameModel(with(t, Default(), s.Values()).Model, s.Model) {
			t.Fatalf("%s became %s: %v", s.Link(), linked.Link(), err)
		}
	}
	s, err := FromLink("formula=accel=tanh(h)-v&law=formula&auto=1&autolaw=formula&autoformula=accel=k*(s-v);k=2")
	if err != nil || s.Automation.Formula != "accel=k*(s-v);k=2" || s.Formula != "accel=tanh(h)-v" {
		t.Errorf("got %+v, %v", s.ModelSettings, err)
	}
	if _, err := Default().With(Changes{"autoparams.Q": 1}); err == nil || !strings.Contains(err.Error(), "U, lag") {
		t.Errorf("got %v", err)
	}
}
