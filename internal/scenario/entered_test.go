package scenario

import (
	"math"
	"strings"
	"testing"
)

func enter(link, key, text string) (Scenario, error) {
	s, _ := FromLink(link)
	changes, err := s.Param(key).Entered(s, text)
	if err != nil {
		return s, err
	}
	return s.With(changes)
}

func TestBoxesTakeUnits(t *testing.T) {
	for _, c := range []struct {
		link, key, text, shown string
		value                  float64
	}{
		{"law=idm", "L", "230 m", "230", 230}, {"law=idm", "L", "0,3 km", "300", 300}, {"law=idm", "L", "２５０Ｍ", "250", 250},
		{"law=idm", "L", "1000ft", "304.8", 304.8}, {"law=idm", "delay", "1 s", "1", 1}, {"law=idm", "delay", "500\u00a0ms", "0.5", 0.5},
		{"law=idm", "params.vmax", "45 km/h", "45", 12.5}, {"law=idm", "params.vmax", "20 m / s", "72", 20},
		{"law=idm", "params.a", "1.5 m/s^2", "1.5", 1.5}, {"law=idm", "limit", "54 KPH", "0.5", 0.5},
		{"law=fvd", "params.kappa", "0.51/s", "0.51", 0.51}, {"law=fvd", "params.kappa", "0.5 1/s", "0.5", 0.5},
		{"", "L", "261.5 m", "261.5", 50}, {"", "delay", "1 s", "1", 1 / 0.4184}, {"", "v0", "90 km/h", "90", 2}, {"", "eps", "30 %", "0.3", 0.3},
	} {
		s, err := enter(c.link, c.key, c.text)
		if p := s.Param(c.key); err != nil || p.Shown(s) != c.shown || math.Abs(p.Number(s)/c.value-1) > 1e-9 {
			t.Errorf("%s: got %v, shown as %s, %v", c.text, p.Number(s), p.Shown(s), err)
		}
	}
}

func TestAWrongUnitIsNamed(t *testing.T) {
	for _, c := range [][4]string{
		{"", "L", "45 km/h", "is a speed, and not a length"}, {"", "n", "5 m", "is a length, and not a plain number"},
		{"", "L", "1,000 m", "could mean 1000 or 1"}, {"", "L", "9 km", "out of range. Allowed: 2.301 to 5753\u00a0m"},
		{"", "L", "3 leagues", "is not a number"}, {"law=formula&formula=accel=tanh(h)-v", "L", "30 m", "the formula has none"},
	} {
		if s, err := enter(c[0], c[1], c[2]); err == nil || !strings.Contains(err.Error(), c[3]) || s.System().Real() {
			t.Errorf("%s: got %v", c[2], err)
		}
	}
}

func TestAPresetKeepsHowThePageLooks(t *testing.T) {
	for _, link := range []string{"units=real", "law=idm"} {
		before, _ := FromLink(link + "&theme=dark&present=1")
		for _, p := range Presets {
			if s := before.OfPreset(&p); !s.System().Real() || s.Theme != "dark" || s.Present != 1 {
				t.Errorf("from %s: %s", link, s.Link())
			}
		}
	}
}

func TestSettingsInWords(t *testing.T) {
	s, _ := FromLink("law=idm&params=T:0.9&eps=0.2")
	other, _ := s.With(Changes{"L": 260, "params.T": 1, "speed": 1})
	plain := strings.NewReplacer("\u00a0", " ").Replace
	if got := plain(strings.Join(s.Unlike(other), ", ")); got != "L = 230 m, T = 0.9 s" {
		t.Errorf("got %q", got)
	}
	for _, want := range []string{"Intelligent Driver", "Road works ε = 0.2", "Top speed vmax = 108 km/h", "Car length = 5 m"} {
		if got := plain(s.Described()); !strings.Contains(got, want) {
			t.Errorf("%q lacks %q", got, want)
		}
	}
}
