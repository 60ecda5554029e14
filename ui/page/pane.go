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
	pane                                       panes.Display
	root, enlarge, title, body, progress, note *dom.Element
	canvas, figure, handle                     *dom.Element
	name, save                                 *dom.Element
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
	// fixed is the size of a figure that is not for the screen, if it is not.
	fixed  *figure.Size
	ticks  throttle
	pixels js.Value // the ImageData of the canvas

	readoutFor    string // the link of the scenario that the readout describes
	readoutTimer  js.Value
	onReadoutOver js.Func
}

func newPaneView(a *app, parent *dom.Element, pane *panes.Pane) *paneView {
	v := &paneView{app: a, pane: panes.Display{Pane: pane}, root: parent.Add("article", "pane").Attr("id", "pane-"+pane.ID)}
	head := v.root.Add("div", "pane-head")
	v.title = head.Add("h3", "").Text(pane.Question)
	v.save = addIconButton(head, "pane-save", "Save", "M8 2v8M4.5 6.5l3.5 3.5l3.5 -3.5M2.5 13.5h11")
	v.save.On("click", func(js.Value) { a.enlarged.open(v, v.save) })
	v.enlarge = addIconButton(head, "pane-enlarge", "Enlarge", "M9.5 2h4.5v4.5M14 2L9.5 6.5M6.5 14H2V9.5M2 14l4.5 -4.5")
	v.enlarge.On("click", func(js.Value) { a.enlarged.open(v, v.enlarge) })
	subhead := v.root.Add("div", "pane-subhead")
	v.name = subhead.Add("p", "pane-name").Text(pane.Name)
	v.controls.root = subhead.Add("div", "pane-controls")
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
	beforePrinting(func() { v.redrawAt(&paperSize) })
	afterPrinting(func() { v.redrawAt(nil) })
	return v
}

func addIconButton(parent *dom.Element, class, title, icon string) *dom.Element {
	button := parent.Add("button", class).Attr("type", "button").Attr("aria-haspopup", "dialog").Attr("title", title)
	button.AddSVG("svg").Attr("class", "icon").Attr("viewBox", "0 0 16 16").AddSVG("path").Attr("d", icon)
	return button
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

// redrawAt draws at a fixed size, or with nil for the screen again.
func (v *paneView) redrawAt(size *figure.Size) {
	v.fixed, v.stale = size, true
	v.update(frame{})
}

// On paper and in a file a figure has one size, whatever the screen's. It is enlarged there, and so painted finely.
var paperSize, reportSize = figure.Size{Width: 350, Height: 215}, figure.Size{Width: 480, Height: 310}

// fit magnifies a figure that has much room, and more so for an audience.
func (v *paneView) fit() {
	if v.fixed != nil {
		v.zoom, v.size = 2, *v.fixed
		return
	}
	roomy, most := figure.Size{Width: 420, Height: 330}, 1.5
	if v.Scenario.Present == 1 || v.lecturing() {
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
	c := v.pane.Draw(panes.Request{Session: v.Session, Size: v.size, Density: density})
	if v.fixed != nil {
		c = c.ForAReport(v.Scenario)
	}
	v.content = c
	v.title.Text(v.pane.Question)
	v.name.Text(v.pane.Name)
	v.save.Attr("aria-label", "Save: "+v.pane.Name)
	v.enlarge.Attr("aria-label", "Enlarge: "+v.pane.Name)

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
	v.figure.Show(c.Figure != nil)
	if c.Figure != nil {
		v.figure.Attr("aria-label", c.Summary).Class("draggable", c.Drag != nil || c.Ruler != nil)
		v.drawing.show(c.Figure.Draw(v.size), v.size)
	}
	v.placeHandle()
	v.canvas.Show(c.Image != nil)
	if c.Image != nil && c.Repainted {
		v.paint(c.Image)
	}
	if c.Image != nil {
		v.stretchCanvas(c.Stretch)
	}
}

// placeCanvas lays the canvas on the plot in shares of the figure, so that both scale alike on paper.
func (v *paneView) placeCanvas() {
	box, width, height := v.size.Plot(), v.size.Width, v.size.Height
	v.canvas.Style("left", percent(box.Left, width)).Style("width", percent(box.Width, width))
	v.canvas.Style("top", percent(box.Top, height)).Style("height", percent(box.Height, height))
	v.body.Get("style").Call("setProperty", "--shape", width/height)
}

// stretchCanvas keeps the picture true to axes that hold still while the ring's length changes.
func (v *paneView) stretchCanvas(stretch float64) {
	v.canvas.Style("transform", "scaleY("+strconv.FormatFloat(stretch, 'f', 3, 64)+")")
	v.canvas.Style("clipPath", "inset("+percent(max(stretch-1, 0), stretch)+" 0 0)")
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
