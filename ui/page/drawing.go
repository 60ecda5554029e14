//go:build js

package main

import (
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/figure"
)

// drawing keeps an SVG equal to a [figure.Drawing], by changing only what differs.
type drawing struct {
	svg, plot                  *dom.Element
	size                       figure.Size
	box                        figure.Box
	paths, dots, axes, markers layer[figure.Shape]
	xTicks, yTicks, labels     layer[figure.Text]
}

func newDrawing(parent *dom.Element) *drawing {
	svg := parent.AddSVG("svg").Attr("class", "figure")
	shapes := func(parent *dom.Element) layer[figure.Shape] {
		return layer[figure.Shape]{group: parent.AddSVG("g"), tag: "path", write: writeShape}
	}
	texts := func() layer[figure.Text] {
		return layer[figure.Text]{group: svg.AddSVG("g"), tag: "text", write: writeText}
	}
	d := &drawing{svg: svg, plot: svg.AddSVG("svg")} // a nested viewport clips
	d.paths, d.dots, d.axes = shapes(d.plot), shapes(d.plot), shapes(svg)
	d.xTicks, d.yTicks, d.labels = texts(), texts(), texts()
	d.markers = shapes(svg)
	return d
}

func (d *drawing) show(next figure.Drawing, size figure.Size) {
	if size != d.size {
		d.size = size
		d.svg.Call("setAttribute", "viewBox", []any{0, 0, size.Width, size.Height})
	}
	if box := next.Plot; box != d.box {
		d.box = box
		d.plot.Attr("x", box.Left).Attr("y", box.Top).Attr("width", box.Width).Attr("height", box.Height)
		d.plot.Call("setAttribute", "viewBox", []any{box.Left, box.Top, box.Width, box.Height})
	}
	d.paths.show(next.Paths)
	d.dots.show(next.Dots)
	d.axes.show(next.Axes)
	d.xTicks.show(next.XTicks)
	d.yTicks.show(next.YTicks)
	d.labels.show(next.Labels)
	d.markers.show(next.Markers)
}

// layer is a group of elements of one kind.
type layer[Item comparable] struct {
	group    *dom.Element
	tag      string
	write    func(*dom.Element, Item)
	elements []*dom.Element
	shown    []Item
}

func (l *layer[Item]) show(items []Item) {
	for i, item := range items {
		if i == len(l.elements) {
			l.elements = append(l.elements, l.group.AddSVG(l.tag))
		}
		if i >= len(l.shown) || l.shown[i] != item {
			l.write(l.elements[i], item)
		}
	}
	for _, spare := range l.elements[len(items):] {
		spare.Call("remove")
	}
	l.elements, l.shown = l.elements[:len(items)], items
}

func writeShape(e *dom.Element, s figure.Shape) {
	e.Attr("class", s.Class).Attr("d", s.Data).Style("stroke", s.Colour)
	if s.Width > 0 {
		e.Attr("stroke-width", s.Width)
	}
}

func writeText(e *dom.Element, t figure.Text) {
	e.Attr("class", t.Class).Attr("x", t.X).Attr("y", t.Y).Text(t.Text)
}
