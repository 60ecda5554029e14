//go:build js

// Command worker runs the jobs in a Web Worker. It is a program of its own, so that the page starts without the solvers.
// Package ringroad/ui/internal/worker is its client, and describes the messages.
package main

import (
	"runtime/debug"

	"ringroad/ui/internal/dom"
)

func main() {
	// The live heap is a few megabytes, and by default a solver would have it collected many times a second.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(64 << 20)

	serve(dom.Host())
	select {}
}
