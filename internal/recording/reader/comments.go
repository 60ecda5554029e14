package reader

import (
	"slices"
	"strings"
	"unicode"
)

// statedNumber returns the first number in a comment that has one of some words, and that one of some units follows.
// With the unit "" it also takes a number that directly follows the word. It is 0 if there is none.
func (r *reading) statedNumber(words, units []string) float64 {
	for _, comment := range r.comments {
		tokens := tokensOf(comment)
		if !slices.ContainsFunc(tokens, func(token string) bool { return slices.Contains(words, token) }) {
			continue
		}
		for i, token := range tokens {
			value, isNumber := parsePlain([]byte(strings.Replace(token, ",", ".", 1)), '.')
			beforeUnit := i+1 < len(tokens) && slices.Contains(units, tokens[i+1])
			afterWord := i > 0 && slices.Contains(words, tokens[i-1]) && slices.Contains(units, "")
			if isNumber && value > 0 && (beforeUnit || afterWord) {
				return value
			}
		}
	}
	return 0
}

// tokensOf returns the words and the numbers of a text, in lower case.
func tokensOf(text string) (tokens []string) {
	for text = strings.ToLower(text); ; {
		start := strings.IndexFunc(text, func(r rune) bool { return unicode.IsLetter(r) || r < 0x80 && isDigit(byte(r)) })
		if start < 0 {
			return tokens
		}
		text = text[start:]
		rest := strings.TrimLeftFunc(text, unicode.IsLetter)
		if rest == text {
			rest = strings.TrimLeft(text, "0123456789.,")
		}
		tokens, text = append(tokens, strings.TrimRight(text[:len(text)-len(rest)], ".,")), rest
	}
}

func (r *reading) statedFrameRate() float64 {
	return r.statedNumber([]string{"framerate", "rate", "fps", "hz"}, []string{"fps", "hz", ""})
}

// statedLength returns the length of the ring in metres, if the options or the file give it, and otherwise 0.
func (r *reading) statedLength(cars []*trace) float64 {
	if given := r.givenNumber("L"); given > 0 {
		return given
	}
	if length := cars[0].first(ringLength); length > 0 {
		return length
	}
	return r.statedNumber(
		[]string{"track", "ring", "circuit", "circumference", "lap", "l", "umfang", "kreis"},
		[]string{"m", "metres", "meters"},
	)
}

// unitsFromComments gives columns without a unit any that a comment states, as in "position in feet" or "coordinates (in cm)".
func (r *reading) unitsFromComments(l *layout) {
	lists := map[role]unitList{clock: timeUnits, place: lengthUnits, gap: lengthUnits, speed: speedUnits}
	for _, comment := range r.comments {
		for clause := range strings.FieldsFuncSeq(comment, func(r rune) bool { return r == ',' || r == ';' }) {
			about, introduced := roles, false
			for word := range strings.FieldsSeq(strings.ToLower(clause)) {
				bare := strings.Trim(word, "()[].:")
				introduced = introduced || strings.IndexAny(word, "([") == 0
				if introduced && lists[about].has(bare) && statedUnit(l.names[about]) == "" {
					l.names[about].unit = bare
				} else if m := parseName(strings.TrimSuffix(strings.Replace(bare, "coordinate", "position", 1), "s")).meaning; m != nil {
					about = m.role
					if about == north {
						about = place
					}
				}
				introduced = bare == "in"
			}
		}
	}
}
