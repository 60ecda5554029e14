package scenario

import (
	"encoding/base64"
	"strings"
)

// A link holds a formula as base64 between two marks. Unlike percent signs and
// operators, that survives being decoded again and trimmed, and a missing end shows.
const (
	packedFrom = "~"
	packedTo   = "~0"
)

// cutShort is what is left of a packed formula that has lost its end.
type cutShort string

func packFormula(text string) string {
	return packedFrom + base64.RawURLEncoding.EncodeToString([]byte(text)) + packedTo
}

// unpackFormula returns [Typed] or [cutShort] text.
func unpackFormula(value string) any {
	packed, isPacked := strings.CutPrefix(value, packedFrom)
	if !isPacked {
		return Typed(value)
	}
	packed, whole := strings.CutSuffix(packed, packedTo)
	text, err := base64.RawURLEncoding.DecodeString(strings.Join(strings.Fields(packed), "")) // mail wraps long lines
	if err != nil || !whole {
		return cutShort(text)
	}
	return Typed(text)
}

func takePlainFormulas(link string, changes Changes) string {
	return takePlainFormula(takePlainFormula(link, formulaKey, changes), Automated.Key(formulaKey), changes)
}

// takePlainFormula moves a formula that is not packed from a link to the changes, and returns the
// rest of the link. That must happen before the link is decoded, which would free the text's own & and #.
func takePlainFormula(link, key string, changes Changes) string {
	from := indexOfKey(link, key)
	if from < 0 {
		return link
	}
	value, rest, more := strings.Cut(link[from+len(key+"="):], "&")
	if strings.HasPrefix(unescape(unescape(value)), packedFrom) {
		return link
	}
	changes[key] = Typed(likeliestFormula(value, !more))
	return link[:from] + rest
}

// indexOfKey returns where a key and its = stand in a link, or −1.
func indexOfKey(link, key string) int {
	for i := range len(link) - len(key) {
		begins := i == 0 || strings.IndexByte("&?#", link[i-1]) >= 0
		if begins && strings.EqualFold(link[i:i+len(key)+1], key+"=") {
			return i
		}
	}
	return -1
}

// likeliestFormula decodes a value that a person or a script has written. It may be encoded
// twice, + may be a space, and the last value of a link may have gathered a sentence's
// punctuation. The first reading that is a law wins, or else the plainest.
func likeliestFormula(value string, last bool) string {
	const mostPunctuation = 3
	value, _, _ = strings.Cut(value, highlightMark)
	value, _, _ = strings.Cut(value, "?utm_")
	asForm := func(value string) string { return unescape(strings.ReplaceAll(value, "+", " ")) }
	once := unescape(value)
	candidates := []string{asForm(value), once, asForm(once), unescape(once)}
	if strings.Contains(value, "=") { // no encoder leaves that, so a + was typed as a plus
		candidates[0], candidates[1] = candidates[1], candidates[0]
	}
	for _, text := range candidates {
		for range 1 + mostPunctuation {
			if read(text).err == nil {
				return text
			}
			characters := []rune(text)
			end := len(characters) - 1
			if !last || end < 0 || !strings.ContainsRune(".,:!)]>\"'”’»。、，）", characters[end]) {
				break
			}
			text = string(characters[:end])
		}
	}
	return candidates[0]
}
