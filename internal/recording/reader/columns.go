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

// A message lists at most so many columns.
const mostListed = 8

// layout says where each car's numbers stand.
type layout struct {
	// identity is the column that names the car of a row, or −1.
	identity int
	// groups holds the columns of each car in a wide table. A long one has one group for all.
	groups []*group
	// parts holds the columns that tell lanes or runs apart.
	parts []int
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
	if !slices.ContainsFunc(names, isMeant) {
		t.named = false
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
		nameCars(names, t.header)
		families = familiesOf(t, names, true)
	}
	chosen, err := r.chooseFamilies(families, named == nil)
	if err != nil {
		return nil, err
	}
	l.group(chosen, names)
	r.unitsFromComments(l)
	for _, f := range single {
		if f.meaning != nil && f.meaning.role == part {
			l.parts = append(l.parts, f.columns[0])
		}
	}
	if len(l.groups) > 1 {
		r.noteUnused(t, families, chosen)
	}
	return l, nil
}

// isMeant tells a name from one that a program has made up, such as "Var3".
func isMeant(n name) bool {
	return !slices.Contains([]string{"var", "col", "column", "spalte", "unnamed:"}, strings.ToLower(n.stem))
}

// noteUnused names the single columns of numbers in a wide table that nothing explains. Each may be a car.
func (r *reading) noteUnused(t *table, families []*family, chosen [identity]*family) {
	var unused []string
	for _, f := range families {
		first := f.columns[0]
		numeric := len(t.sample) > 0 && first < len(t.sample[0]) && isNumber(t.sample[0][first])
		inUse := slices.ContainsFunc(chosen[:], func(c *family) bool { return c != nil && slices.Contains(c.columns, first) })
		if len(f.columns) == 1 && f.meaning == nil && f.stem != "" && numeric && !inUse {
			unused = append(unused, quote(f.title))
		}
	}
	if unused != nil {
		r.note("Not used: %s. If that is a car, name its column like the others.", strings.Join(unused[:min(len(unused), mostListed)], ", "))
	}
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
	} else if wanted == clock { // then each row is a frame
		titles = []string{none}
	}
	if guess != nil {
		guessed = guess.title
	}
	for _, f := range families {
		titles = append(titles, f.title)
	}
	columns := titles[len(titles)-len(families):]
	listed := strings.Join(columns[:min(len(columns), mostListed)], ", ")
	if len(columns) > mostListed {
		listed += " and more"
	}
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
