package sim

import (
	"errors"
	"math"
	"testing"
)

func TestLawsMatchTheirFormulas(t *testing.T) {
	formulas := map[Law]func(h float64) float64{
		Cubic:    func(h float64) float64 { return math.Pow(max(h-1, 0), 3) / (1 + math.Pow(max(h-1, 0), 3)) },
		Tanh:     func(h float64) float64 { return (math.Tanh(2*(h-1)) + math.Tanh(2)) / (1 + math.Tanh(2)) },
		Rational: func(h float64) float64 { return 1 - 1/(1+h*h) },
		Step:     func(h float64) float64 { return min(max(math.Ceil(h-1), 0), 1) },
	}
	for law, formula := range formulas {
		m := Default()
		m.OV, m.V0 = law, 3
		driver := m.Driver(0)
		for _, h := range []float64{-500, -1, 0, 0.5, 1, 1.01, 2, 7, 500} {
			if got, want := driver.Optimal(h), 3*formula(h); !(math.Abs(got-want) < 1e-14) {
				t.Errorf("%s: V(%v) = %v, want %v", law, h, got, want)
			}
		}
	}
}

func TestGradientMatchesDifferences(t *testing.T) {
	fields := func(s *Situation) []*float64 {
		return []*float64{&s.Position, &s.Speed, &s.LeaderSpeed, &s.Headway, &s.SeenHeadway}
	}
	for _, law := range []Law{Cubic, Tanh, Rational} {
		for _, s := range []Situation{{20.1, 0.4, 0.9, 1.2, 1.7}, {-7, 0.8, 0.1, -0.6, 0.4}} {
			m := everyTerm()
			m.OV = law
			driver := m.Driver(2)
			gradient := driver.Gradient(s)
			for i, got := range fields(&gradient) {
				above, below := s, s
				*fields(&above)[i] += 1e-6
				*fields(&below)[i] -= 1e-6
				if want := (driver.Acceleration(above) - driver.Acceleration(below)) / 2e-6; math.Abs(*got-want) > 1e-8 {
					t.Errorf("%s, field %d: %v, want %v", law, i, *got, want)
				}
			}
		}
	}
}

// Links store a seed, so its numbers may never change.
func TestSeededFactorsAreFixed(t *testing.T) {
	m := Default()
	m.Spread = 0.5
	if got, want := m.Factors(3), (Factors{Car: 3, V0: 1.1933810032100451, Alpha: 1.127679585160786}); got != want {
		t.Errorf("got %#v", got)
	}
}

func TestScatterIsEvenAndUncorrelated(t *testing.T) {
	const cars = 20000
	var sum, squares, neighbours float64
	for j := range cars {
		value := noise(1, topSpeedStream, j)
		sum += value
		squares += value * value
		neighbours += value * noise(1, topSpeedStream, j+1)
	}
	if math.Abs(sum/cars) > 0.015 || math.Abs(squares/cars-1.0/3) > 0.01 || math.Abs(neighbours/cars) > 0.01 {
		t.Errorf("mean %v, mean square %v, correlation %v", sum/cars, squares/cars, neighbours/cars)
	}
}

func TestInvalidModelsAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Model){
		"one car":      func(m *Model) { m.N = 1 },
		"NaN":          func(m *Model) { m.Alpha = math.NaN() },
		"unknown law":  func(m *Model) { m.OV = "linear" },
		"long delay":   func(m *Model) { m.Delay = 6 },
		"absent car":   func(m *Model) { m.Drivers = []Factors{{Car: 22, V0: 1, Alpha: 1}} },
		"a short list": func(m *Model) { m.N = 23 },
	} {
		m := Default()
		start := UniformStart(m)
		spoil(&m)
		if _, err := New(m, start); !errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
