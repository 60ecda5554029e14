package reader

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ringroad/internal/numeral"
)

// Larger numbers are no measurements, and sums of their squares could overflow.
const largestNumber = 1e19

var missingMarks = []string{"", "na", "n/a", "#n/a", "#nv", "nan", "-nan", "null", "none", "-", "--", "–", "—", "?", "."}

// parseNumber reads a cell with a decimal mark. A missing value is NaN.
func parseNumber(cell []byte, decimal byte) (value float64, ok bool) {
	if value, ok := parsePlain(cell, decimal); ok {
		return value, true
	}
	text := numeral.Narrow(string(cell))
	if slices.Contains(missingMarks, strings.ToLower(text)) {
		return math.NaN(), true
	}
	whole, fraction, _ := strings.Cut(text, string(decimal))
	whole, ok = ungrouped(whole)
	text = whole
	if fraction != "" {
		text += "." + fraction
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, ok && err == nil && strings.Trim(text, "0123456789+-.eE") == "" && math.Abs(value) < largestNumber
}

// parsePlain reads the short numbers that most cells hold. It is exact, as digits and divisor both fit a float64.
func parsePlain(cell []byte, decimal byte) (value float64, ok bool) {
	const mostDigits = 15
	sign := 1.0
	if len(cell) > 0 && cell[0] == '-' {
		sign, cell = -1, cell[1:]
	}
	if len(cell) == 0 || len(cell) > mostDigits || !isDigit(cell[len(cell)-1]) {
		return 0, false
	}
	digits, decimals := int64(0), 0
	for i, b := range cell {
		switch {
		case isDigit(b):
			digits = 10*digits + int64(b-'0')
		case b == decimal && decimals == 0:
			decimals = len(cell) - 1 - i
		default:
			return 0, false
		}
	}
	return sign * float64(digits) / math.Pow10(decimals), true
}

// ungrouped takes out the marks between thousands, if they stand after every three digits.
func ungrouped(whole string) (digits string, ok bool) {
	isMark := func(r rune) bool { return strings.ContainsRune(".,'’", r) || unicode.IsSpace(r) }
	if !strings.ContainsFunc(whole, isMark) {
		return whole, true
	}
	groups := strings.FieldsFunc(whole, isMark)
	if len(groups) < 2 {
		return whole, false
	}
	first := strings.TrimLeft(groups[0], "+-")
	ok = first != "" && len(first) <= 3 && first[0] != '0' &&
		!slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 })
	return strings.Join(groups, ""), ok
}

// parseTime also reads a clock, such as 12:03:07.5 or 03:07.5, as seconds. It skips a date before it, and a zone after it.
func parseTime(cell []byte, decimal byte) (value float64, onAClock, ok bool) {
	if value, ok := parseNumber(cell, decimal); ok {
		return value, false, true
	}
	text := string(cell)
	colon := strings.IndexByte(text, ':')
	if colon < 1 {
		return 0, false, false
	}
	text = text[strings.LastIndexAny(text[:colon], " Tt")+1:]
	if zone := strings.IndexAny(text, "+-Zz"); zone >= 0 {
		text = text[:zone]
	}
	for part := range strings.SplitSeq(strings.Replace(text, ",", ".", 1), ":") {
		number, ok := parsePlain([]byte(part), '.')
		if !ok {
			return 0, false, false
		}
		value = 60*value + number
	}
	return value, true, strings.Count(text, ":") <= 2
}

// isNumber reports whether a cell is one with either decimal mark, or a time.
func isNumber(cell string) bool {
	for _, decimal := range [...]byte{'.', ','} {
		if value, _, ok := parseTime([]byte(cell), decimal); ok && !math.IsNaN(value) {
			return true
		}
	}
	return false
}

func countNumbers(cells []string) (count int) {
	for _, cell := range cells {
		if isNumber(cell) {
			count++
		}
	}
	return count
}

// chooseDecimal goes by the cells that only one mark can explain.
func (r *reading) chooseDecimal(rows [][]string, separator byte) (byte, error) {
	var points, commas int
	var doubtful string
	for _, cell := range slices.Concat(rows...) {
		_, withPoint := parseNumber([]byte(cell), '.')
		_, withComma := parseNumber([]byte(cell), ',')
		switch {
		case withPoint && !withComma:
			points++
		case withComma && !withPoint:
			commas++
		case withComma && strings.Contains(cell, ","):
			doubtful = cell
		}
	}
	guess := "point"
	if commas > points {
		guess = "comma"
	} else if points == 0 && doubtful != "" && separator != ',' {
		guess = ""
	}
	mark, err := r.choose(
		"decimal",
		[]string{"point", "comma"},
		guess,
		"the comma in "+quote(doubtful)+" could be a decimal mark, or stand between thousands",
	)
	return map[string]byte{"point": '.', "comma": ','}[mark], err
}

// median returns NaN for no values.
func median(values []float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	return slices.Sorted(slices.Values(values))[len(values)/2]
}
