// Package numeral reads numbers as people type them, and writes them for people to read.
package numeral

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// ErrNotANumber is returned for text that is no finite decimal number.
var ErrNotANumber = errors.New("is not a number")

// mayBeThousands recognises "1,000", in which the comma may or may not be a decimal mark.
func mayBeThousands(text string) bool {
	before, after, _ := strings.Cut(strings.TrimLeft(text, "+-"), ",")
	return len(before) >= 1 && len(before) <= 3 && before[0] != '0' && len(after) == 3 && strings.Trim(before+after, "0123456789") == ""
}

// Parse reads a decimal number. It takes a decimal comma, an exponent, spaces
// round it and full-width characters. An error completes a sentence that begins with the text.
func Parse(text string) (float64, error) {
	plain := strings.TrimSpace(Narrow(text))
	pointed := strings.Replace(plain, ",", ".", 1)
	if mayBeThousands(plain) {
		return 0, fmt.Errorf("could mean %s or %s", strings.Replace(plain, ",", "", 1), strings.TrimSuffix(strings.TrimRight(pointed, "0"), "."))
	}
	value, err := strconv.ParseFloat(pointed, 64)
	if err != nil || strings.Trim(pointed, "0123456789+-.eE") != "" {
		return 0, ErrNotANumber
	}
	if value == 0 {
		return 0, nil // not −0
	}
	return value, nil
}

// Narrow maps full-width forms and the typographic minus to ASCII.
func Narrow(text string) string { return strings.Map(narrow, text) }

func narrow(r rune) rune {
	switch {
	case r >= '！' && r <= '～':
		return r - '！' + '!'
	case r == '−':
		return '-'
	}
	return r
}

// Exact writes the shortest text that Parse reads back as the same number.
func Exact(value float64) string {
	if size := math.Abs(value); size != 0 && size < 1e-6 {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Round keeps so many significant digits.
func Round(value float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	if err != nil {
		return value
	}
	return rounded
}

// Short writes so many significant digits, with a typographic minus. It never
// rounds off digits before the decimal point.
func Short(value float64, digits int) string {
	if size := math.Abs(value); size >= 1 && !math.IsInf(size, 0) {
		digits = max(digits, int(math.Log10(size))+1)
	}
	return strings.ReplaceAll(Exact(Round(value, digits)), "-", "−")
}

// Factor writes "4 times", with as many digits as tell it from 1.
func Factor(value float64) string {
	if value >= 1e6 {
		return "over a million times"
	}
	digits := 2
	for digits < 7 && Round(value, digits) == 1 {
		digits++
	}
	return Short(value, digits) + " times"
}

// Count writes "1 jam" or "2 jams".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// NiceCeil returns the least of 1, 2 and 5 times a power of ten that is at least the positive value.
func NiceCeil(value float64) float64 { return ceilAmong(value, 1, 2, 5) }

// FineCeil is like NiceCeil with more rungs, so that an axis wastes less room.
func FineCeil(value float64) float64 { return ceilAmong(value, 1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8) }

func ceilAmong(value float64, rungs ...float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(value)))
	for _, rung := range rungs {
		if rung*decade >= value*(1-1e-9) {
			return Round(rung*decade, 2)
		}
	}
	return Round(10*decade, 2)
}
