package reader

import (
	"bufio"
	"errors"
	"slices"
	"strconv"
	"strings"
)

// The separators, in the order in which a tie is broken.
var (
	separatorNames = []string{"tab", "semicolon", "bar", "comma", "spaces"}
	separators     = []byte{'\t', ';', '|', ',', spaces}
)

// So many lines with content are looked at, to learn a table's form, unless they take more than so many bytes.
const sniffedLines, sniffedBytes = 200, 4 << 20

// line is one of the first in a file.
type line struct {
	text    string // without the mark of a comment
	number  int
	comment bool
}

// delimited is a text with a row in each line.
type delimited struct {
	scanner
	head      []line // those that have been looked at, and not yet given out
	number    int
	separator byte
	cells     [][]byte
}

func (r *reading) openDelimited(text *bufio.Reader) (*table, error) {
	d := &delimited{scanner: newScanner(text, anyLineEnd)}
	if err := d.readHead(); err != nil {
		return nil, err
	}
	guess := guessSeparator(d.head)
	if guess == "" && r.given("separator") == "" {
		return nil, errors.New("it holds no table of numbers. A recording needs a time and a position in each row")
	}
	name, err := r.choose("separator", separatorNames, guess, "")
	if err != nil {
		return nil, err
	}
	d.separator = separators[slices.Index(separatorNames, name)]
	first := firstRow(d.head, d.separator)
	t := &table{next: d.next, aligned: d.separator == spaces}
	for _, l := range d.head[first:] {
		if cells := splitText(l.text, d.separator); !l.comment && countNumbers(cells) > 1 {
			t.sample = append(t.sample, cells)
		}
	}
	if t.sample == nil {
		return nil, &Question{"separator", "with this separator, its rows hold no numbers"}
	}
	if t.decimal, err = r.chooseDecimal(t.sample, d.separator); err != nil {
		return nil, err
	}
	for _, l := range d.head[:first] {
		r.comments = append(r.comments, l.text)
	}
	t.header, first, err = findHeader(d.head[:first], d.separator, t.sample)
	t.named = t.header != nil
	if !t.named {
		for i := range usualWidth(t.sample) {
			t.header = append(t.header, "column "+strconv.Itoa(i+1))
		}
	}
	d.head = d.head[first:]
	return t, err
}

func (d *delimited) readHead() error {
	for rows, size := 0, 0; rows < sniffedLines && size < sniffedBytes && d.Scan(); {
		d.number++
		size += len(d.Bytes()) + 1
		if text, is := commentIn(d.Bytes()); is {
			d.head = append(d.head, line{string(text), d.number, true})
		} else if strings.Trim(d.Text(), " \t,;|\"") != "" {
			d.head = append(d.head, line{d.Text(), d.number, false})
			rows++
		}
	}
	return d.Err()
}

func (d *delimited) next() (cells [][]byte, number int, err error) {
	for len(d.head) > 0 {
		l := d.head[0]
		d.head = d.head[1:]
		if !l.comment {
			return splitCells([][]byte{}, []byte(l.text), d.separator), l.number, nil
		}
	}
	for d.Scan() {
		d.number++
		if text := d.Bytes(); len(text) > 0 && !isDigit(text[0]) {
			if _, is := commentIn(text); is {
				continue
			}
		}
		d.cells = splitCells(d.cells[:0], d.Bytes(), d.separator)
		if len(d.cells) > 0 {
			return d.cells, d.number, nil
		}
	}
	return nil, d.number, d.Err()
}

// guessSeparator returns the one that makes the largest share of cells numbers, or "". It looks past any title.
func guessSeparator(head []line) (guess string) {
	const mostRows = 30
	rows := slices.DeleteFunc(slices.Clone(head), func(l line) bool { return l.comment })
	rows = rows[max(len(rows)/2, len(rows)-mostRows):]
	best := 0.0
	for i, separator := range separators {
		score := 0.0
		for _, l := range rows {
			cells := slices.DeleteFunc(splitText(l.text, separator), func(cell string) bool { return cell == "" })
			if numbers := countNumbers(cells); numbers > 1 {
				score += float64(numbers) / float64(len(cells))
			}
		}
		if score > 1.001*best {
			guess, best = separatorNames[i], score
		}
	}
	return guess
}

// firstRow returns the line from which rows of numbers follow one another. A date above the header is not such a row.
func firstRow(head []line, separator byte) int {
	const run = 4
	first, count := len(head), 0
	for i, l := range head {
		switch cells := splitText(l.text, separator); {
		case l.comment:
		case countNumbers(cells) < 2 || namesATime(cells):
			first, count = len(head), 0
		case count+1 == run:
			return first
		default:
			first, count = min(first, i), count+1
		}
	}
	return first
}

// usualWidth returns the commonest number of cells in a row.
func usualWidth(rows [][]string) (width int) {
	counts := map[int]int{}
	for _, row := range rows {
		counts[len(row)]++
		if counts[len(row)] > counts[width] {
			width = len(row)
		}
	}
	return width
}
