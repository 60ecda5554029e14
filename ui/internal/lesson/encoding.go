package lesson

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf16"
	"unicode/utf8"
)

// From 0xa0 on, a byte of Windows-1252 is its own code point. These are the 32 before that, with 0 for the unused.
var windows1252 = []rune("€\x00‚ƒ„…†‡ˆ‰Š‹Œ\x00Ž\x00\x00‘’“”•–—˜™š›œ\x00žŸ")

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
		data = fromUTF16(data, big)
	}
	data, marked := bytes.CutPrefix(data, []byte(utf8Mark))
	if bytes.IndexByte(data, 0) >= 0 {
		return nil, "", errors.New("it is not text in UTF-8: save it as that")
	}
	if utf8.Valid(data) {
		return data, "", nil
	}
	line, word, western := strayWords(data)
	text, known := fromWindows1252(data)
	if marked || !western || !known {
		return nil, "", fmt.Errorf("line %d has a letter that is not in UTF-8: save the file as UTF-8", line)
	}
	word, _ = fromWindows1252(word)
	const doubt = "the lesson is not in UTF-8, so it was read as Windows-1252: line %d has “%s”. " +
		"If that is wrong, save the file as UTF-8"
	return text, fmt.Sprintf(doubt, line, word), nil
}

func fromUTF16(data []byte, bigEndian bool) []byte {
	var codes []uint16
	for i := 0; i+1 < len(data); i += 2 {
		low, high := data[i], data[i+1]
		if bigEndian {
			low, high = high, low
		}
		codes = append(codes, uint16(high)<<8|uint16(low))
	}
	return []byte(string(utf16.Decode(codes)))
}

func fromWindows1252(data []byte) (text []byte, known bool) {
	for _, b := range data {
		letter := rune(b)
		if b >= 0x80 && b < 0xa0 {
			letter = windows1252[b-0x80]
		}
		if letter == 0 {
			return nil, false
		}
		text = utf8.AppendRune(text, letter)
	}
	return text, true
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
