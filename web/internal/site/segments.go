package site

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
)

// From the binary format in the WebAssembly Core Specification.
const (
	headerSize       = 8
	dataSection      = 11
	dataCountSection = 12
	activeSegment    = 0
	opConstant       = 0x41
	opEnd            = 0x0b
)

var errUnknownLayout = errors.New("the wasm program is not laid out as Go's linker is known to write it")

// joinSegments rewrites a program's data as one segment, which fills memory with the same bytes.
// Go's linker leaves out runs of zeros, and so writes tens of thousands of segments.
// Their addresses compress far worse than the zeros do.
func joinSegments(program []byte) ([]byte, error) {
	r := &wasmReader{rest: program}
	joined := slices.Clone(r.take(headerSize))
	for len(r.rest) > 0 && r.err == nil {
		id := r.number()
		section := r.take(r.number())
		switch id {
		case dataCountSection: // only code that names segments needs it
			return nil, errUnknownLayout
		case dataSection:
			start, memory, err := readSegments(section)
			if err != nil {
				return nil, err
			}
			section = oneSegment(start, memory)
		}
		joined = appendSized(append(joined, byte(id)), section)
	}
	return joined, r.err
}

type segment struct {
	address int
	data    []byte
}

// readSegments returns the memory that a data section fills, and its address.
func readSegments(section []byte) (start int, memory []byte, err error) {
	r := &wasmReader{rest: section}
	var segments []segment
	for range r.number() {
		r.expect(activeSegment, opConstant)
		address := r.number() // signed, but one that is not negative reads the same
		r.expect(opEnd)
		segments = append(segments, segment{address, r.take(r.number())})
	}
	if r.err != nil || len(segments) == 0 {
		return 0, nil, errUnknownLayout
	}
	slices.SortFunc(segments, func(a, b segment) int { return a.address - b.address })
	start = segments[0].address
	for _, each := range segments {
		gap := each.address - start - len(memory)
		if gap < 0 {
			return 0, nil, errUnknownLayout
		}
		memory = append(memory, make([]byte, gap)...)
		memory = append(memory, each.data...)
	}
	return start, memory, nil
}

func oneSegment(start int, memory []byte) []byte {
	const count, signBit, continues = 1, 0x40, 0x80
	section := binary.AppendUvarint([]byte{count, activeSegment, opConstant}, uint64(start))
	if last := len(section) - 1; section[last]&signBit != 0 { // the address would read as negative
		section[last] |= continues
		section = append(section, 0)
	}
	return appendSized(append(section, opEnd), memory)
}

func appendSized(to, data []byte) []byte {
	return append(binary.AppendUvarint(to, uint64(len(data))), data...)
}

// wasmReader keeps its error, so that the steps read without a check after each.
type wasmReader struct {
	rest []byte
	err  error
}

func (r *wasmReader) take(size int) []byte {
	if size < 0 || size > len(r.rest) {
		r.err = errUnknownLayout
		return nil
	}
	taken := r.rest[:size]
	r.rest = r.rest[size:]
	return taken
}

// number reads an unsigned LEB128.
func (r *wasmReader) number() int {
	value, size := binary.Uvarint(r.rest)
	if size <= 0 {
		r.err = errUnknownLayout
		return 0
	}
	r.take(size)
	return int(value)
}

func (r *wasmReader) expect(want ...byte) {
	if !bytes.Equal(r.take(len(want)), want) {
		r.err = errUnknownLayout
	}
}
