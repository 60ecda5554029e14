//go:build js

// Command page is Ringroad's main program. It runs the page on the main thread.
package main

import (
	"errors"
	"runtime/debug"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

func main() {
	// The live heap is a few megabytes, and by default it would be collected every few frames of a drag.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(64 << 20)

	startOrSayWhy(dom.Host())
	select {}
}

func startOrSayWhy(host js.Value) {
	var err error
	fault := dom.Catch(func() { err = startApp(host) })
	dom.Report(fault)
	err = errors.Join(err, fault)
	if err != nil {
		host.Call("fail", err.Error())
	}
}
