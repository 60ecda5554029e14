package reader

import (
	"math"
	"strings"
)

// guessFromNumbers names the columns of a table without a header. Times rise in even steps, and cars are whole numbers.
func guessFromNumbers(t *table) []name {
	names := make([]name, len(t.header))
	var times, whole, others []int
	for column := range names {
		switch even, integral := habitsOf(t, column); {
		case even && !integral:
			times = append(times, column)
		case integral:
			whole = append(whole, column)
		default:
			others = append(others, column)
		}
	}
	if len(times) == 0 && len(whole) == 1 {
		times, whole = whole, nil
	}
	if len(times) == 1 {
		names[times[0]].lookUp("time", 0)
	}
	if len(whole) == 1 {
		names[whole[0]].lookUp("id", 0)
	}
	if len(others) == 1 {
		names[others[0]].lookUp("position", 0)
	}
	return names
}

// habitsOf reports whether a column of the sample mostly rises by one step where it changes, and whether its cells are whole numbers or text.
func habitsOf(t *table, column int) (even, integral bool) {
	const slack, most = 0.05, 0.8
	var steps []float64
	last := math.NaN()
	integral = true
	for _, row := range t.sample {
		if column >= len(row) {
			continue
		}
		value, _, ok := parseTime([]byte(row[column]), t.decimal)
		integral = integral && (!ok || !strings.ContainsAny(row[column], ".,:"))
		if ok && math.Abs(value-last) > 0 {
			steps = append(steps, value-last)
		}
		last = value
	}
	usual, alike := median(steps), 0
	for _, step := range steps {
		if math.Abs(step-usual) <= slack*usual {
			alike++
		}
	}
	return float64(alike) > most*float64(len(steps)), integral
}
