//go:build js

package main

import (
	"sync"
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// newDialog wires a dialog of dialogs.html to its button in the menu, if it has one. A click beside it closes it.
func newDialog(id string, onOpen func()) *dom.Element {
	dialog := dom.ByID(id)
	if opener := dom.ByID("open-" + id); !opener.IsNull() {
		opener.On("click", func(js.Value) {
			dialog.Call("showModal")
			onOpen()
		})
	}
	// A form would close it too, but not in a sandbox without allow-forms.
	dom.On(dialog.Call("querySelector", ".close"), "click", func(js.Value) { dialog.Call("close") })
	return dialog.On("click", func(event js.Value) {
		x, y, width := dialog.Locate(event)
		if event.Get("target").Equal(dialog.Value) && (x < 0 || x > width || y < 0 || y > dialog.Get("offsetHeight").Float()) {
			dialog.Call("close")
		}
	})
}

// addEntry adds a button with a title and a sentence to a dialog's list. Choosing it closes the dialog.
func addEntry(dialog, list *dom.Element, title, sentence string, choose func()) *dom.Element {
	entry := list.Add("button", "").Attr("type", "button")
	entry.Add("strong", "").Text(title)
	entry.Add("span", "").Text(sentence)
	return entry.On("click", func(js.Value) {
		dialog.Call("close")
		choose()
	})
}

// lend moves an element elsewhere until giveBack is called. An empty one keeps its place meanwhile.
func lend(element js.Value, to *dom.Element) (giveBack func()) {
	place := dom.Window.Get("document").Call("createElement", "div")
	place.Set("hidden", true)
	element.Call("replaceWith", place)
	to.Call("append", element)
	return sync.OnceFunc(func() { place.Call("replaceWith", element) })
}
