package reader

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"ringroad/internal/numeral"
)

// These bound the memory that a file can take.
const mostNumbers, mostNames = 24_000_000, 20_000

// collector sorts a table's rows by car.
type collector struct {
	*table
	*layout
	cars    []*trace
	byName  map[string]*trace
	numbers int
	sieve   sieve
	// inBlocks means that nothing names the cars, so a new one begins wherever the time starts again.
	inBlocks bool
	// fault is that of the first bad row since the last good one. Bad rows at the end are only a footer, or cut short.
	fault    error
	leftOut  int
	lastTime float64
	days     float64
}

func (r *reading) collect(t *table, l *layout) ([]*trace, error) {
	if l.groups == nil {
		return nil, &Question{keyOf[place], "no column is chosen for positions, speeds or gaps"}
	}
	c := &collector{table: t, layout: l, byName: map[string]*trace{}, inBlocks: l.identity < 0 && len(l.groups) == 1}
	c.sieve = sieve{columns: l.parts, header: t.header, wanted: r.given("part")}
	for {
		cells, line, err := t.next()
		if err != nil {
			return nil, err
		}
		if cells == nil {
			break
		}
		if err := c.take(cells, line); err != nil {
			return nil, err
		}
	}
	if err := r.choosePart(&c.sieve); err != nil {
		return nil, err
	}
	if c.cars == nil {
		return nil, cmp.Or(c.fault, errors.New("it has no rows below its header"))
	}
	if c.fault != nil {
		r.note("%s at the end could not be read: %v.", numeral.Count(c.leftOut, "row"), c.fault)
	}
	for _, car := range c.cars {
		if err := car.tidy(); err != nil {
			return nil, err
		}
	}
	var cars, empty []*trace
	for _, car := range c.cars {
		if car.has(place) || car.has(speed) || car.has(gap) {
			cars = append(cars, car)
		} else {
			empty = append(empty, car)
		}
	}
	if cars != nil && empty != nil {
		r.note("%s without values left out, such as %s.", numeral.Count(len(empty), "car"), quote(empty[0].name))
	}
	if len(cars) == 0 {
		return nil, &Question{keyOf[place], "the chosen columns are empty"}
	}
	// Such a row is most often a spreadsheet's total.
	if last := cars[len(cars)-1]; len(last.values[clock]) == 1 && len(cars[0].values[clock]) > 1 {
		r.note("%s has only one row, and is left out.", quote(last.name))
		cars = cars[:len(cars)-1]
	}
	sortByName(cars)
	return cars, nil
}

// take adds a row to its cars. A row of text, such as a repeated header or the title of a block, is skipped.
func (c *collector) take(cells [][]byte, line int) error {
	const longestFooter = 10
	var row [identity]float64
	for i, g := range c.groups {
		err := c.parse(&row, cells, g)
		switch {
		case err != nil && i == 0 && !slices.ContainsFunc(cells[min(1, len(cells)):], func(cell []byte) bool { return isNumber(string(cell)) }):
			return nil
		case err != nil && i == 0 && c.isTitle(cells):
			return nil
		case err != nil:
			c.fault = cmp.Or(c.fault, fmt.Errorf("line %d %w", line, err))
			c.leftOut++
			if c.leftOut > longestFooter {
				return c.fault
			}
			return nil
		case c.fault != nil:
			return c.fault
		case (isKnown(row[clock]) || g.columns[clock] < 0) && c.sieve.passes(cells):
			if err := c.add(&row, cells, g); err != nil {
				return err
			}
		}
	}
	return nil
}

// isTitle recognises "Car 3" above a block, and a header whose cars are bare numbers.
func (c *collector) isTitle(cells [][]byte) bool {
	return c.inBlocks && len(cells) == 2 && !isNumber(string(cells[0])) || strings.EqualFold(string(cells[0]), c.header[0])
}

func (c *collector) parse(row *[identity]float64, cells [][]byte, g *group) error {
	if len(cells) > len(c.header) || c.aligned && len(cells) < len(c.header) {
		return fmt.Errorf("has %s, where the table has %d columns", numeral.Count(len(cells), "cell"), len(c.header))
	}
	for held, column := range g.columns {
		row[held] = math.NaN()
		if column < 0 || column >= len(cells) || len(cells[column]) == 0 {
			continue
		}
		ok := false
		if role(held) == clock {
			row[held], ok = c.parseClock(cells[column])
		} else {
			row[held], ok = parseNumber(cells[column], c.decimal)
		}
		if !ok {
			return fmt.Errorf("has %s under %s, which is no number with this decimal mark", quote(string(cells[column])), quote(c.header[column]))
		}
	}
	return nil
}

// parseClock lets a clock run on through midnight.
func (c *collector) parseClock(cell []byte) (float64, bool) {
	const day = 24 * 3600
	value, onAClock, ok := parseTime(cell, c.decimal)
	if onAClock && ok {
		c.names[clock].unit = "s"
		if c.numbers > 0 {
			c.days += math.Round((c.lastTime - value) / day)
		}
		c.lastTime = value
		value += c.days * day
	}
	return value, ok
}

func (c *collector) add(row *[identity]float64, cells [][]byte, g *group) error {
	car, err := c.carOf(row[clock], cells, g)
	if car == nil {
		return err
	}
	for held, column := range g.columns {
		if column < 0 && role(held) == clock {
			row[held] = float64(len(car.values[clock]))
		}
		if column >= 0 || role(held) == clock {
			car.values[held] = append(car.values[held], row[held])
			c.numbers++
		}
	}
	if c.numbers > mostNumbers {
		return fmt.Errorf("it has more than %d million numbers that matter. Cut it to a shorter stretch", mostNumbers/1_000_000)
	}
	return nil
}

// carOf returns nil for a row without the name of its car, which counts as a dropped sample.
func (c *collector) carOf(time float64, cells [][]byte, g *group) (*trace, error) {
	switch {
	case c.inBlocks:
		if last := len(c.cars) - 1; last >= 0 && !(time < c.cars[last].values[clock][len(c.cars[last].values[clock])-1]) {
			return c.cars[last], nil
		}
		return c.named(strconv.Itoa(len(c.cars) + 1))
	case c.identity < 0:
		return c.named(cmp.Or(g.car, followerName))
	case c.identity >= len(cells) || len(cells[c.identity]) == 0:
		return nil, nil
	}
	if car := c.byName[string(cells[c.identity])]; car != nil {
		return car, nil
	}
	spelling := string(cells[c.identity])
	car, err := c.named(spelling)
	c.byName[spelling] = car
	return car, err
}

// named returns the car with a name, and makes it if need be.
func (c *collector) named(name string) (*trace, error) {
	if car := c.byName[name]; car != nil {
		return car, nil
	}
	if len(c.cars) == mostNames {
		return nil, &Question{keyOf[identity], fmt.Sprintf("it seems to have more than %d cars", mostNames)}
	}
	car := &trace{name: strings.ToValidUTF8(name, "?")}
	c.cars, c.byName[name] = append(c.cars, car), car
	return car, nil
}
