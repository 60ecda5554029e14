//go:build js

package main

import (
	"strings"
	"syscall/js"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// control sets one parameter: by a menu, or by a box and perhaps a slider.
type control struct {
	*app
	param       *scenario.Param
	row, unit   *dom.Element
	label, hint *dom.Element
	box, slider *dom.Element
	prefix      string // of its elements' IDs
	shown       string // the value that the fields were last given
	sliding     bool   // the range follows a value typed beyond it, but must not shift under the pointer
}

func newControl(a *app, parent *dom.Element, p *scenario.Param, prefix string) *control {
	c := &control{app: a, param: p, prefix: prefix, row: parent.Add("div", "control")}
	c.label = c.row.Add("label", "")
	if p.Choices != nil {
		c.box = addMenu(a, c.row, p)
		c.row.Class("with-wide-field", true)
	} else {
		c.addBox()
	}
	if _, has := p.Slider(a.Scenario); has {
		c.addSlider()
	}
	c.hint = c.row.Add("p", "hint")
	c.bind(p)
	return c
}

// bind gives the control its parameter, or another of the same kind.
func (c *control) bind(p *scenario.Param) {
	c.param, c.shown = p, "?"
	id, hint := c.prefix+"control-"+p.Key, c.prefix+"hint-"+p.Key
	c.label.Text(nameOf(p)).Attr("for", id).Attr("id", c.prefix+"label-"+p.Key)
	labelled := c.box
	if c.slider != nil {
		c.box.Attr("id", c.prefix+"box-"+p.Key)
		labelled = c.slider.Attr("aria-label", nameOf(p))
	}
	labelled.Attr("id", id).Attr("aria-describedby", hint)
	c.hint.Attr("id", hint)
}

// addMenu adds a menu of a parameter's choices.
func addMenu(a *app, parent *dom.Element, p *scenario.Param) *dom.Element {
	menu := parent.Add("select", "")
	for _, choice := range p.Choices {
		menu.Add("option", "").Text(choice.Label).Attr("value", choice.Value)
	}
	return menu.On("change", func(js.Value) { a.inputFrom(menu, p.Key) })
}

// inputFrom sets a parameter to what a field holds.
func (a *app) inputFrom(field *dom.Element, key string) {
	a.Input(scenario.Changes{key: scenario.Typed(field.Get("value").String())})
}

func (c *control) addBox() {
	c.box = c.row.Add("input", "").Attr("type", "text").Attr("autocomplete", "off").Attr("spellcheck", "false")
	if _, numeric := c.param.Value(c.Scenario).(float64); numeric {
		c.box.Attr("inputmode", "decimal")
	} else {
		c.box.Class("wide", true)
		c.row.Class("with-wide-field", true)
	}
	c.unit = c.row.Add("span", "unit").Attr("aria-hidden", true).Show(false)
	c.box.On("change", func(js.Value) {
		// Refused text stays in the box, marked, so that it can be mended.
		if changes, err := c.param.Entered(c.Scenario, c.box.Get("value").String()); err != nil {
			c.Complain(err)
		} else {
			c.Input(changes)
		}
		c.box.Attr("aria-invalid", c.Problem != nil)
		if c.Problem == nil {
			c.shown = "?"
		}
	})
	c.box.On("keydown", func(event js.Value) {
		if event.Get("key").String() == "Escape" {
			c.shown = "?"
			c.Complain(nil)
		}
	})
}

func (c *control) addSlider() {
	c.row.Class("with-slider", true)
	c.slider = c.row.Add("input", "").Attr("type", "range")
	c.slider.On("input", func(js.Value) { c.inputFrom(c.slider, c.param.Key) })
	c.slider.On("pointerdown", c.pressSlider).On("blur", func(js.Value) { c.sliding = false })
	// A held arrow key is a drag too.
	c.slider.On("keydown", func(event js.Value) { c.Drag(strings.HasPrefix(event.Get("key").String(), "Arrow")) })
	keyLifted := func(js.Value) { c.Drag(settingsGrip().held()) }
	c.slider.On("keyup", keyLifted).On("blur", keyLifted)
}

func (c *control) pressSlider(event js.Value) {
	if settingsGrip().refuses(event) {
		return
	}
	before := c.param.Number(c.Scenario)
	letGo := func(cancelled bool) {
		c.sliding = false
		if c.lecturing() { // or the clicker's arrows would move it
			c.slider.Call("blur")
		}
		if cancelled { // the finger was scrolling the page, and only happened to land here
			c.Input(scenario.Changes{c.param.Key: before})
		}
	}
	settingsGrip().take(event, letGo)
	c.sliding = true
}

func (c *control) update(f frame) {
	if !f.changed {
		return
	}
	s, p := c.Scenario, c.param
	c.row.Show(p.Offered(s))
	c.hint.Text(p.HintIn(s))
	text := p.Shown(s)
	if c.slider != nil {
		c.showUnit(text, p.UnitShown(s))
	}
	if refusalOver := c.Problem == nil && c.box.Holds("aria-invalid", true); text != c.shown || refusalOver {
		c.shown = text
		c.box.Attr("aria-invalid", false).Fill(text)
	}
	if span, has := p.Slider(s); has && !c.sliding {
		c.slider.Attr("min", span.Min).Attr("max", span.Max).Attr("step", span.Step).Fill(p.Text(s))
	}
}

func (c *control) showUnit(text, unit string) {
	c.unit.Text(unit).Show(unit != "")
	c.row.Class("with-unit", unit != "")
	name := nameOf(c.param)
	if unit != "" {
		name, text = name+" ("+unit+")", text+"\u00a0"+unit
	}
	c.box.Attr("aria-label", name+", typed")
	c.slider.Attr("aria-valuetext", text)
}

// nameOf brackets a parameter's name if it is a word, which would read as part of the label: "Standing gap (stop)".
func nameOf(p *scenario.Param) string {
	isWord := len(p.Symbol) > 1 && strings.Trim(p.Symbol, "abcdefghijklmnopqrstuvwxyz") == ""
	if isWord && strings.HasSuffix(strings.ToLower(p.Label), p.Symbol) {
		return p.Label
	}
	if isWord && p.Group == scenario.GroupLaw {
		return p.Label + " (" + p.Symbol + ")"
	}
	return p.Name()
}
