//go:build js

package main

import (
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// menu is the header's buttons for experiments, and the window that holds the rest.
type menu struct {
	*app
	undo, redo, compare *dom.Element
}

func newMenu(a *app) *menu {
	more := newDialog("more", func() {})
	// It closes first, so that a window which opens from it gives the focus back to the header.
	more.Call("addEventListener", "click", dom.Callback(func(event js.Value) {
		if comesFrom(event, "button") {
			more.Call("close")
		}
	}), map[string]any{"capture": true})
	onClick("reset-all", func() {
		a.ResetAll()
		a.Play(!prefersStillness())
	})
	return &menu{
		app: a, undo: onClick("undo", a.Undo), redo: onClick("redo", a.Redo),
		compare: onClick("compare", func() { a.Compare(a.Pinned == nil) }),
	}
}

func onClick(id string, do func()) *dom.Element {
	return dom.ByID(id).On("click", func(js.Value) { do() })
}

// update leaves an idle button in the order of the keyboard, or the focus would be lost with the last undo.
func (v *menu) update(frame) {
	v.undo.Attr("aria-disabled", !v.CanUndo())
	v.redo.Attr("aria-disabled", !v.CanRedo())
	v.compare.Attr("aria-pressed", v.Pinned != nil)
}
