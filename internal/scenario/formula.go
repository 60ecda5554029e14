package scenario

import (
	"errors"
	"strings"
	"sync"
	"unicode/utf8"

	"ringroad/sim/law"
)

const (
	formulaKey = "formula"
	// longestKeptText is more than a formula may have, so that one which is too long can
	// still be shortened in the editor. In any script it fits a link.
	longestKeptText = 8000
	// mostReadings bounds the cache, to which every keystroke in the editor adds one.
	mostReadings = 64
)

var (
	errNotText  = errors.New("is not text")
	errTooLong  = errors.New("is too long")
	errCutShort = errors.New("was cut short on its way, so its end is missing")
)

// reading is all that follows from a formula's text alone.
type reading struct {
	law      *law.Formula
	err      error
	inMetres bool
	packed   string
}

// readings spares the parsing and packing, because links also serve as keys many times in a frame.
var readings = struct {
	sync.Mutex
	byText map[string]reading
}{byText: map[string]reading{}}

func read(text string) reading {
	readings.Lock()
	defer readings.Unlock()
	r, known := readings.byText[text]
	if known {
		return r
	}
	r.law, r.err = law.Parse(text)
	r.inMetres = r.err == nil && namesMetres(r.law)
	r.packed = packFormula(text)
	if len(readings.byText) >= mostReadings {
		clear(readings.byText)
	}
	readings.byText[text] = r
	return r
}

// Mistake returns the [*law.SyntaxError] of a formula that should be in force, or nil.
// Only a link can bring one in, and [StandIn] then runs.
func (s LawSettings) Mistake() error {
	if s.LawName != LawFormula {
		return nil
	}
	return read(s.Formula).err
}

// KeepsAFormula reports whether the key formula holds a law, in force or not.
func (s LawSettings) KeepsAFormula() bool { return read(s.Formula).err == nil }

// formulaText is the value of the key formula.
type formulaText struct{ *LawSettings }

func (f formulaText) value() any { return f.Formula }

func (f formulaText) text() string {
	if f.Formula == "" {
		return ""
	}
	return read(f.Formula).packed
}

func (f formulaText) set(value any) (err error) {
	var text string
	switch value := value.(type) {
	case string:
		text = value
	case Typed:
		text = string(value)
	case cutShort:
		text, err = string(value), errCutShort
	default:
		return errNotText
	}
	if utf8.RuneCountInString(text) > longestKeptText {
		return errTooLong
	}
	f.Formula = strings.ToValidUTF8(text, "\ufffd")
	return err
}
