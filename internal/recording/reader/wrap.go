package reader

import (
	"math"
	"slices"

	"ringroad/internal/numeral"
)

// A stated length of the ring is taken if the positions give it to within this share.
const lengthSlack = 0.03

// wrapLength returns the length at which positions jump back, or 0 if they never do.
// Each jump gives it, once the way that the car has driven meanwhile is allowed for.
func wrapLength(cars []*trace, stated float64) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, car := range cars {
		for _, x := range car.values[place] {
			if isKnown(x) {
				low, high = min(low, x), max(high, x)
			}
		}
	}
	var lengths []float64
	for _, car := range cars {
		t, x := car.known(place)
		isJump := func(i int) bool { return math.Abs(x[i]-x[i-1]) > (high-low)/2 }
		slope := func(i int) float64 { return (x[i] - x[i-1]) / (t[i] - t[i-1]) }
		for i := 1; i < len(x); i++ {
			if !isJump(i) {
				continue
			}
			var slopes []float64
			for _, beside := range [...]int{i - 1, i + 1} {
				if beside > 0 && beside < len(x) && !isJump(beside) {
					slopes = append(slopes, slope(beside))
				}
			}
			if slopes != nil {
				driven := (slopes[0] + slopes[len(slopes)-1]) / 2 * (t[i] - t[i-1])
				lengths = append(lengths, math.Abs(x[i]-x[i-1]-driven))
			}
		}
	}
	// A long hole in a car's path is a jump too, but its speed explains that.
	lengths = slices.DeleteFunc(lengths, func(length float64) bool { return length < 0.8*(high-low) })
	switch length := median(lengths); {
	case lengths == nil || !(length > 0):
		return 0
	case math.Abs(stated-length) < lengthSlack*length:
		return stated
	default:
		return numeral.Round(length, 5)
	}
}

// known returns the times and the values of the samples that have one. It shares the trace's memory if all do.
func (t *trace) known(held role) (times, values []float64) {
	if t.has(held) && !slices.ContainsFunc(t.values[held], math.IsNaN) {
		return t.values[clock], t.values[held]
	}
	for i, value := range t.values[held] {
		if isKnown(value) {
			times, values = append(times, t.values[clock][i]), append(values, value)
		}
	}
	return times, values
}

// unwrap adds whole laps, so that each position is the nearest to where the car's last speed would have taken it.
// It then turns positions that fall into ones that rise.
func unwrap(cars []*trace, lap float64) {
	advance := 0.0
	for _, car := range cars {
		times, x, last, pace := car.values[clock], car.values[place], -1, 0.0
		for i := range x {
			if !isKnown(x[i]) {
				continue
			}
			if last >= 0 {
				elapsed := times[i] - times[last]
				if lap > 0 {
					x[i] += lap * math.Round((x[last]+pace*elapsed-x[i])/lap)
				}
				const memory = 0.8 // of the speed, which would otherwise be as noisy as two positions
				pace = memory*pace + (1-memory)*(x[i]-x[last])/elapsed
				advance += x[i] - x[last]
			}
			last = i
		}
	}
	for _, car := range cars {
		if advance < 0 {
			car.values[place].Scale(-1)
		}
	}
}
