//go:build js

package main

import (
	"image"
	"strconv"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/panes"
)

// paneView puts a pane's content on the page.
type paneView struct {
	*app
	pane                                       *panes.Pane
	root, enlarge, title, body, progress, note *dom.Element
	canvas, figure, handle                     *dom.Element
	instead, why, caption, readout             *dom.Element
	drawing                                    *drawing
	controls, offer                            controlBar
	key                                        keyBar
	scale                                      scaleBar

	shown bool
	stale bool
	room  figure.Size // in CSS pixels
	// A figure is laid out at size, and magnified by zoom to fill the room. That makes its type and lines larger.
	size    figure.Size
	zoom    float64
	content panes.Content
	held    *figure.Frame // the frame in which the current drag began
	dragged bool          // the last press began a drag, and so is no click
	touched bool          // it was a finger's, which a click does not tell in Safari and Firefox
	onPaper bool
	ticks   throttle
	pixels  js.Value // the ImageData of the canvas

	readoutFor    string // the link of the scenario that the readout describes
	readoutTimer  js.Value
	onReadoutOver js.Func
}

func newPaneView(a *app, parent *dom.Element, pane *panes.Pane) *paneView {
	v := &paneView{app: a, pane: pane, root: parent.Add("article", "pane").Attr("id", "pane-"+pane.ID)}
	head := v.root.Add("div", "pane-head")
	v.title = head.Add("h3", "").Text(pane.Title)
	v.controls.root = head.Add("div", "pane-controls")
	v.enlarge = head.Add("button", "pane-enlarge").Attr("type", "button").Attr("aria-haspopup", "dialog").Attr("title", "Enlarge or save")
	v.enlarge.On("click", func(js.Value) { a.enlarged.open(v) }).AddSVG("svg").Attr("viewBox", "0 0 16 16").AddSVG("path").Attr("d", "M9 1h6v6M15 1L9.5 6.5M7 15H1V9M1 15l5.5-5.5")
	v.progress = v.root.Add("div", "pane-progress").Attr("role", "progressbar").Attr("aria-label", "Computing")
	v.note = v.root.Add("p", "pane-note").Show(false)
	v.body = v.root.Add("div", "pane-body")
	v.canvas = v.body.Add("canvas", "").Attr("aria-hidden", true).Show(false)
	v.figure = v.body.Add("div", "pane-figure").Attr("role", "img")
	v.drawing = newDrawing(v.figure)
	v.handle = v.body.Add("div", "pane-handle").Show(false)
	v.instead = v.body.Add("div", "pane-instead").Show(false)
	v.why = v.instead.Add("p", "")
	v.offer.root = v.instead
	foot := v.root.Add("div", "pane-foot")
	v.key.root = foot.Add("p", "pane-key")
	v.scale = newScaleBar(foot)
	v.caption = foot.Add("p", "pane-caption")
	v.readout = foot.Add("p", "pane-readout").Show(false)

	v.body.OnResize(func(width, height float64) {
		v.room, v.stale = figure.Size{Width: width, Height: height}, true
		a.wake()
	})
	v.listenToPointer()
	beforePrinting(func() { v.redrawFor(true) })
	afterPrinting(func() { v.redrawFor(false) })
	return v
}

// show puts the pane on the screen or takes it off. A hidden pane computes nothing.
func (v *paneView) show(shown bool) {
	if v.shown && !shown && v.pane.Hide != nil {
		v.pane.Hide()
	}
	v.shown, v.stale = shown, true
	v.root.Show(shown)
}

// measure reads the pane's size at once. The observer would tell it only after this frame.
func (v *paneView) measure() {
	box := v.body.Call("getBoundingClientRect")
	v.room = figure.Size{Width: box.Get("width").Float(), Height: box.Get("height").Float()}
}

func (v *paneView) redrawFor(paper bool) {
	v.onPaper, v.stale = paper, true
	v.update(frame{})
}

// On paper a figure has one size, whatever the screen's. It is enlarged to the page, and so painted finely.
const paperWidth, paperHeight, paperZoom = 350, 215, 2

// fit magnifies a figure that has much room, and more so for an audience.
func (v *paneView) fit() {
	if v.onPaper {
		v.zoom, v.size = paperZoom, figure.Size{Width: paperWidth, Height: paperHeight}
		return
	}
	roomy, most := figure.Size{Width: 420, Height: 330}, 1.5
	if v.Scenario.Present == 1 {
		roomy, most = figure.Size{Width: 300, Height: 170}, 2.2
	}
	v.zoom = min(max(min(v.room.Width/roomy.Width, v.room.Height/roomy.Height), 1), most)
	v.size = figure.Size{Width: v.room.Width / v.zoom, Height: v.room.Height / v.zoom}
}

// locate returns where a pointer is, in the figure's own pixels.
func (v *paneView) locate(event js.Value) (x, y float64) {
	x, y, _ = v.body.Locate(event)
	return x / v.zoom, y / v.zoom
}

func (v *paneView) update(f frame) {
	if !v.shown || v.room.Width == 0 {
		return
	}
	if following := v.pane.Refresh > 0 && v.ticks.due(f, v.pane.Refresh); !following && !f.changed && !v.stale {
		return
	}
	v.stale = false
	before := v.size
	v.fit()
	if v.size != before {
		v.placeCanvas()
	}
	density := v.zoom * dom.Window.Get("devicePixelRatio").Float()
	c := v.pane.Draw(panes.Request{Session: v.Session, Size: v.size, Density: density, Held: v.held})
	v.content = c
	v.title.Text(v.pane.Title)
	v.enlarge.Attr("aria-label", "Enlarge or save: "+v.pane.Title)

	if v.readoutFor != "" && v.readoutFor != v.Scenario.Link() {
		v.readoutFor = ""
		v.pointAt(nil)
	}
	v.controls.show(c.Controls)
	v.root.Attr("aria-busy", c.Busy).Class("stale", c.Stale)
	v.progress.Show(c.Busy).Attr("aria-valuenow", int(100*c.Progress)).Style("width", strconv.Itoa(10+int(90*c.Progress))+"%")
	v.note.Text(c.Note).Show(c.Note != "")
	v.key.show(c.Key)
	v.scale.show(c.Scale)
	v.caption.Text(c.Caption)
	v.instead.Show(c.Figure == nil)
	v.why.Text(c.Instead)
	if c.Offer != nil {
		v.offer.show([]panes.Control{*c.Offer})
	} else {
		v.offer.show(nil)
	}
	if v.figure.Show(c.Figure != nil); c.Figure != nil {
		v.figure.Attr("aria-label", c.Summary).Class("draggable", c.Drag != nil)
		c.Figure.Units = v.Scenario.System()
		v.drawing.show(c.Figure.Draw(v.size), v.size)
	}
	v.placeHandle()
	if v.canvas.Show(c.Image != nil); c.Image != nil && c.Repainted {
		v.paint(c.Image)
	}
}

// placeCanvas lays the canvas on the plot in shares of the figure, so that both scale alike on paper.
func (v *paneView) placeCanvas() {
	box, width, height := v.size.Plot(), v.size.Width, v.size.Height
	v.canvas.Style("left", percent(box.Left, width)).Style("width", percent(box.Width, width))
	v.canvas.Style("top", percent(box.Top, height)).Style("height", percent(box.Height, height))
	v.body.Get("style").Call("setProperty", "--shape", width/height)
}

func (v *paneView) paint(picture *image.RGBA) {
	width, height := picture.Rect.Dx(), picture.Rect.Dy()
	if !v.canvas.Holds("width", width) || !v.canvas.Holds("height", height) {
		v.canvas.Attr("width", width).Attr("height", height)
		v.pixels = dom.Window.Get("ImageData").New(width, height)
	}
	js.CopyBytesToJS(v.pixels.Get("data"), picture.Pix)
	// A canvas in main memory takes pixels without a round trip to the GPU.
	v.canvas.Call("getContext", "2d", map[string]any{"willReadFrequently": true}).Call("putImageData", v.pixels, 0, 0)
}

func percent(part, whole float64) string {
	return strconv.FormatFloat(100*part/whole, 'f', 3, 64) + "%"
}
