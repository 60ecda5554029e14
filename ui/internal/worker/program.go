//go:build js

package worker

import (
	"errors"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// program is the worker's wasm program, which the host loads after the page has started.
type program struct {
	host            js.Value
	onSettled       js.Func
	loading, loaded bool
}

// newProgram takes the function to call at the end of each attempt to load.
func newProgram(host js.Value, settled func(error)) *program {
	p := &program{host: host}
	p.onSettled = dom.Callback(func(reason js.Value) {
		p.loading = false
		p.loaded = reason.IsUndefined()
		if p.loaded {
			settled(nil)
		} else {
			settled(errors.New("the background worker could not start: " + reason.String() + ". Reload the page to try again"))
		}
	})
	return p
}

// load makes an attempt unless one is under way. After a failure the next job tries again, as the network may be back.
func (p *program) load() {
	if !p.loading {
		p.loading = true
		p.host.Call("loadWorker", p.onSettled)
	}
}

func (p *program) startWorker() js.Value { return p.host.Call("startWorker") }
