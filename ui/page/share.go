//go:build js

package main

import (
	"fmt"
	"io"
	"strings"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/export"
	"ringroad/ui/internal/qr"
)

// share is the dialog that gives out the link, and saves the ring's records.
type share struct {
	*app
	link, frame, note, code, modules, wholePage *dom.Element
}

func newShare(a *app) *share {
	v := &share{
		app: a, link: dom.ByID("share-link"), frame: dom.ByID("share-frame"), note: dom.ByID("share-note"),
		code: dom.ByID("share-code"), modules: dom.ByID("share-modules"), wholePage: dom.ByID("whole-page"),
	}
	newDialog("share", v.fill)
	dom.ByID("share-copy").On("click", func(js.Value) { v.copy() })
	v.frame.On("focus", func(js.Value) { v.frame.Call("select") })
	v.wholePage.On("click", v.openWholePage)
	dom.ByID("save-trajectories").On("click", func(js.Value) { a.saveTrajectories() })
	dom.ByID("save-detector").On("click", func(js.Value) {
		a.saveCSV("detector", func(to io.Writer) error { return export.Detector(to, a.Run, a.Scenario.System(), a.shareable()) })
	})
	// The single file has no others beside it.
	alone := !dom.ByID("page.wasm").IsNull()
	dom.ByID("offline").Show(!alone)
	dom.ByID("licence-link").Show(!alone)
	return v
}

func (v *share) fill() {
	link := v.shareable()
	v.link.Fill(link)
	v.frame.Fill(
		fmt.Sprintf(
			`<iframe src="%s" title="Ringroad" width="100%%" height="700"></iframe>`,
			strings.NewReplacer("&", "&amp;", `"`, "%22").Replace(link+"&embed=1"),
		),
	)
	path, side := qr.Path(link)
	v.code.Attr("viewBox", fmt.Sprint("0 0 ", side, " ", side)).Style("display", either(side == 0, "none", ""))
	v.modules.Attr("d", path)
	v.copy()
}

// copy leaves the link selected, so that it can be copied by hand where the browser refuses.
func (v *share) copy() {
	link := v.link.Get("value").String()
	v.link.Call("focus")
	v.link.Call("select")
	say := func(text string) func(js.Value) {
		if host := dom.Window.Get("location").Get("hostname").String(); strings.HasPrefix(link, "file:") || host == "localhost" ||
			host == "127.0.0.1" {
			text += " It opens only on this computer. For others, put the part from # on after the address of a hosted Ringroad."
		}
		if v.modules.Holds("d", "") {
			text += " It is too long for a QR code."
		}
		return func(js.Value) { v.note.Text(text) }
	}
	byHand := say("The link is selected: copy it from the box.")
	clipboard := dom.Window.Get("navigator").Get("clipboard")
	write := func() { dom.Then(clipboard.Call("writeText", link), say("Copied."), byHand) }
	if !clipboard.Truthy() || !dom.Attempt(write) {
		byHand(js.Undefined())
	}
}

// openWholePage does the link's work itself, because a sandbox would stop the link without a word.
func (v *share) openWholePage(click js.Value) {
	click.Call("preventDefault")
	tab := js.Null()
	dom.Attempt(func() { tab = dom.Window.Call("open", v.shareable(), "_blank") })
	if tab.IsNull() {
		v.Complain(fmt.Errorf("this frame may not open a tab. Paste this address into a new one: %s", v.shareable()))
	}
}

func (v *share) update(f frame) {
	if embedded := v.Scenario.Embed == 1; f.changed {
		v.wholePage.Show(embedded)
		if embedded {
			v.wholePage.Attr("href", v.shareable())
		}
	}
}
