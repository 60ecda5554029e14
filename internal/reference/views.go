package reference

import (
	"cmp"
	"math"
	"slices"
)

// These bring a job's result into the shape of its reference.

func list(value any) []any {
	items, _ := value.([]any)
	return items
}

func field(value any, key string) any {
	fields, _ := value.(map[string]any)
	return fields[key]
}

func number(value any) float64 {
	if x, ok := value.(float64); ok {
		return x
	}
	return math.NaN()
}

// withModuli gives each wave the moduli of as many multipliers as its reference has.
func withModuli(got, want any) any {
	for i, wave := range list(got) {
		fields, ok := wave.(map[string]any)
		if !ok || i >= len(list(want)) {
			break
		}
		moduli := []any{}
		for _, parts := range list(fields["multipliers"]) {
			if len(moduli) < len(list(field(list(want)[i], "moduli"))) {
				moduli = append(moduli, math.Hypot(number(list(parts)[0]), number(list(parts)[1])))
			}
		}
		fields["moduli"] = moduli
	}
	return got
}

// eventsByType lists the lengths of a branch's folds and period doublings, in order.
func eventsByType(got any) any {
	lengths := func(kind string) []any {
		found := []any{}
		for _, event := range list(field(got, "events")) {
			if field(event, "type") == kind {
				found = append(found, field(event, "L"))
			}
		}
		slices.SortFunc(found, func(a, b any) int { return cmp.Compare(number(a), number(b)) })
		return found
	}
	return map[string]any{"folds": lengths("fold"), "periodDoublings": lengths("period-doubling")}
}
