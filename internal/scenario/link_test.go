package scenario

import (
	"math"
	"net/url"
	"reflect"
	"strings"
	"testing"
)

// These keys joined format 1 with the classroom.
const keysOfTheClassroom = "v=1&units=real&metres=7&seconds=0.5&show=13&theme=dark&present=1&embed=1&lesson=stays&step=2"

func TestALinkForTheClassroom(t *testing.T) {
	want := Default()
	want.Units, want.Metres, want.Seconds, want.Show, want.Theme = UnitsReal, 7, 0.5, "13", "dark"
	want.Present, want.Embed, want.Lesson, want.Step = 1, 1, "stays", 2
	if got, err := FromLink(keysOfTheClassroom); err != nil || !reflect.DeepEqual(got, want) || got.Link() != keysOfTheClassroom {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMangledLinksOpenAsTheCleanOne(t *testing.T) {
	const clean = "v=1&L=26.1&n=9&ov=tanh&drivers=0:0.8:0.6;4:1.1:1&view=waves&metres=7.5"
	for _, address := range [][2]string{
		{"?" + clean, ""}, {"?" + clean, "#_=_"}, {"?id=7", "#" + clean}, {"?n=3", "#" + clean},
		{"", strings.ReplaceAll(clean, "&", "&amp;")}, {"", strings.ReplaceAll(clean, "&", "&amp;amp;")},
		{"", url.QueryEscape(clean)}, {"", url.QueryEscape(url.QueryEscape(clean))}, {"", strings.ToUpper(clean)}, {"", strings.ToLower(clean)},
		{"", strings.ReplaceAll(clean, ".", ",")}, {"", clean + "%20%20"}, {"", clean + ")."}, {"", clean + ","}, {"", clean + "%E3%80%82"}, {"", clean + "&"},
		{"", clean + "?utm_source=mail&utm_medium=x"}, {"", clean + "&fbclid=a-b_c%"}, {"?utm_source=x&" + clean + "&gclid=1", ""}, {"", clean + ":~:text=jam"},
	} {
		if got, err := FromLink(LinkOf(address[0], address[1])); err != nil || got.Link() != clean {
			t.Errorf("%q: got %s, %v", address, got.Link(), err)
		}
	}
}

func TestEmbedAloneInTheQueryBelongsToTheHost(t *testing.T) {
	for address, want := range map[[2]string]string{
		{"?embed=1", ""}:                 "v=1",
		{"?forcedownload=0&embed=1", ""}: "v=1",
		{"?embed=1", "#delay=1"}:         "v=1&delay=1",
		{"", "#embed=1"}:                 "v=1&embed=1",
		{"?embed=1", "#embed=1"}:         "v=1&embed=1",
		{"?v=1&embed=1", ""}:             "v=1&embed=1",
	} {
		got, err := FromLink(LinkOf(address[0], address[1]))
		if err != nil || got.Link() != want {
			t.Errorf("%q: got %s, %v; want %s", address, got.Link(), err, want)
		}
	}
}

func TestAFaultInALinkIsNamedAndTheRestApplies(t *testing.T) {
	for link, want := range map[string]string{"preset=nosuch": "“nosuch”", "v=2": "v=“2”", "n=1,000": "could mean 1000 or 1", "lesson=x": "“x”", "alhpa=1": "“alhpa”"} {
		if got, err := FromLink(link + "&delay=1"); err == nil || !strings.Contains(err.Error(), want) || got.Delay != 1 {
			t.Errorf("%s: got %s, %v", link, got.Link(), err)
		}
	}
}

func TestAPresetSuppliesOtherDefaults(t *testing.T) {
	s, err := FromLink("preset=Bistable&view=onset")
	if again, _ := FromLink(s.Link()); err != nil || s.N != 9 || s.View != ViewOnset || s.Preset != "bistable" || !reflect.DeepEqual(again, s) {
		t.Errorf("got %s, then %s, %v", s.Link(), again.Link(), err)
	}
	if s, err = s.With(Changes{"delay": 0.4}); err != nil || s.N != 9 || s.Preset != None {
		t.Errorf("got %s, %v", s.Link(), err)
	}
	// Links name these, so none may go.
	for _, name := range strings.Fields("sugiyama delay top-speed bistable subcritical merging doubling aggressive pattern both lorry threshold anticluster lambda capacity-drop") {
		if PresetNamed(name) == nil {
			t.Errorf("%s is gone", name)
		}
	}
}

func TestBoxesFollowTheUnits(t *testing.T) {
	s, _ := FromLink("units=real")
	if length, top := Lookup("L").Shown(s), Lookup("v0").Shown(s); length != "230" || top != "45" {
		t.Errorf("%s m, %s km/h", length, top)
	}
	if changes, err := Lookup("v0").Entered(s, " ９０,0 "); err != nil || math.Abs(changes["v0"].(float64)-2) > 1e-9 {
		t.Errorf("got %v, %v", changes, err)
	}
	if _, err := Lookup("delay").Entered(s, "3"); err == nil || !strings.Contains(err.Error(), "0 to 2.092\u00a0s") {
		t.Errorf("got %v", err)
	}
}

func FuzzFromLink(f *testing.F) {
	for _, link := range []string{everyKeyOfFormat1, keysOfRoadWorks, keysOfTriggers, keysOfTheClassroom, "preset=lorry&n=2", "%23n%3D9&amp;L=1,5)."} {
		f.Add(link)
	}
	for _, link := range []string{
		keysOfLaws, "law=formula&formula=" + packFormula(awkward), "formula=" + url.QueryEscape(awkward) + "&law=formula&params.α=2",
		"law=formula&formula=accel%3D(&params=q:1&axis=params.q", "preset=lorry&law=human&n=3", "law=formula&formula=~YWNj",
	} {
		f.Add(link)
	}
	f.Fuzz(func(t *testing.T, link string) {
		s, _ := FromLink(link)
		again, err := FromLink(s.Link())
		if s.Validate() != nil || (err == nil) != (s.Mistake() == nil) || again.Link() != s.Link() || again.Formula != s.Formula {
			t.Errorf("%q gives %s, and that gives %s, %v", link, s.Link(), again.Link(), err)
		}
	})
}
