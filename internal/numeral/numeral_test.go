package numeral

import (
	"math"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for _, text := range []string{"1.5", "1,5", " 1.5 ", "15e-1", "１．５", "+1.50", "1.500"} {
		if got, err := Parse(text); got != 1.5 || err != nil {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "abc", "NaN", "Inf", "0x1p2", "1_0", "1e999", "1.2.3", "1 5", "1,2,3"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q: got %v", text, got)
		}
	}
	if _, err := Parse("1,000"); err == nil || !strings.HasSuffix(err.Error(), "1000 or 1") {
		t.Errorf("1,000: got %v", err)
	}
}

func TestShort(t *testing.T) {
	for value, want := range map[float64]string{51.8349: "51.8", 4721.4: "4721", -0.012345: "−0.0123", 0: "0", 2e-9: "2e−09"} {
		if got := Short(value, 3); got != want {
			t.Errorf("%v: got %q, want %q", value, got, want)
		}
	}
}

func TestCeilings(t *testing.T) {
	if NiceCeil(0.3) != 0.5 || NiceCeil(200) != 200 || NiceCeil(7) != 10 || FineCeil(0.26) != 0.3 {
		t.Error(NiceCeil(0.3), NiceCeil(200), NiceCeil(7), FineCeil(0.26))
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"1,5", " 15e-1 ", "１．５", "1,000", "−0", "1e999", "0x1p3"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if value, err := Parse(text); err == nil {
			if again, err := Parse(Exact(value)); err != nil || again != value || math.IsInf(value, 0) {
				t.Errorf("%q gives %v, and that gives %v, %v", text, value, again, err)
			}
		}
	})
}
