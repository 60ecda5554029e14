//go:build js

package main

import (
	"errors"
	"io"
	"strings"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/export"
	"ringroad/ui/internal/figure"
)

// enlarged is the dialog that a pane moves into, and from which it is saved.
type enlarged struct {
	*app
	dialog, title, room, summary *dom.Element
	buttons                      []*dom.Element
	pane                         *paneView
	opener, play                 *dom.Element
	giveBack                     func()
}

func newEnlarged(a *app) *enlarged {
	v := &enlarged{
		app:     a,
		dialog:  newDialog("enlarged", nil),
		title:   dom.ByID("enlarged-title"),
		room:    dom.ByID("enlarged-room"),
		summary: dom.ByID("enlarged-summary"),
	}
	v.dialog.On("close", func(js.Value) {
		if !v.dialog.Get("open").Bool() { // the event comes late, perhaps after another pane has moved in
			v.putBack()
		}
	})
	v.play = onClick("enlarged-play", func() { a.Play(!a.Playing) })
	for _, format := range [...]string{"svg", "png", "csv"} {
		v.buttons = append(v.buttons, dom.ByID("save-"+format).On("click", func(js.Value) { v.save(format) }))
	}
	return v
}

func (v *enlarged) open(pane *paneView, opener *dom.Element) {
	v.putBack()
	v.dialog.Class("for-saving", opener == pane.save)
	v.dialog.Call("showModal") // first, so that the pane stays in its place if this fails
	v.pane, v.giveBack = pane, lend(pane.root.Value, v.room)
	v.opener = opener
	v.update(frame{})
	if opener == pane.save {
		v.buttons[0].Call("focus")
	}
	v.wake()
}

func (v *enlarged) putBack() {
	if v.pane != nil {
		v.giveBack()
		v.opener.Call("focus", map[string]any{"preventScroll": true})
		v.pane = nil
	}
}

func (v *enlarged) update(frame) {
	if v.pane == nil {
		return
	}
	content := v.pane.content
	v.title.Text(v.pane.pane.Question)
	v.play.Text(either(v.Playing, "Pause", "Play"))
	v.summary.Text(content.Summary)
	for _, button := range v.buttons {
		button.Prop("disabled", content.Figure == nil || content.Stale)
	}
}

func (v *enlarged) save(format string) {
	content, name := v.pane.content, v.pane.pane.ID
	switch {
	case format != "csv":
		failed := func(why js.Value) {
			reason := strings.TrimSuffix(why.Get("message").String(), ".")
			v.interrupt(errors.New("the picture could not be saved: " + reason))
		}
		v.pane.redrawAt(&reportSize)
		defer v.pane.redrawAt(nil)
		settings := v.Scenario.Described()
		if v.Replaying() {
			settings = v.Data.Source.Name + ": " + v.Described() + " " + settings
		}
		saving := v.host.Call("savePicture", v.pane.root.Value, v.shareable(), settings, "ringroad-"+name, format)
		dom.Then(saving, func(js.Value) {}, failed)
	case content.Image != nil:
		v.saveTrajectories()
	default:
		names := map[figure.Style]string{}
		for _, entry := range content.Key {
			names[entry.Style] = entry.Text
		}
		v.saveCSV(name, func(to io.Writer) error { return export.Figure(to, content.Figure, names, v.shareable()) })
	}
}
