package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"ringroad/internal/charset"
)

const (
	utf8Mark     = "\ufeff"
	longestQuote = 40
	// Western languages seldom have more accented letters and curly marks in a row than this.
	longestWesternRun = 4
)

// asUTF8 heeds a byte-order mark, which Windows editors write. A file without one that is not UTF-8 is read as
// Windows-1252. That is a guess, and the warning says so.
func asUTF8(data []byte) (text []byte, warning string, err error) {
	little, big := bytes.HasPrefix(data, []byte{0xff, 0xfe}), bytes.HasPrefix(data, []byte{0xfe, 0xff})
	if little || big {
		data = charset.FromUTF16(data, big)
	}
	data, marked := bytes.CutPrefix(data, []byte(utf8Mark))
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, "", errors.New("it is not text in UTF-8: save it as that")
	}
	if utf8.Valid(data) {
		return data, "", nil
	}
	line, word, western := strayWords(data)
	text, known := charset.FromWindows1252(data)
	if marked || !western || !known {
		return nil, "", fmt.Errorf("line %d has a letter that is not in UTF-8: save the file as UTF-8", line)
	}
	word, _ = charset.FromWindows1252(word)
	const doubt = "the lesson is not in UTF-8, so it was read as Windows-1252: line %d has “%s”. " +
		"If that is wrong, save the file as UTF-8"
	return text, fmt.Sprintf(doubt, line, word), nil
}

// strayWords finds the first word that is not UTF-8. It also reports whether the file could be in a Western
// code page: not if most accented words are UTF-8 after all, or if a word is in another script.
func strayWords(data []byte) (firstLine int, first []byte, western bool) {
	isBreak := func(r rune) bool { return r <= ' ' || r == '"' }
	line, strays, sound, otherScript := 0, 0, 0, false
	for text := range bytes.Lines(data) {
		line++
		for word := range bytes.FieldsFuncSeq(text, isBreak) {
			if utf8.Valid(word) {
				sound += min(longestRunBeyondASCII(word), 1)
				continue
			}
			if strays == 0 {
				firstLine, first = line, word[:min(len(word), longestQuote)]
			}
			strays++
			otherScript = otherScript || longestRunBeyondASCII(word) > longestWesternRun
		}
	}
	return firstLine, first, strays > sound && !otherScript
}

func longestRunBeyondASCII(word []byte) int {
	run, longest := 0, 0
	for _, b := range word {
		run++
		if b < utf8.RuneSelf {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}
