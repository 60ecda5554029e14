//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const seidel = "ov=tanh&alpha=1&delay=0"

func TestDraggingAcrossTheNeimarkSackerCurve(t *testing.T) {
	t.Parallel()
	p := open(t, seidel+"&n=5&L=8&eps=0.2&view=works&speed=50")
	p.says("#verdict", "A steady pattern")
	p.says("#status-headline", "Steady pattern")
	x, y := p.box("#pane-plane .pane-handle").at(0.5, 0.5)
	toX, toY := p.box("#pane-plane[aria-busy=false] .pane-figure .unstable-region").at(0.5, 0.7)
	p.drag(x, y, toX, toY)
	p.says("#verdict", "Jams travel through")
	p.says("#pane-lap-multipliers", "Unstable: 2 outside")
	p.expect(clipped + ".length === 0 && document.documentElement.scrollHeight <= 768")
}

func TestALorryAndTheDetectorByPointerAndByKeyboard(t *testing.T) {
	t.Parallel()
	p := open(t, seidel+"&n=10&L=16")
	p.click("#lorry")
	p.says("#verdict", "would drive at 0.8,")
	p.run("document.getElementById('ring-input').focus()")
	p.do(chromedp.KeyEvent("l" + kb.ArrowRight + "l"))
	p.until("JSON.stringify(ringroad.get().drivers.map(d => d.car)) === '[1]'")
	p.run("(document.getElementById('factor-v0').closest('details').open = true)")
	p.enter("#factor-v0", "9")
	p.says("#problem", "“9” is out of range. Allowed: 0.1 to 5")
	p.enter("#factor-v0", "0,5")
	p.says("#verdict", "would drive at 0.5,")

	x, y := p.box("#detector").at(0.5, 0.5)
	toX, toY := p.box("#ring").at(0.1, 0.5)
	p.drag(x, y, toX, toY)
	p.until("ringroad.get().detector === 0.25")
	p.do(chromedp.KeyEvent(kb.ArrowRight))
	p.until("ringroad.get().detector === 0.26")
}

func TestTheSweepIsOverlaidOnAllThreeMeasurements(t *testing.T) {
	t.Parallel()
	p := open(t, seidel+"&n=10&L=12&view=measurements")
	p.click("#pane-average .pane-controls button")
	for _, pane := range []string{"detector", "riding", "average"} {
		p.box("#pane-" + pane + "[aria-busy=false] .pane-figure .swept")
	}
	p.run("ringroad.set({plot: 'speed', colour: 'flow', ride: 'time'})")
	p.says("#pane-spacetime", "flow 0")
	p.box("#pane-riding .trace")
	p.expect(clipped + ".length === 0")
}
