//go:build js

// Command worker runs the jobs in a Web Worker. It is a program of its own, so that the page starts without the solvers.
// Package ringroad/ui/internal/worker is its client, and describes the messages.
package main

import "ringroad/ui/internal/dom"

func main() {
	limitMemory()
	serve(dom.Host())
	select {}
}
