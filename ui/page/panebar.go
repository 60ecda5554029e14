//go:build js

package main

import (
	"fmt"
	"slices"
	"syscall/js"

	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/panes"
)

// controlBar shows a pane's menus and buttons. It keeps their elements, and with them the focus.
type controlBar struct {
	root     *dom.Element
	controls []panes.Control
	elements []*dom.Element
}

func (b *controlBar) show(controls []panes.Control) {
	for i, c := range controls {
		if i == len(b.elements) {
			b.elements = append(b.elements, b.add(i, c.Options != nil))
		} else if old := b.elements[i]; old.Holds("type", "button") != (c.Options == nil) {
			b.elements[i] = b.add(i, c.Options != nil)
			old.Call("replaceWith", b.elements[i].Value)
		}
		e := b.elements[i].Show(true)
		if c.Options == nil {
			e.Text(c.Label).Class("filled", c.Leading)
			continue
		}
		if i >= len(b.controls) || !slices.Equal(c.Options, b.controls[i].Options) {
			e.Call("replaceChildren")
			for _, option := range c.Options {
				e.Add("option", "").Text(option)
			}
		}
		e.Attr("aria-label", c.Label).Attr("title", c.Label).Fill(c.Options[c.Chosen])
	}
	for _, spare := range b.elements[len(controls):] {
		spare.Show(false)
	}
	b.root.Class("many-menus", len(controls) > 1 && controls[0].Options != nil && controls[1].Options != nil)
	b.controls = controls
}

// add makes the element for a place in the bar.
func (b *controlBar) add(i int, menu bool) *dom.Element {
	if !menu {
		return b.root.Add("button", "").Attr("type", "button").On("click", func(js.Value) { b.controls[i].Do(0) })
	}
	e := b.root.Add("select", "")
	return e.On("change", func(js.Value) { b.controls[i].Do(e.Get("selectedIndex").Int()) })
}

// keyBar explains the styles in a figure.
type keyBar struct {
	root  *dom.Element
	shown string
}

func (k *keyBar) show(entries []panes.KeyEntry) {
	k.root.Show(len(entries) > 0)
	if fmt.Sprint(entries) == k.shown {
		return
	}
	k.shown = fmt.Sprint(entries)
	k.root.Call("replaceChildren")
	for _, entry := range entries {
		item := k.root.Add("span", "")
		swatch := item.AddSVG("svg").Attr("class", "figure swatch").Attr("aria-hidden", true)
		for _, shape := range figure.Swatch(entry.Style) {
			writeShape(swatch.AddSVG("path"), shape)
		}
		item.Call("append", entry.Text)
	}
}

// scaleBar is the legend of a colour scale.
type scaleBar struct{ root, low, colours, high *dom.Element }

func newScaleBar(parent *dom.Element) scaleBar {
	root := parent.Add("p", "pane-scale").Show(false)
	return scaleBar{root, root.Add("span", ""), root.Add("span", ""), root.Add("span", "")}
}

func (b scaleBar) show(scale panes.Scale) {
	b.root.Show(scale != panes.Scale{})
	b.low.Text(scale.Low)
	b.colours.Style("background", scale.Gradient)
	b.high.Text(scale.High)
}
