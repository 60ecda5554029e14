package wasm

import (
	"bytes"
	"encoding/binary"
)

// reader keeps its error, so that the steps read without a check after each.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) take(size int) []byte {
	if size < 0 || size > len(r.rest) {
		r.err = errUnknownLayout
		return nil
	}
	taken := r.rest[:size]
	r.rest = r.rest[size:]
	return taken
}

const continues, signBit = 0x80, 0x40 // in a byte of a LEB128

// number reads a LEB128. A signed one that is not negative reads the same.
func (r *reader) number() (value int) {
	for i, part := range r.rest {
		value |= int(part&^continues) << (7 * i)
		if part&continues == 0 {
			r.take(i + 1)
			return value
		}
	}
	r.err = errUnknownLayout
	return 0
}

func (r *reader) expect(want ...byte) {
	if !bytes.Equal(r.take(len(want)), want) {
		r.err = errUnknownLayout
	}
}

// skip passes some bytes if they come next, and reports whether they did.
func (r *reader) skip(next ...byte) (found bool) {
	r.rest, found = bytes.CutPrefix(r.rest, next)
	return found
}

// skipAll passes them as often as they come, and returns how often.
func (r *reader) skipAll(next ...byte) (count int) {
	for r.skip(next...) {
		count++
	}
	return count
}

// since returns what was read after some bytes were left.
func (r *reader) since(left []byte) []byte { return left[:len(left)-len(r.rest)] }

func appendNumber(to []byte, number int) []byte { return binary.AppendUvarint(to, uint64(number)) }

// appendConstant adds the instruction that gives a number, which must not be negative.
func appendConstant(to []byte, number int) []byte {
	to = appendNumber(append(to, opConstant), number)
	if last := len(to) - 1; to[last]&signBit != 0 { // it would read as negative
		to[last] |= continues
		to = append(to, 0)
	}
	return to
}

func appendSized(to, data []byte) []byte { return append(appendNumber(to, len(data)), data...) }
