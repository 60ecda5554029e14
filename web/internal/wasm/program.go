// Package wasm rewrites a program from Go's linker so that it is smaller and faster, and does the same.
package wasm

import (
	"errors"
	"slices"
)

// From the binary format in the WebAssembly Core Specification.
const (
	headerSize       = 8
	codeSection      = 10
	dataSection      = 11
	dataCountSection = 12
)

var errUnknownLayout = errors.New("the wasm program is not laid out as Go's linker is known to write it")

// Tuned returns a program with its data in one segment, and with direct jumps.
func Tuned(program []byte) ([]byte, error) {
	r := &reader{rest: program}
	tuned := slices.Clone(r.take(headerSize))
	for len(r.rest) > 0 && r.err == nil {
		id := r.number()
		section := r.take(r.number())
		var err error
		switch id {
		case codeSection:
			section, err = withDirectJumps(section)
		case dataSection:
			section, err = joinSegments(section)
		case dataCountSection: // only code that names segments needs it
			err = errUnknownLayout
		}
		if err != nil {
			return nil, err
		}
		tuned = appendSized(append(tuned, byte(id)), section)
	}
	return tuned, r.err
}
