package wasm

import (
	"errors"
	"testing"
)

const (
	wasmHeader    = "\x00asm\x01\x00\x00\x00"
	memorySection = "\x05\x03\x01\x00\x01"
	// "ab" at the address 64, whose signed form needs two bytes, and "c" at 69.
	twoSegments = "\x0b\x10\x02" + "\x00\x41\xc0\x00\x0b\x02ab" + "\x00\x41\xc5\x00\x0b\x01c"
)

func TestJoinedSegmentsFillTheSameMemory(t *testing.T) {
	const want = wasmHeader + memorySection + "\x0b\x0d\x01" + "\x00\x41\xc0\x00\x0b\x06ab\x00\x00\x00c"
	got, err := Tuned([]byte(wasmHeader + memorySection + twoSegments))
	if err != nil || string(got) != want {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestAnUnknownLayoutIsRefused(t *testing.T) {
	for name, sections := range map[string]string{
		"cut short":   twoSegments[:10],
		"counted":     "\x0c\x01\x02" + twoSegments,
		"passive":     "\x0b\x04\x01\x01\x01a",
		"overlapping": "\x0b\x0e\x02" + "\x00\x41\x08\x0b\x02ab" + "\x00\x41\x09\x0b\x01c",
	} {
		if _, err := Tuned([]byte(wasmHeader + sections)); !errors.Is(err, errUnknownLayout) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
