package reader

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// labels name the assumptions for people, by their keys.
var labels = map[string]string{
	"encoding": "Encoding", "separator": "Separator", "decimal": "Decimal mark",
	"part": "Lane or run",
	"time": "Column of times", "car": "Column of cars", "position": "Column of positions, or x", "y": "Column of y",
	"speed": "Column of speeds", "gap": "Column of gaps",
	"timeUnit": "Unit of time", "frameRate": "Frames a second", "lengthUnit": "Unit of length", "speedUnit": "Unit of speed",
	"gapTo": "A gap is to the car", "gapFrom": "A gap is from", "smoothing": "Smoothing of speeds (s)",
	"ring": "The road is a ring", "L": "Length of the ring (m)", "order": "Cars, from the front",
}

// Question is an error that a value for an assumption would settle.
type Question struct{ Key, Cause string }

func (q *Question) Error() string {
	return fmt.Sprintf("%s. Set “%s” (%s)", q.Cause, labels[q.Key], q.Key)
}

func checkOptions(options recording.Options) error {
	for _, key := range slices.Sorted(maps.Keys(options)) {
		if labels[key] == "" {
			return fmt.Errorf("%s is no option. They are %s", quote(key), strings.Join(slices.Sorted(maps.Keys(labels)), ", "))
		}
	}
	return nil
}

// given returns the options' value for a key, or "".
func (r *reading) given(key string) string { return strings.TrimSpace(r.options[key]) }

// choose notes an assumption, and returns the options' choice or else the guess. Where that is "", it asks with the doubt.
func (r *reading) choose(key string, choices []string, guess, doubt string) (string, error) {
	a := recording.Assumption{Key: key, Label: labels[key], Value: guess, Choices: choices}
	if given := r.given(key); given != "" {
		a.Value, a.Given = given, true
	}
	if choices != nil && a.Given {
		i := slices.Index(choices, a.Value)
		if i < 0 {
			i = slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, a.Value) })
		}
		if i < 0 {
			a.Value, doubt = "", fmt.Sprintf("%s is none of %s", quote(a.Value), strings.Join(choices, ", "))
		} else {
			a.Value = choices[i]
		}
	}
	r.Assumptions = slices.DeleteFunc(r.Assumptions, func(earlier recording.Assumption) bool { return earlier.Key == key })
	r.Assumptions = append(r.Assumptions, a)
	if a.Value == "" {
		return "", &Question{key, doubt}
	}
	return a.Value, nil
}

// chooseNumber is choose for a positive number. A guess of 0 is none.
func (r *reading) chooseNumber(key string, guess float64, doubt string) (float64, error) {
	const shownDigits, largest = 5, 1e9
	shown := ""
	if guess > 0 {
		shown = numeral.Exact(numeral.Round(guess, shownDigits))
	}
	text, err := r.choose(key, nil, shown, doubt)
	if err != nil || r.given(key) == "" {
		return guess, err
	}
	value := r.givenNumber(key)
	if value <= 0 || value > largest {
		return 0, &Question{key, quote(text) + " is not a positive number of a likely size"}
	}
	return value, nil
}

// givenNumber returns the options' number for a key, or 0. A unit in metres, seconds or hertz may follow it.
func (r *reading) givenNumber(key string) float64 {
	digits := r.given(key)
	for _, unit := range [...]string{"fps", "Hz", " m", " s"} {
		digits = strings.TrimSuffix(digits, unit)
	}
	value, _ := numeral.Parse(digits)
	return value
}

// chooseBetween is choose for two choices. It reports whether the first is taken.
func (r *reading) chooseBetween(key, first, second string, guessFirst bool) (bool, error) {
	guess := second
	if guessFirst {
		guess = first
	}
	answer, err := r.choose(key, []string{first, second}, guess, "")
	return answer == first, err
}
