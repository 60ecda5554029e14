package reader

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// The choices of a column that are no names.
const none, everyColumn = "none", "each column is a car"

// layout says where each car's numbers stand.
type layout struct {
	// identity is the column that names the car of a row, or −1.
	identity int
	// groups holds the columns of each car in a wide table. A long one has one group for all.
	groups []*group
	// names holds that of a column of each role.
	names [roles]name
}

// group holds a column for each role, or −1.
type group struct {
	car     string
	columns [identity]int
}

// family is the columns that hold one quantity: one in a long table, and one for each car in a wide one.
type family struct {
	title   string
	columns []int
	name    // of the first
}

// layOut finds what the columns hold.
func (r *reading) layOut(t *table) (*layout, error) {
	names := make([]name, len(t.header))
	for i, text := range t.header {
		names[i] = parseName(text)
	}
	if !t.named {
		names = guessFromNumbers(t)
	}
	single := familiesOf(t, names, false)
	hasFlow := slices.ContainsFunc(names, func(n name) bool { return strings.EqualFold(n.stem, "flow") })
	if hasFlow && likeliest(single, place, true) == nil {
		return nil, errors.New("it holds what a detector or a chart saw, and not the cars' paths. From Ringroad, use Save trajectories")
	}
	l := &layout{identity: -1}
	named, err := r.chooseFamily(identity, single, guessIdentity(single), false)
	if err != nil {
		return nil, err
	}
	families := single
	if named != nil {
		l.identity = named.columns[0]
	} else {
		families = familiesOf(t, names, true)
	}
	chosen, err := r.chooseFamilies(families, named == nil)
	if err != nil {
		return nil, err
	}
	l.group(chosen, names)
	return l, nil
}

// familiesOf gathers the columns that differ only in their car, if the table is wide.
func familiesOf(t *table, names []name, wide bool) (families []*family) {
	found := map[string]*family{}
	for i, n := range names {
		key, title := strconv.Itoa(i), cmp.Or(strings.TrimSpace(t.header[i]), "column "+strconv.Itoa(i+1))
		switch {
		case !wide && n.car != "":
			n.meaning = nil
		case !wide || !t.named:
		case n.meaning != nil:
			key = n.word + "/" + n.unit
		default:
			key = strings.ToLower(n.stem) + "/" + n.unit
		}
		if f := found[key]; f != nil {
			f.columns = append(f.columns, i)
			f.title = cmp.Or(f.stem, "numbered") + " …"
			continue
		}
		found[key] = &family{title, []int{i}, n}
		families = append(families, found[key])
	}
	return families
}

// likeliest returns the family whose name best fits a role, or nil. A coordinate counts only where it is wanted.
func likeliest(families []*family, wanted role, planar bool) (best *family) {
	for _, f := range families {
		if m := f.meaning; m != nil && m.role == wanted && (planar || !m.planar) && (best == nil || f.rank < best.rank) {
			best = f
		}
	}
	return best
}

// guessIdentity returns the column that names the cars, if other columns are for any car.
func guessIdentity(families []*family) *family {
	wide := slices.ContainsFunc(families, func(f *family) bool { return f.car != "" && f.word != "" && f.word != "id" })
	if wide && likeliest(families, place, true) == nil && likeliest(families, speed, false) == nil {
		return nil
	}
	return likeliest(families, identity, false)
}

func guessFamilies(families []*family, wide bool) (guess [identity]*family) {
	for wanted := range identity {
		guess[wanted] = likeliest(families, wanted, wanted == north)
	}
	// SUMO's pos restarts on every edge, so two coordinates are worth more than a position.
	if x := likeliest(families, place, true); x != nil && x.meaning.planar && guess[north] != nil {
		guess[place] = x
		return guess
	}
	guess[north] = nil
	along, x := guess[place], likeliest(families, place, true)
	vague := along != nil && slices.Contains([]string{"s", "distance", "dist"}, along.word)
	if vague && guess[gap] == nil && (x != along || wide && len(along.columns) == 1 && guess[speed] != nil) {
		guess[gap], guess[place] = along, nil
	}
	if x != along && (vague || along == nil) {
		guess[place] = x
	}
	return guess
}

func (r *reading) chooseFamilies(families []*family, wide bool) (chosen [identity]*family, err error) {
	guess := guessFamilies(families, wide)
	if chosen[clock], err = r.chooseFamily(clock, families, guess[clock], true); err != nil {
		return chosen, err
	}
	if wide && len(families) > 2 {
		all := &family{title: everyColumn}
		for _, f := range families {
			if f != chosen[clock] {
				all.columns = append(all.columns, f.columns...)
			}
		}
		families = append(families, all)
	}
	if r.given(keyOf[place]) != "" && guess[place] != nil && !strings.EqualFold(r.given(keyOf[place]), guess[place].title) {
		guess[north] = nil
	}
	placeless := guess[gap] != nil || r.given(keyOf[gap]) != ""
	for _, wanted := range [...]role{place, north, speed, gap} {
		chosen[wanted], err = r.chooseFamily(wanted, families, guess[wanted], wanted == place && !placeless)
		if err != nil && wanted == place { // a visitor may want to choose gaps instead
			_, _ = r.chooseFamily(speed, families, guess[speed], false)
			_, _ = r.chooseFamily(gap, families, guess[gap], false)
		}
		if err != nil {
			return chosen, err
		}
	}
	chosen[ringLength] = guess[ringLength]
	return chosen, nil
}

func (r *reading) chooseFamily(wanted role, families []*family, guess *family, needed bool) (*family, error) {
	var titles []string
	guessed := ""
	if !needed {
		titles, guessed = []string{none}, none
	}
	if guess != nil {
		guessed = guess.title
	}
	for _, f := range families {
		titles = append(titles, f.title)
	}
	const mostListed = 8
	listed := strings.Join(titles[:min(len(titles), mostListed)], ", ")
	title, err := r.choose(
		keyOf[wanted],
		titles,
		guessed,
		fmt.Sprintf("it is not clear which column holds the %s. It has %s", keyOf[wanted], listed),
	)
	if guess != nil && title == guess.title {
		return guess, nil
	}
	if i := slices.IndexFunc(families, func(f *family) bool { return f.title == title }); i >= 0 {
		return families[i], nil
	}
	return nil, err
}

// group sorts the chosen columns by car.
func (l *layout) group(chosen [identity]*family, names []name) {
	groups := map[string]*group{}
	for held, f := range chosen {
		if f == nil {
			continue
		}
		l.names[held] = f.name
		if len(f.columns) == 1 && (role(held) == clock || role(held) == ringLength) {
			continue
		}
		for i, car := range carsOf(f, names) {
			if l.identity >= 0 {
				car = ""
			}
			if groups[car] == nil {
				groups[car] = &group{car, [identity]int{shared(chosen[clock]), -1, -1, -1, -1, shared(chosen[ringLength])}}
				l.groups = append(l.groups, groups[car])
			}
			groups[car].columns[held] = f.columns[i]
		}
	}
}

func shared(f *family) int {
	if f == nil {
		return -1
	}
	return f.columns[0]
}

// carsOf names the car of each column. Columns of the same name are numbered.
func carsOf(f *family, names []name) (cars []string) {
	seen := map[string]bool{}
	for _, column := range f.columns {
		car := names[column].car
		if f.title == everyColumn {
			car = cmp.Or(strings.TrimSpace(names[column].stem+" "+car), strconv.Itoa(column))
		}
		cars, seen[car] = append(cars, car), true
	}
	for i := range cars {
		if len(seen) < len(cars) {
			cars[i] = strconv.Itoa(i + 1)
		}
	}
	return cars
}
