package reader

import (
	"cmp"
	"strconv"
	"strings"
)

// group sorts the chosen columns by car.
func (l *layout) group(chosen [identity]*family, names []name) {
	groups := map[string]*group{}
	l.names[clock].unit = frames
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
			if role(held) == gap && groups[car] == nil {
				car = secondOfPair(car, groups)
			}
			if groups[car] == nil {
				groups[car] = &group{car, [identity]int{shared(chosen[clock]), -1, -1, -1, -1, shared(chosen[ringLength])}}
				l.groups = append(l.groups, groups[car])
			}
			groups[car].columns[held] = f.columns[i]
		}
	}
}

// secondOfPair returns car 2 for the gap "12" between cars 1 and 2, and otherwise the name itself.
func secondOfPair(pair string, groups map[string]*group) string {
	for i := 1; i < len(pair); i++ {
		if groups[pair[:i]] != nil && groups[pair[i:]] != nil {
			return pair[i:]
		}
	}
	return pair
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
