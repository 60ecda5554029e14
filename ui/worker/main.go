//go:build js

// Command worker runs the jobs in a Web Worker. It is a program of its own, so that the page starts without the solvers.
// Package ringroad/ui/internal/worker is its client, and describes the messages.
package main

import (
	"runtime/debug"

	"ringroad/ui/internal/dom"
)

// These limits are soft: near them, the heap is collected more often.
const usualMemory, mostMemory = 64 << 20, 380 << 20

func main() {
	// The live heap is a few megabytes, and by default a solver would have it collected many times a second.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(usualMemory)

	serve(dom.Host())
	select {}
}

// makeRoomFor raises the limit for a file of so many bytes. Its recording is kept, so the limit never falls again.
func makeRoomFor(size int64) {
	const bytesPerByte = 4
	debug.SetMemoryLimit(max(debug.SetMemoryLimit(-1), min(usualMemory+bytesPerByte*size, mostMemory)))
}
