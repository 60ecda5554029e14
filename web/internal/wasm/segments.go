package wasm

import "slices"

const activeSegment = 0

type segment struct {
	address int
	data    []byte
}

// joinSegments rewrites a data section as one segment, which fills memory with the same bytes.
// Go's linker leaves out runs of zeros, and so writes tens of thousands of segments.
// Their addresses compress far worse than the zeros do.
func joinSegments(section []byte) ([]byte, error) {
	segments, err := readSegments(section)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(segments, func(a, b segment) int { return a.address - b.address })
	start := segments[0].address
	var memory []byte
	for _, each := range segments {
		gap := each.address - start - len(memory)
		if gap < 0 {
			return nil, errUnknownLayout
		}
		memory = append(memory, make([]byte, gap)...)
		memory = append(memory, each.data...)
	}
	const count = 1
	return appendSized(append(appendConstant([]byte{count, activeSegment}, start), opEnd), memory), nil
}

func readSegments(section []byte) (segments []segment, err error) {
	r := &reader{rest: section}
	for range r.number() {
		r.expect(activeSegment, opConstant)
		address := r.number()
		r.expect(opEnd)
		segments = append(segments, segment{address, r.take(r.number())})
	}
	if r.err != nil || len(segments) == 0 {
		return nil, errUnknownLayout
	}
	return segments, nil
}
