//go:build js

package main

import (
	"fmt"
	"syscall/js"

	"ringroad/internal/scene"
	"ringroad/ui/internal/dom"
)

// plainRing draws the scene as SVG while the stage does not, and for paper.
type plainRing struct {
	painter       scene.Plain
	road, traffic layer[scene.Patch]
	works, width  float32 // of the road on show
	open          bool
	stageIsLive   bool
}

func newPlainRing(a *app) *plainRing {
	stage := dom.ByID("stage")
	svg := dom.ByID("ring").AddSVG("svg").Attr("id", "plain-ring").Attr("aria-hidden", true)
	svg.Attr("viewBox", fmt.Sprint("0 0 ", scene.PlainSide, " ", scene.PlainSide))
	stage.Call("after", svg.Value)
	patches := func() layer[scene.Patch] {
		return layer[scene.Patch]{group: svg.AddSVG("g"), tag: "path", write: writePatch}
	}
	r := &plainRing{road: patches(), traffic: patches()}

	readStage := func() { r.stageIsLive = stage.Call("hasAttribute", "data-live").Bool() }
	readStage()
	observer := dom.Window.Get("MutationObserver").New(dom.Callback(func(js.Value) {
		readStage()
		a.wake()
	}))
	observer.Call("observe", stage.Value, map[string]any{"attributeFilter": []any{"data-live"}})
	beforePrinting(func() { r.draw(a.Scene()) })
	return r
}

func writePatch(e *dom.Element, patch scene.Patch) {
	e.Attr("fill", patch.Colour).Attr("d", patch.Data)
}

func (r *plainRing) show(s *scene.Scene) {
	if !r.stageIsLive {
		r.draw(s)
	}
}

func (r *plainRing) draw(s *scene.Scene) {
	if s.Works != r.works || s.WorksWidth != r.width || s.Open != r.open {
		r.works, r.width, r.open = s.Works, s.WorksWidth, s.Open
		r.road.show(r.painter.Road(s))
	}
	r.traffic.show(r.painter.Traffic(s))
}
