package scenario

import (
	"math"

	"ringroad/internal/numeral"
	"ringroad/sim"
)

type interval struct{ low, high float64 }

func (i interval) clamp(value float64) float64 { return min(max(value, i.low), i.high) }

// anySize bounds lengths and times whose unit is not known. It does not
// depend on a formula's text, so typing never puts another key out of range.
var anySize = interval{1e-12, 1e15}

const (
	longestBuiltinDelay = 10
	// tightestGap is where sliders stop packing cars, in the law's length scale.
	tightestGap = 0.1
	// leastStops is how many values a slider offers at least, where its step is derived.
	leastStops = 100
)

func ringLengths(s Scenario) (low, high float64) {
	if s.Law != nil {
		return anySize.low, anySize.high
	}
	return numeral.Round(sim.MinHeadway*float64(s.N), 12), sim.MaxHeadway * float64(s.N)
}

func carLengths(s Scenario) (low, high float64) {
	if s.Law != nil {
		return 0, anySize.high
	}
	return 0, sim.MaxHeadway
}

func worksWidths(s Scenario) (low, high float64) {
	if s.Law != nil {
		return anySize.low, anySize.high
	}
	return 0.01, 10000
}

func delays(s Scenario) (low, high float64) {
	switch s.LawName {
	case LawPapers:
		return 0, sim.MaxDelay
	case LawFormula:
		return 0, anySize.high
	default:
		return 0, longestBuiltinDelay
	}
}

// times bounds a duration, except under a formula.
func times(low, high float64) func(Scenario) (float64, float64) {
	return func(s Scenario) (float64, float64) {
		if s.LawName == LawFormula {
			return anySize.low, anySize.high
		}
		return low, high
	}
}

// TimeUnit is a round time that is natural to the law: 1, except under a formula.
func (s Scenario) TimeUnit() float64 {
	if s.LawName != LawFormula {
		return 1
	}
	return math.Pow(10, math.Round(math.Log10(s.Scales().Time)))
}

func timeSlider(low, high, step float64) func(Scenario) Span {
	return func(s Scenario) Span {
		unit := s.TimeUnit()
		return Span{numeral.Round(low*unit, 3), numeral.Round(high*unit, 3), numeral.Round(step*unit, 3)}
	}
}

// roundSpan returns a slider within a range, whose step is a power of ten.
func roundSpan(low, high float64) Span {
	step := numeral.Round(math.Pow(10, math.Floor(math.Log10((high-low)/leastStops))), 1)
	const slack = 1e-9 // so that an end which is a multiple of the step stays
	first, last := math.Ceil(low/step-slack), math.Floor(high/step+slack)
	return Span{numeral.Round(step*first, 12) + 0, numeral.Round(step*last, 12), step}
}

func (s Scenario) tightestHeadway() float64 { return s.CarLength + tightestGap*s.Scales().Length }

func ringLengthSlider(s Scenario) Span {
	cars := float64(s.N)
	if s.Law != nil {
		tightest := s.tightestHeadway()
		return roundSpan(cars*tightest, cars*max(s.FreeHeadway(), 2*tightest))
	}
	step := numeral.NiceCeil(cars / 1000)
	step = math.Pow(10, math.Ceil(math.Log10(step)-0.5))
	return Span{numeral.Round(step*math.Ceil(0.2*cars/step), 12), (s.FreeHeadway() + 1) * cars, step}
}

func carsSlider(s Scenario) Span {
	const ample = 100
	fewest := max(2, float64(lastNamedCar(s.Drivers)+1))
	if s.Law != nil {
		most := min(max(ample, 2*s.L/s.Scales().Length), s.L/s.tightestHeadway(), mostCars)
		return Span{fewest, max(math.Floor(most), fewest+1), 1}
	}
	most := min(max(ample, math.Round(s.L)), math.Floor(s.L/sim.MinHeadway), mostCars)
	return Span{max(fewest, math.Ceil(s.L/sim.MaxHeadway)), most, 1}
}

func carLengthSlider(s Scenario) Span { return roundSpan(0, s.Headway()) }

func worksWidthSlider(s Scenario) Span {
	low, _ := worksWidths(s)
	widest := min(s.L/4, 10*s.Headway())
	return roundSpan(max(widest/100, low), max(widest, 10*low))
}

// worksWidth is the value of the key width. A model may hold 0 for a width of 1.
type worksWidth struct{ *Scenario }

func (w worksWidth) get() float64 { return w.Width() }

func (w worksWidth) put(width float64) {
	w.WorksWidth = width
	if width == 1 {
		w.WorksWidth = 0 // as in the default model
	}
}
