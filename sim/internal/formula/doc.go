// Package formula reads a car-following law from text, and evaluates and differentiates it.
//
// The text is parsed into definitions, which are linked into a [Graph] in which
// equal expressions are one node. A [Bound] graph has values for its parameters.
// It is only ever interpreted: one situation at a time with reverse-mode
// derivatives, or many cars at a time by a [Batch].
package formula

import "fmt"

// The limits of a text.
const (
	MostCharacters = 4000
	MostNesting    = 100
)

// span is a range of characters, counted from 0.
type span struct{ from, to int }

// Error is a mistake in a text.
type Error struct {
	// From and To are the range of characters that it concerns, counted from 0.
	From, To int
	Cause    string
}

func (e *Error) Error() string { return e.Cause }

func (s span) errorf(format string, values ...any) error {
	return &Error{From: s.from, To: s.to, Cause: fmt.Sprintf(format, values...)}
}
