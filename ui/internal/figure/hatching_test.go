package figure

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func TestHatchingFillsItsRegionAndNoMore(t *testing.T) {
	// The plot is 100 pixels square. Two overlapping boxes fill its left half, and a third its last tenth.
	box := func(from, to float64) []Point {
		return []Point{{from, 0}, {to, 0}, {to, 100}, {from, 100}, {math.NaN(), 0}}
	}
	for style, directions := range map[Style]float64{BistableRegion: 1, CollidingRegion: 2} {
		f := &Figure{X: Axis{Max: 100}, Y: Axis{Max: 100}}
		f.Area(style, append(append(box(0, 30), box(20, 50)...), box(90, 100)...)...)
		across := 0.0
		for _, stroke := range strings.Split(f.Draw(Size{164, 147}).Paths[1].Data, "M")[1:] {
			var from, to float64
			corners := strings.Split(stroke, "L")
			_, _ = fmt.Sscan(corners[0], &from)
			_, _ = fmt.Sscan(corners[len(corners)-1], &to)
			across += to - from
			if from < leftMargin+90 && to > leftMargin+50 {
				t.Errorf("%s: %s lies between the boxes", style, stroke)
			}
		}
		want := directions * 60 * 100 / hatchSpacing
		if math.Abs(across/want-1) > 0.03 {
			t.Errorf("%s: the lines cross %v pixels, want %v", style, across, want)
		}
	}
}

func TestTheKeyHasTheHatchingToo(t *testing.T) {
	lines := func(style Style) int { return strings.Count(Swatch(style)[1].Data, "L") }
	if len(Swatch(UnstableRegion)) != 1 || lines(BistableRegion) < 3 || lines(CollidingRegion) < 6 {
		t.Errorf("got %v, %v and %v", Swatch(UnstableRegion), Swatch(BistableRegion), Swatch(CollidingRegion))
	}
}
