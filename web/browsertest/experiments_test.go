//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func TestADragIsUndoneAsOneAndBackLeavesAPreset(t *testing.T) {
	t.Parallel()
	p := open(t, "units=real&theme=dark")
	p.enter("#box-L", "0,3 km")
	p.until("document.getElementById('box-L').value === '300'")
	x, y := p.box("#control-alpha").at(0.25, 0.5)
	p.drag(x, y, x+100, y)
	p.until("ringroad.get().alpha > 3")
	p.do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	p.until("ringroad.get().alpha === 1.4 && ringroad.get().L > 50")
	p.click("#redo")
	p.until("ringroad.get().alpha > 3")

	entries := evaluate[int](p, "history.length")
	p.click("#open-presets")
	p.click("[data-name=bistable]")
	p.until(fmt.Sprintf("history.length === %d && ringroad.get().n === 9 && ringroad.get().units === 'real'", entries+1))
	p.run("history.back()")
	p.until("ringroad.get().n === 22 && ringroad.get().alpha > 3")

	p.more("#reset-all")
	p.until("ringroad.get().L === 44 && ringroad.get().theme === 'dark'")
	p.click("#undo")
	p.until("ringroad.get().alpha > 3")
}

func TestCompareShowsTheRegionShrinkOnStillAxes(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	before := p.box("#pane-hopf .pane-figure .boundary")
	p.click("#compare")
	x, y := p.box("#control-delay").at(0.22, 0.5)
	p.drag(x, y, x-80, y)
	p.says("#pane-hopf .pane-key", "before: τ\u00a0=\u00a00.4")
	ghost, now := p.box("#pane-hopf .pane-figure .line.ghost"), p.box("#pane-hopf .pane-figure .boundary")
	if ghost.Width != before.Width || now.Height > ghost.Height/2 {
		t.Errorf("it was %v, its ghost is %v, and now it is %v", before, ghost, now)
	}
	p.click("#compare")
	p.until("!document.querySelector('.pane-figure .ghost')")
}

func TestPanesReadOutValuesAndTheRulerASpeed(t *testing.T) {
	t.Parallel()
	p := open(t, "law=idm")
	x, y := p.box("#pane-hopf .pane-figure").at(0.9, 0.3)
	p.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, x, y))
	p.says("#pane-hopf .pane-readout", "Ring length L")
	p.until("!document.getElementById('pane-spacetime').querySelector('canvas').hidden")
	plot := p.box("#pane-spacetime canvas")
	fromX, fromY := plot.at(0.4, 0.1)
	toX, toY := plot.at(0.6, 0.9)
	p.drag(fromX, fromY, toX, toY)
	p.says("#pane-spacetime", "km/h, backwards")
}
