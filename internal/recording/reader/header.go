package reader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// findHeader looks among the lines above the rows for the one that names most columns. It may be a comment.
// It returns nil if none does, and the number of lines that come before the rows.
func findHeader(above []line, separator byte, sample [][]string) (header []string, lines int, err error) {
	width, best, at := usualWidth(sample), 0, -1
	for i, l := range above {
		for _, names := range readingsOf(l, separator, sample) {
			if len(names) == width-1 && !l.comment && numbersItsRows(sample) { // as R writes a table
				names = append([]string{""}, names...)
			}
			known := countKnown(names)
			// A plain line of text just above the rows is a header even in an unknown language.
			plain := !l.comment && i == len(above)-1 && countNumbers(names) == 0 && best == 0
			fits := len(names) == width || len(names) > width && !l.comment && separator != spaces
			if fits && (known > best || known == best && known > 0 && i > at || plain && at < i) {
				header, best, at = names, known, i
			}
		}
	}
	if header == nil {
		return listedColumns(above, width), len(above), misfit(above, separator, width)
	}
	if at+1 < len(above) && addUnits(header, splitText(above[at+1].text, separator)) {
		at++
	}
	return header, at + 1, nil
}

func numbersItsRows(sample [][]string) bool {
	for i, row := range sample {
		if row[0] != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

// misfit explains a header that has fewer names than the rows have cells.
func misfit(above []line, separator byte, width int) error {
	for _, l := range above {
		if names := splitText(l.text, separator); !l.comment && namesATime(names) && countKnown(names) > 1 {
			const mismatch = "line %d names %d columns, but the rows have %d cells. Each column needs a name, and a decimal comma needs another separator"
			return fmt.Errorf(mismatch, l.number, len(names), width)
		}
	}
	return nil
}

// readingsOf lists the ways in which a line could be split into names.
func readingsOf(l line, separator byte, sample [][]string) [][]string {
	texts := []string{l.text}
	if _, list, introduced := strings.Cut(l.text, ":"); introduced {
		texts = append(texts, list)
	}
	var readings [][]string
	for _, text := range texts {
		if separator != spaces {
			readings = append(readings, splitText(text, separator))
		}
		for _, other := range separators {
			if l.comment || separator == spaces || separator == '\t' {
				readings = append(readings, spread(attachUnits(splitText(text, other)), sample))
			}
		}
	}
	return readings
}

// attachUnits joins "time" and "[s]" again, and drops empty cells.
func attachUnits(cells []string) (names []string) {
	for _, cell := range cells {
		last := len(names) - 1
		switch {
		case cell == "":
		case last >= 0 && (strings.IndexAny(cell, "([") == 0 || strings.Count(names[last], "(") > strings.Count(names[last], ")")):
			names[last] += " " + cell
		default:
			names = append(names, strings.TrimRight(cell, ",."))
		}
	}
	return names
}

// spread puts names over the columns that are not empty, as where tabs line up a table.
func spread(names []string, sample [][]string) (header []string) {
	for column := 0; len(names) > 0; column++ {
		inUse := slices.ContainsFunc(sample, func(row []string) bool { return column >= len(row) || row[column] != "" })
		if inUse {
			header, names = append(header, names[0]), names[1:]
		} else {
			header = append(header, "")
		}
	}
	return header
}

// addUnits takes a row of units below the header, and reports whether it is one.
func addUnits(header, row []string) bool {
	units := 0
	for i, cell := range row {
		row[i] = strings.Trim(cell, "[]() -#")
		if isUnit(row[i]) {
			units++
		}
	}
	if units == 0 || len(row) > len(header) || countNumbers(row) > 1 {
		return false
	}
	for i, unit := range row {
		if unit != "" {
			header[i] += " [" + unit + "]"
		}
	}
	return true
}

// listedColumns reads comments such as "column 2: position (m)". It returns nil unless there is one for each column.
func listedColumns(above []line, width int) (header []string) {
	for _, l := range above {
		text := strings.TrimLeft(strings.ToLower(l.text), "column.$ \t")
		name, numbered := strings.CutPrefix(text, strconv.Itoa(len(header)+1))
		name = strings.TrimLeft(name, ":.)=- \t")
		if numbered && name != "" {
			header = append(header, name)
		}
	}
	if len(header) != width {
		return nil
	}
	return header
}

func countKnown(names []string) (known int) {
	for _, name := range names {
		if parseName(name).meaning != nil {
			known++
		}
	}
	return known
}

func namesATime(cells []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		if cell == "" || isDigit(cell[0]) {
			return false
		}
		name := parseName(cell)
		return name.meaning != nil && name.meaning.role == clock && name.car == ""
	})
}
