package figure

import (
	"math"
	"testing"
)

func TestNaNBreaksALineAndInfinityRunsOff(t *testing.T) {
	f := &Figure{X: Axis{Label: "x", Min: 0, Max: 10}, Y: Axis{Label: "y", Min: 0, Max: 1}}
	f.Line(Stable, Point{0, 0}, Point{5, math.Inf(1)}, Point{6, math.NaN()}, Point{10, 1})
	f.Mark(Here, Point{math.NaN(), 0})
	d := f.Draw(Size{164, 147})
	if d.Paths[0].Data != "M52.0 108.0L102.0 -1992.0M152.0 8.0" || d.Markers[0].Data != "" {
		t.Errorf("got %+v", d)
	}
}

func TestTicksDoNotOverlap(t *testing.T) {
	for _, x := range []Axis{{Min: -1280, Max: 0}, {Min: 1500, Max: 100000}, {Min: -0.003, Max: 0.0012}, {Min: 0, Max: 1}} {
		x.Label = "x"
		ticks := (&Figure{X: x, Y: x}).Draw(Size{300, 200}).XTicks[1:]
		for i := 1; i < len(ticks); i++ {
			if a, b := ticks[i-1], ticks[i]; b.X-a.X < (textWidth(a.Text)+textWidth(b.Text))/2 {
				t.Errorf("%v overlaps %v", a, b)
			}
		}
		if len(ticks) < 2 {
			t.Errorf("%v has %d ticks", x, len(ticks))
		}
	}
}

func TestPixelsMapBackToPoints(t *testing.T) {
	frame := (&Figure{X: Axis{Min: 20, Max: 80}, Y: Axis{Min: -1, Max: 1}}).Frame(Size{300, 200})
	if got := frame.Point(frame.Pixel(Point{35, 0.5})); got != (Point{35, 0.5}) {
		t.Errorf("got %v", got)
	}
	if got := frame.Point(-50, 999); got != (Point{20, -1}) {
		t.Errorf("outside the plot: got %v", got)
	}
}
