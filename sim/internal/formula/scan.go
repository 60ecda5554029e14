package formula

import (
	"math"
	"strconv"
	"strings"
	"unicode"
)

type tokenKind int

const (
	endOfLine tokenKind = iota
	endOfText
	numberToken
	nameToken
	symbolToken
	rangeToken // what stands in square brackets
	labelToken // what stands in quotation marks
)

type token struct {
	kind  tokenKind
	text  string
	value float64 // of a number
	span
}

// symbols maps what people type or paste to the operator that it means.
var symbols = map[rune]string{
	'+': "+", '-': "-", '−': "-", '–': "-",
	'*': "*", '×': "*", '·': "*", '⋅': "*", '∗': "*",
	'/': "/", '÷': "/", '^': "^",
	'(': "(", ')': ")", ',': ",", '=': "=",
}

var superscripts = map[rune]float64{'²': 2, '³': 3, '⁴': 4}

type scanner struct {
	text   []rune
	at     int
	tokens []token
}

func scan(text []rune) ([]token, error) {
	s := &scanner{text: text}
	for s.at < len(text) {
		if err := s.next(); err != nil {
			return nil, err
		}
	}
	return append(s.tokens, token{kind: endOfText, span: span{len(text), len(text)}}), nil
}

func (s *scanner) peek(ahead int) rune {
	if s.at+ahead >= len(s.text) {
		return 0
	}
	return s.text[s.at+ahead]
}

func (s *scanner) skipWhile(belongs func(rune) bool) {
	for s.at < len(s.text) && belongs(s.text[s.at]) {
		s.at++
	}
}

// emit adds the token that ends here.
func (s *scanner) emit(kind tokenKind, from int, text string, value float64) {
	s.tokens = append(s.tokens, token{kind, text, value, span{from, s.at}})
}

func (s *scanner) next() error {
	from, first := s.at, s.peek(0)
	switch {
	case isDigit(first) || first == '.' && isDigit(s.peek(1)):
		return s.number()
	case first == '[':
		return s.enclosed(rangeToken, "]")
	case strings.ContainsRune(`"“„`, first):
		return s.enclosed(labelToken, `"”“`)
	}
	s.at++
	switch {
	case breaksLine(first) || first == ';':
		s.emit(endOfLine, from, "", 0)
	case unicode.IsSpace(first) || unicode.Is(unicode.Cf, first):
	case first == '#':
		s.skipWhile(func(r rune) bool { return !breaksLine(r) })
	case unicode.IsLetter(first) || first == '_':
		s.skipWhile(continuesName)
		s.emit(nameToken, from, string(s.text[from:s.at]), 0)
	case first == '*' && s.peek(0) == '*':
		s.at++
		s.emit(symbolToken, from, "^", 0)
	case symbols[first] != "":
		s.emit(symbolToken, from, symbols[first], 0)
	case superscripts[first] != 0:
		s.emit(symbolToken, from, "^", 0)
		s.emit(numberToken, from, string(first), superscripts[first])
	case strings.ContainsRune("<>?", first):
		return span{from, s.at}.errorf("a formula has no conditions such as %c; use min, max or clamp", first)
	default:
		return span{from, s.at}.errorf("the sign %q has no meaning in a formula", first)
	}
	return nil
}

func (s *scanner) number() error {
	from := s.at
	s.skipWhile(func(r rune) bool { return isDigit(r) || r == '.' })
	if s.peek(0) == 'e' || s.peek(0) == 'E' {
		digit := 1
		if sign := symbols[s.peek(1)]; sign == "+" || sign == "-" {
			digit++
		}
		if isDigit(s.peek(digit)) {
			s.at += digit
			s.skipWhile(isDigit)
		}
	}
	text := string(s.text[from:s.at])
	value, ok := parseNumber(text)
	if !ok {
		return span{from, s.at}.errorf("%s is not a number that can be used", text)
	}
	s.emit(numberToken, from, text, value)
	return nil
}

// enclosed reads up to a closing sign on the same line.
func (s *scanner) enclosed(kind tokenKind, closers string) error {
	from := s.at
	s.at++
	s.skipWhile(func(r rune) bool { return !breaksLine(r) && !strings.ContainsRune(closers, r) })
	if s.at == len(s.text) || breaksLine(s.peek(0)) {
		return span{from, from + 1}.errorf("this %c is never closed", s.text[from])
	}
	s.at++
	s.emit(kind, from, strings.TrimSpace(string(s.text[from+1:s.at-1])), 0)
	return nil
}

func parseNumber(text string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.NewReplacer("−", "-", "–", "-").Replace(text), 64)
	return value, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func breaksLine(r rune) bool { return r == '\n' || r == '\r' || r == '\u2028' }

func continuesName(r rune) bool {
	subscript := r >= '₀' && r <= '₉'
	return unicode.IsLetter(r) || unicode.IsMark(r) || unicode.IsDigit(r) || subscript || r == '_'
}
