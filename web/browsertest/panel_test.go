//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestTheSixSlidersActOnTheRunningRing(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.until("ringroad.state().t > 1")
	for key, name := range map[string]string{
		"L": "Ring length", "n": "Cars", "alpha": "Sensitivity", "delay": "Reaction delay", "aggression": "Aggressiveness", "eps": "Road works",
	} {
		before := evaluate[float64](p, "ringroad.get()."+key)
		slider := p.box(fmt.Sprintf("input[type=range][aria-label*='%s']", name))
		fromX, y := slider.at(0.5, 0.5)
		p.drag(fromX, y, fromX+0.2*slider.Width, y)
		p.until(fmt.Sprintf("ringroad.get().%[1]s > %[2]v && document.getElementById('box-%[1]s').value == ringroad.get().%[1]s", key, before))
		p.expect("ringroad.state().t > 1 && ringroad.state().x.length === ringroad.get().n")
	}
	p.says("#pane-hopf", "Where the pattern is stable")
}

func TestBadTypingIsNamedAndTheRingRunsOn(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.enter("#box-alpha", "<img src=x>")
	p.says("#problem", "Sensitivity (alpha): “<img src=x>” is not a number. Allowed: 0.02 to 20.")
	p.enter("#box-alpha", "99")
	p.says("#problem", "out of range")
	p.expect("ringroad.get().alpha === 1.4 && document.getElementById('box-alpha').value === '99'")
	p.until(fmt.Sprint("ringroad.state().t > ", evaluate[float64](p, "ringroad.state().t")))

	p.enter("#box-alpha", "12,5")
	p.until("document.getElementById('problem').hidden && document.getElementById('control-alpha').value === '12.5'")
}

func TestTheAddressHoldsTheScenario(t *testing.T) {
	t.Parallel()
	p := open(t, "v=1&n=9&L=26.1&alpha=oops")
	p.says("#problem", "“oops”")
	entries := evaluate[int](p, "history.length")
	p.run("ringroad.set({delay: 1, drivers: [{car: 0, v0: 0.8}]})")
	p.click("#view-measurements")
	p.until("location.hash === '#v=1&L=26.1&n=9&delay=1&drivers=0:0.8:1&view=measurements'")
	p.expect(fmt.Sprint("history.length === ", entries))

	p.do(chromedp.Reload())
	p.run("ringroad.ready")
	p.expect("ringroad.get().drivers[0].v0 === 0.8")
	p.box("#pane-riding .axis")
	p.run("(location.hash = 'n=5')")
	p.until("ringroad.state().x.length === 5 && ringroad.get().delay === 0.4")
}

func TestClickingARootRestartsInItsMode(t *testing.T) {
	t.Parallel()
	p := open(t, "n=9&L=18")
	p.until("ringroad.state().t > 2")
	p.click("#play")
	// The growing roots are one path, whose top is the highest growing mode.
	roots := p.box("#pane-stability .growing")
	p.do(chromedp.MouseClickXY(roots.X, roots.Y))
	p.until("ringroad.state().t === 0 && ringroad.get().start === 'mode' && ringroad.get().mode === 3")
}

func TestALongRingGetsItsRootsFromTheWorker(t *testing.T) {
	t.Parallel()
	p := open(t, "n=2000&L=4000")
	p.box("#pane-stability[aria-busy=false] .growing")
	p.run("ringroad.set({L: 8000})")
	p.until("document.querySelector('#pane-stability[aria-busy=false] .fading') && !document.querySelector('#pane-stability .growing')")
}

func TestTheDriversCurvesStandBesideTheirControls(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.click("#controls > details > summary")
	p.box("#pane-reaction .line")
	before := evaluate[string](p, "document.querySelector('#pane-optimal .line').outerHTML")
	p.run("ringroad.set({ov: 'step'})")
	p.until(fmt.Sprintf("document.querySelector('#pane-optimal .line').outerHTML !== %q", before))
	p.says("#pane-hopf", "step law")
	p.click("#pane-stability .pane-instead button")
	p.until("ringroad.get().ov === 'cubic'")
}
