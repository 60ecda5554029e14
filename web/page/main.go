//go:build js

// Command page is Ringroad's main program. It runs the page on the main thread,
// and a second copy of it runs the jobs in a Web Worker.
package main

import (
	"runtime/debug"

	"ringroad/web/internal/dom"
	"ringroad/web/internal/worker"
)

func main() {
	// The live heap is a few megabytes, and by default it would be collected every few frames of a drag.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(64 << 20)

	host := dom.Host()
	if dom.Window.Get("document").IsUndefined() {
		worker.Serve(host)
	} else if err := startApp(host); err != nil {
		dom.Window.Get("console").Call("error", err.Error())
		return
	}
	select {}
}
