//go:build js

package dom

import (
	"errors"
	"fmt"
	"runtime/debug"
	"syscall/js"
)

// fault is a recovered panic.
type fault struct {
	cause any
	stack []byte
}

func (f *fault) Error() string {
	exception, thrown := f.cause.(js.Error)
	if thrown {
		return "the browser refused a request (" + Window.Call("String", exception.Value).String() + ")"
	}
	return fmt.Sprintf("internal error (%v)", f.cause)
}

var onFault = func(error) {}

// OnFault names the function that tells the visitor of a fault.
func OnFault(tell func(error)) { onFault = tell }

// Catch runs a function, and returns its panic as an error. Without it, a panic ends the program.
func Catch(run func()) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = &fault{cause, debug.Stack()}
		}
	}()
	run()
	return nil
}

// Report writes what [Catch] returned to the console, with its stack, and tells the visitor. It ignores nil.
func Report(err error) {
	var f *fault
	if !errors.As(err, &f) {
		return
	}
	_ = Catch(func() { // nowhere is left to report a fault in this
		Window.Get("console").Call("error", f.Error()+"\n"+string(f.stack))
		onFault(f)
	})
}

// Attempt makes calls that a browser may refuse, and that the page can do without, and reports whether they
// went through. Only an exception from the browser counts as a refusal: a panic in Go's own code goes on.
func Attempt(calls func()) (done bool) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case js.Error:
			Window.Get("console").Call("warn", cause.Value)
		default:
			panic(cause)
		}
	}()
	calls()
	return true
}
