//go:build js

package main

import (
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// No frame comes between these events and the printing, so whoever listens must draw at once.
func beforePrinting(do func()) { dom.On(dom.Window, "beforeprint", func(js.Value) { do() }) }
func afterPrinting(do func())  { dom.On(dom.Window, "afterprint", func(js.Value) { do() }) }

// prepareForPaper adds the link, which holds the settings that a printout leaves out, and tells the style sheet
// whether there is a dialog to print instead of the page.
func prepareForPaper(a *app) {
	root := dom.Root()
	link := dom.ByID("app").Add("p", "").Attr("id", "printed-link")
	beforePrinting(func() {
		link.Text(a.shareable())
		dialog := dom.Window.Get("document").Call("querySelector", "dialog[open]")
		root.Class("printing-dialog", !dialog.IsNull())
	})
}
