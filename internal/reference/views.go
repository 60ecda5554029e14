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

func firstStable(waves any) any {
	for _, wave := range list(waves) {
		if number(field(wave, "unstable")) == 0 {
			return wave
		}
	}
	return nil
}

// eventsByType lists the parameter's values at a branch's folds and period doublings, in order.
func eventsByType(got any) any {
	values := func(kind string) []any {
		found := []any{}
		for _, event := range list(field(got, "events")) {
			if field(event, "type") == kind {
				found = append(found, field(event, "value"))
			}
		}
		slices.SortFunc(found, func(a, b any) int { return cmp.Compare(number(a), number(b)) })
		return found
	}
	return map[string]any{"folds": values("fold"), "periodDoublings": values("period-doubling")}
}

// nearestCrossings gives, for each point of the reference, the nearest L at which a curve passes its ε.
func nearestCrossings(got, want any) any {
	through := []any{}
	for _, point := range list(field(want, "through")) {
		eps, length, nearest := number(field(point, "eps")), number(field(point, "L")), math.Inf(1)
		for _, curve := range list(field(got, "curves")) {
			for i, b := range list(curve)[1:] {
				a := list(curve)[i]
				share := (eps - number(field(a, "eps"))) / (number(field(b, "eps")) - number(field(a, "eps")))
				at := (1-share)*number(field(a, "L")) + share*number(field(b, "L"))
				if share >= 0 && share <= 1 && math.Abs(at-length) < math.Abs(nearest-length) {
					nearest = at
				}
			}
		}
		through = append(through, map[string]any{"eps": eps, "L": nearest})
	}
	return map[string]any{"through": through}
}
