package reader

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ringroad/internal/numeral"
	"ringroad/internal/recording"
)

// trace is what a file says of one car. Until it is resampled, a missing value is NaN.
type trace struct {
	name   string
	values [identity]recording.Series // nil for a role that it lacks
}

func (t *trace) has(held role) bool { return t.values[held] != nil }

// first returns a role's first value that is not missing, or NaN.
func (t *trace) first(held role) float64 {
	if i := slices.IndexFunc(t.values[held], isKnown); i >= 0 {
		return t.values[held][i]
	}
	return math.NaN()
}

func isKnown(value float64) bool { return !math.IsNaN(value) }

// tidy drops roles that have no value, sorts the samples by time, and drops those that are repeated.
func (t *trace) tidy() error {
	for held, values := range t.values {
		if !slices.ContainsFunc(values, isKnown) {
			t.values[held] = nil
		}
	}
	times := t.values[clock]
	if rises(times) {
		return nil
	}
	order := make([]int, len(times))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(times[a], times[b]) })
	for i := 1; i < len(order); i++ {
		if a, b := order[i-1], order[i]; times[a] == times[b] && t.differs(a, b) {
			const twice = "car %s has different rows for the time %s, so they may be of different cars or runs"
			return &Question{keyOf[identity], fmt.Sprintf(twice, quote(t.name), numeral.Exact(times[a]))}
		}
	}
	order = slices.CompactFunc(order, func(a, b int) bool { return times[a] == times[b] })
	for held, values := range t.values {
		if values != nil {
			t.values[held] = make(recording.Series, len(order))
			for i, from := range order {
				t.values[held][i] = values[from]
			}
		}
	}
	return nil
}

func rises(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] <= values[i-1] {
			return false
		}
	}
	return true
}

func (t *trace) differs(a, b int) bool {
	return slices.ContainsFunc(
		t.values[:],
		func(values recording.Series) bool { return values != nil && cmp.Compare(values[a], values[b]) != 0 },
	)
}

// sortByName puts a leader first, and "car 9" before "car 10". Results then do not depend on the order of the rows.
func sortByName(cars []*trace) {
	key := func(car *trace) (string, int) {
		word := strings.TrimRight(car.name, "0123456789")
		number, _ := strconv.Atoi(car.name[len(word):])
		if car.name == leaderName {
			return "", -1
		}
		return strings.ToLower(word), number
	}
	slices.SortStableFunc(cars, func(a, b *trace) int {
		wordA, numberA := key(a)
		wordB, numberB := key(b)
		return cmp.Or(cmp.Compare(wordA, wordB), cmp.Compare(numberA, numberB))
	})
}

// chooseCars returns those that the option "order" lists, in that order, or else all.
func (r *reading) chooseCars(cars []*trace) ([]*trace, error) {
	listed := r.given("order")
	if listed == "" {
		return cars, nil
	}
	if _, err := r.choose("order", nil, "", ""); err != nil {
		return nil, err
	}
	var chosen []*trace
	for _, name := range splitText(listed, ',') {
		i := slices.IndexFunc(cars, func(car *trace) bool { return car.name == name })
		if name == unseenName && i < 0 {
			continue
		}
		if i < 0 || slices.Contains(chosen, cars[i]) {
			return nil, &Question{"order", "there is no car " + quote(name) + ", or it is listed twice"}
		}
		chosen = append(chosen, cars[i])
	}
	if chosen == nil {
		return nil, &Question{"order", "no car is listed"}
	}
	return chosen, nil
}

// noteOrder makes an assumption of the cars' order, unless the options gave it.
func (r *reading) noteOrder(frontFirst []*trace) {
	if r.given("order") != "" {
		return
	}
	names := make([]string, len(frontFirst))
	for i, car := range frontFirst {
		names[i] = car.name
		if strings.ContainsAny(car.name, `,"`) {
			names[i] = `"` + strings.ReplaceAll(car.name, `"`, `""`) + `"`
		}
	}
	r.Assumptions = append(r.Assumptions, recording.Assumption{Key: "order", Label: labels["order"], Value: strings.Join(names, ", ")})
}
