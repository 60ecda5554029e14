// Package charset turns the encodings in which Windows saves text into UTF-8.
package charset

import (
	"unicode/utf16"
	"unicode/utf8"
)

// From 0xa0 on, a byte of Windows-1252 is its own code point. These are the 32 before that, with 0 for the unused.
var windows1252 = []rune("€\x00‚ƒ„…†‡ˆ‰Š‹Œ\x00Ž\x00\x00‘’“”•–—˜™š›œ\x00žŸ")

// FromWindows1252 also reports whether every byte was a letter of that code page. It leaves out any other.
func FromWindows1252(data []byte) (text []byte, known bool) {
	known = true
	for _, b := range data {
		letter := rune(b)
		if b >= 0x80 && b < 0xa0 {
			letter = windows1252[b-0x80]
		}
		if letter == 0 {
			known = false
		} else {
			text = utf8.AppendRune(text, letter)
		}
	}
	return text, known
}

// FromUTF16 leaves a byte-order mark in the text, and drops an odd last byte.
func FromUTF16(data []byte, bigEndian bool) []byte {
	codes := make([]uint16, len(data)/2)
	for i := range codes {
		low, high := data[2*i], data[2*i+1]
		if bigEndian {
			low, high = high, low
		}
		codes[i] = uint16(high)<<8 | uint16(low)
	}
	return []byte(string(utf16.Decode(codes)))
}
