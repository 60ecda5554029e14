//go:build js

package main

import (
	"slices"
	"strconv"

	"ringroad/ui/internal/dom"
)

// lessonControls are those on a lesson's card. A slider has the step's range marked on it.
type lessonControls struct {
	*app
	place *dom.Element
	made  map[string]*lessonControl
}

type lessonControl struct {
	*control
	target *dom.Element
}

func newLessonControls(a *app) *lessonControls {
	return &lessonControls{app: a, place: dom.ByID("lesson-control"), made: map[string]*lessonControl{}}
}

func (v *lessonControls) update(f frame, keys []string) {
	for key, c := range v.made {
		if !slices.Contains(keys, key) {
			c.row.Show(false)
		}
	}
	for _, key := range keys {
		c := v.made[key]
		if c == nil {
			c = &lessonControl{control: newControl(v.app, v.place, v.Scenario.Param(key), "lesson-")}
			c.target = c.row.Add("div", "target")
			v.made[key] = c
		}
		c.param = v.Scenario.Param(key) // a law's parameter depends on the law
		c.update(f)
		c.markTarget()
	}
}

func (c *lessonControl) markTarget() {
	step, _ := c.guide.Step()
	low, high, given := step.Range(c.param.Key)
	span, slides := c.param.Slider(c.Scenario)
	low, high = max(low, span.Min), min(high, span.Max)
	marked := given && slides && low <= high && !c.lecturing()
	c.target.Show(marked)
	if !marked {
		return
	}
	// The thumb's middle stays half its width from the slider's ends.
	along := func(length float64) string {
		return "(100% - 16px) * " + strconv.FormatFloat(length/(span.Max-span.Min), 'f', 4, 64)
	}
	c.target.Style("marginLeft", "calc(8px + "+along(low-span.Min)+")").Style("width", "calc("+along(high-low)+")")
	system := c.Scenario.System()
	c.hint.Text("The marked stretch is from " + system.Number(c.param.Unit, low, 2) + " to " + system.Say(c.param.Unit, high, 2) + ".")
}
