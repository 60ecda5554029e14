//go:build js

// Package dom is a thin layer over the browser's elements.
package dom

import (
	"fmt"
	"syscall/js"
)

// Window is the global object.
var Window = js.Global()

// Element is a DOM element that remembers what was last written to it. Calls
// into JavaScript are dear, so a write that would change nothing is skipped.
type Element struct {
	js.Value
	written map[string]any
}

func wrap(value js.Value) *Element { return &Element{value, map[string]any{}} }

// ByID returns an element of index.html.
func ByID(id string) *Element { return wrap(Window.Get("document").Call("getElementById", id)) }

// Add appends a new child with a class, which may be empty.
func (e *Element) Add(tag, class string) *Element {
	child := wrap(Window.Get("document").Call("createElement", tag))
	if class != "" {
		child.Set("className", class)
	}
	e.Call("append", child.Value)
	return child
}

// AddSVG appends a new SVG element.
func (e *Element) AddSVG(tag string) *Element {
	child := wrap(Window.Get("document").Call("createElementNS", "http://www.w3.org/2000/svg", tag))
	e.Call("append", child.Value)
	return child
}

func (e *Element) changes(name string, value any) bool {
	if e.written[name] == value {
		return false
	}
	e.written[name] = value
	return true
}

// Prop sets a property that only this program changes.
func (e *Element) Prop(name string, value any) *Element {
	if e.changes(name, value) {
		e.Set(name, value)
	}
	return e
}

// Attr sets an attribute.
func (e *Element) Attr(name string, value any) *Element {
	if e.changes("@"+name, value) {
		e.Call("setAttribute", name, value)
	}
	return e
}

// Holds reports whether Attr last gave an attribute this value.
func (e *Element) Holds(name string, value any) bool { return e.written["@"+name] == value }

// Style sets a property of the inline style.
func (e *Element) Style(name, value string) *Element {
	if e.changes(":"+name, value) {
		e.Get("style").Set(name, value)
	}
	return e
}

// Class adds or removes a class.
func (e *Element) Class(name string, on bool) *Element {
	if e.changes("."+name, on) {
		e.Get("classList").Call("toggle", name, on)
	}
	return e
}

// Fill sets the value of a field, which the visitor can change too.
func (e *Element) Fill(value string) {
	if e.Get("value").String() != value {
		e.Set("value", value)
	}
}

// Text sets the content as plain text.
func (e *Element) Text(text string) *Element { return e.Prop("textContent", text) }

// Show shows or hides the element.
func (e *Element) Show(shown bool) *Element { return e.Prop("hidden", !shown) }

// On listens for an event, for the life of the page.
func (e *Element) On(event string, handle func(js.Value)) *Element {
	On(e.Value, event, handle)
	return e
}

// OnResize reports the element's size in CSS pixels, at first and whenever it changes.
func (e *Element) OnResize(handle func(width, height float64)) {
	observer := Window.Get("ResizeObserver").New(Callback(func(entries js.Value) {
		box := entries.Index(0).Get("contentRect")
		handle(box.Get("width").Float(), box.Get("height").Float())
	}))
	observer.Call("observe", e.Value)
}

// OnSight reports whether any of the element is on the screen, at first and whenever that changes.
func (e *Element) OnSight(handle func(seen bool)) {
	observer := Window.Get("IntersectionObserver").New(Callback(func(entries js.Value) {
		handle(entries.Index(entries.Length() - 1).Get("isIntersecting").Bool())
	}))
	observer.Call("observe", e.Value)
}

// OnDensity reports each change of the device's pixels to a CSS pixel, as after a move to another screen.
func OnDensity(handle func()) {
	var onChange js.Func
	watch := func() {
		query := fmt.Sprintf("(resolution: %vdppx)", Window.Get("devicePixelRatio").Float())
		Window.Call("matchMedia", query).Call("addEventListener", "change", onChange, map[string]any{"once": true})
	}
	onChange = Callback(func(js.Value) {
		watch()
		handle()
	})
	Attempt(watch)
}

// Locate returns where a pointer event lies from the element's corner, and the element's width.
func (e *Element) Locate(event js.Value) (x, y, width float64) {
	box := e.Call("getBoundingClientRect")
	x = event.Get("clientX").Float() - box.Get("left").Float()
	y = event.Get("clientY").Float() - box.Get("top").Float()
	return x, y, box.Get("width").Float()
}

// Capture keeps a pointer's events on the element until it is lifted.
// A scripted event has no pointer to capture, and a real one may have lost it already.
func (e *Element) Capture(event js.Value) {
	if event.Get("isTrusted").Bool() {
		Attempt(func() { e.Call("setPointerCapture", event.Get("pointerId")) })
	}
}

// On listens for an event on any target, for the life of the page.
func On(target js.Value, event string, handle func(js.Value)) {
	target.Call("addEventListener", event, Callback(handle))
}

// Callback wraps a function of one argument, which is undefined if the caller gives none.
// A panic in it is reported, and the program goes on.
func Callback(handle func(js.Value)) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) any {
		Report(Catch(func() { handle(append(args, js.Undefined())[0]) }))
		return nil
	})
}

// Host returns what the loader offers to this program, and takes it out of the global scope.
func Host() js.Value {
	host := Window.Get("ringroadHost")
	Window.Delete("ringroadHost")
	return host
}

// Root returns the html element.
func Root() *Element { return wrap(Window.Get("document").Get("documentElement")) }

// Then calls one function or the other, once, when a promise settles.
func Then(promise js.Value, fulfilled, rejected func(js.Value)) {
	var callbacks [2]js.Func
	for i, handle := range [...]func(js.Value){fulfilled, rejected} {
		callbacks[i] = Callback(func(value js.Value) {
			callbacks[0].Release()
			callbacks[1].Release()
			handle(value)
		})
	}
	promise.Call("then", callbacks[0], callbacks[1])
}
