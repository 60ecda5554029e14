package formula

import (
	"maps"
	"slices"
	"strings"
)

// usualNames are those that the literature or other languages have for what a formula spells otherwise.
var usualNames = map[string]string{
	"gap": "s", "headway": "h", "dx": "h", "Δx": "h", "speed": "v", "v_l": "vl", "vlead": "vl", "π": "pi",
	"ln": "log", "arctan": "atan", "clip": "clamp", "fabs": "abs", "delay": "past", "delayed": "past",
}

func undefinedName(name token, defined []string) error {
	switch {
	case slices.Contains([]string{"dv", "Δv", "deltav", "delta_v"}, name.text):
		return name.errorf("there is no %s, as the literature has it with both signs; write (vl - v) or (v - vl)", name.text)
	case isFunction(name.text):
		return name.errorf("%s is a function; write %[1]s(…)", name.text)
	}
	candidates := slices.Concat([]string{"v", "vl", "h", "s", "pi"}, defined)
	candidates = slices.DeleteFunc(candidates, func(other string) bool { return other == resultName })
	if meant := nearestName(name.text, candidates); meant != "" {
		return name.errorf("%s is not defined; did you mean %s?", name.text, meant)
	}
	return name.errorf("%s is not defined; add a line such as %[1]s = 1", name.text)
}

func undefinedFunction(name token, isDefined bool) error {
	if _, isInput := inputNames[name.text]; isInput || isDefined {
		return name.errorf("%s is not a function; to multiply, write %[1]s*(…)", name.text)
	}
	known := slices.Concat(slices.Sorted(maps.Keys(functions)), derivedFunctions)
	if meant := nearestName(name.text, known); meant != "" {
		return name.errorf("there is no function %s; did you mean %s?", name.text, meant)
	}
	return name.errorf("there is no function %s; there are %s", name.text, strings.Join(known, ", "))
}

// nearestName returns the first of the candidates that are the fewest slips away, or "" if none is near.
func nearestName(name string, candidates []string) string {
	if slices.Contains(candidates, usualNames[name]) {
		return usualNames[name]
	}
	const mostSlips = 2
	typed := []rune(strings.ToLower(name))
	best, fewest := "", min(mostSlips, len(typed)-1)+1
	for _, candidate := range candidates {
		if slips := editDistance(typed, []rune(strings.ToLower(candidate))); slips < fewest {
			best, fewest = candidate, slips
		}
	}
	return best
}

// editDistance is Levenshtein's.
func editDistance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			replacing := diagonal
			if a[i] != b[j] {
				replacing++
			}
			diagonal = row[j+1]
			row[j+1] = min(replacing, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
