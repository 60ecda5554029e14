package contour

import (
	"math"
	"testing"
)

func area(rings [][]Point) (sum float64) {
	for _, ring := range rings {
		for i, a := range ring {
			b := ring[(i+1)%len(ring)]
			sum += (a.X*b.Y - b.X*a.Y) / 2
		}
	}
	return sum
}

func TestARingWithAHoleAndAHalfPlane(t *testing.T) {
	outlines := Trace(Grid{30, 30, 10}, 2, func(p Point, guess float64) (regions Regions, number float64) {
		if p.X > 0 && p.Y > 0 && math.Abs(guess-(p.X+2*p.Y)) > 1e-12 {
			t.Errorf("at %v the guess is %v", p, guess)
		}
		if radius := math.Hypot(p.X-0.5, p.Y-0.5); radius > 0.2 && radius < 0.4 {
			regions |= 1
		}
		if p.X > 0.25 {
			regions |= 2
		}
		return regions, p.X + 2*p.Y
	})
	ring, half := outlines[0], outlines[1]
	if got := area(ring.Rings); len(ring.Lines) != 2 || math.Abs(got-math.Pi*(0.16-0.04)) > 1e-3 {
		t.Errorf("the ring has %d lines and the area %v", len(ring.Lines), got)
	}
	if got := area(half.Rings); len(half.Lines) != 1 || len(half.Lines[0]) != 31 || math.Abs(got-0.75) > 1e-4 {
		t.Errorf("the half plane has the lines %v and the area %v", half.Lines, got)
	}
}
