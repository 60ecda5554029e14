//go:build js

package main

import (
	"bufio"
	"errors"
	"io"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/export"
)

// blobParts passes bytes on to JavaScript as they come, so that a large file never lies in Go's memory.
type blobParts struct{ js.Value }

func (b blobParts) Write(data []byte) (int, error) {
	part := dom.Window.Get("Uint8Array").New(len(data))
	b.Call("push", part)
	return js.CopyBytesToJS(part, data), nil
}

func (a *app) saveCSV(name string, write func(io.Writer) error) {
	parts := blobParts{dom.Window.Get("Array").New()}
	buffer := bufio.NewWriterSize(parts, 256<<10)
	if err := errors.Join(write(buffer), buffer.Flush()); err != nil {
		a.interrupt(err)
		return
	}
	a.host.Call("save", parts.Value, "text/csv", "ringroad-"+name+".csv")
}

func (a *app) saveTrajectories() {
	a.saveCSV("trajectories", func(to io.Writer) error {
		if a.Replaying() {
			return export.Recording(to, a.Recording().During(a.Stretch()), a.Scenario.System(), a.shareable())
		}
		return export.Trajectories(to, a.Run, a.Scenario.System(), a.shareable())
	})
}
