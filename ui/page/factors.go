//go:build js

package main

import (
	"fmt"
	"syscall/js"

	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
)

// factors holds the controls that draw new drivers, and that change the watched car's own factors.
type factors struct {
	*app
	redraw        *dom.Element
	labels, boxes [2]*dom.Element
	shown         string
}

func newFactors(a *app, group *dom.Element) *factors {
	c := &factors{app: a, redraw: group.Add("div", "control")}
	c.redraw.Add("button", "").Attr("type", "button").Text("Draw other drivers").On("click", func(js.Value) {
		a.Input(scenario.Changes{"seed": float64(a.Scenario.Seed%1e15 + 1)})
	})
	for i, key := range [...]string{"v0", "alpha"} {
		row, id := group.Add("div", "control"), "factor-"+key
		c.labels[i] = row.Add("label", "").Attr("for", id)
		c.boxes[i] = row.Add("input", "").Attr("type", "text").Attr("inputmode", "decimal").Attr("autocomplete", "off").Attr("id", id)
		c.boxes[i].On("change", func(js.Value) { c.set(i) })
		if i == 1 {
			row.Add("p", "hint").Text("Factors for the watched car, marked blue; 1 is normal")
		}
	}
	return c
}

func (c *factors) set(i int) {
	text, own := c.boxes[i].Get("value").String(), c.Scenario.OwnFactors(c.Scenario.Watch)
	value, err := scenario.ParseFactor(text)
	c.boxes[i].Attr("aria-invalid", err != nil)
	if err != nil {
		c.Complain(err)
		return
	}
	*[...]*float64{&own.V0, &own.Alpha}[i], c.shown = value, ""
	c.Input(c.Scenario.GivingFactors(own))
}

func (c *factors) update(f frame) {
	if !f.changed {
		return
	}
	s := c.Scenario
	c.redraw.Show(s.Spread > 0)
	own := s.OwnFactors(s.Watch)
	for i, value := range [...]float64{own.V0, own.Alpha} {
		c.labels[i].Text(fmt.Sprintf("Car %d: %s", s.Watch, [...]string{"speed", "sensitivity"}[i]))
		if c.shown != fmt.Sprint(own) || c.Problem == nil && c.boxes[i].Holds("aria-invalid", true) {
			c.boxes[i].Attr("aria-invalid", false).Fill(numeral.Exact(value))
		}
	}
	c.shown = fmt.Sprint(own)
}
