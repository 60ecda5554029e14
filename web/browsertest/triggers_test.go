//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestTheRunsBesideAThresholdPartOnTheRing(t *testing.T) {
	t.Parallel()
	p := open(t, "view=triggers&speed=200")
	p.box("#pane-critical[aria-busy=false] .bistable-region")
	p.click("#pane-twins .pane-instead button")
	p.says("#pane-twins:not(.stale)", "jams")
	p.box("#pane-loop .pane-figure .unstable")
	p.click("#pane-twins .pane-controls > :nth-child(3)")
	p.until("ringroad.get().start === 'gap' && ringroad.state().t > 700 && " + speedRange + " > 0.5")
	p.click("#pane-twins .pane-controls > :nth-child(2)")
	p.until("ringroad.state().t < 700")
	p.until("ringroad.state().t > 700 && " + speedRange + " < 0.1")

	p.do(chromedp.MouseClickXY(p.box("#pane-critical .pane-figure .unstable-region").at(0.5, 0.5)))
	p.until("ringroad.get().L < 50 && " + speedRange + " > 0.5")
	p.expect(clipped + ".length === 0 && document.documentElement.scrollHeight <= 768")
}

func TestCapsByKeyboardAreNamedInThePanes(t *testing.T) {
	t.Parallel()
	p := open(t, "speed=100&limitfor=150")
	p.says("#status-headline", "Stop-and-go")
	p.run("document.getElementById('ring-input').focus()")
	p.do(chromedp.KeyEvent("s"))
	p.says("#pane-hopf", "without the speed limit")
	p.until("document.getElementById('limit-sign').hidden")
	p.do(chromedp.KeyEvent("p"))
	p.says("#pane-stability", "without the pace car")
	p.says("#status-detail", "about 40\u00a0%")
	p.says("#comparison", "Now: mean speed 0.4, varying by 0; flow 0.2")
}
