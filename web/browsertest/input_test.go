//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func finger(id, x, y float64) *input.TouchPoint { return &input.TouchPoint{ID: &id, X: x, Y: y} }

func (p page) settle() {
	p.run("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
}

// dragDespite drags from (x, y) to the right. Half way, a second finger lands, moves and lifts.
// The setting must follow the first finger throughout, and never the second.
func (p page) dragDespite(setting string, x, y, otherX, otherY float64) {
	p.Helper()
	value := func() float64 {
		p.settle()
		return evaluate[float64](p, "ringroad.get()."+setting)
	}
	start := value()
	p.touch(input.DispatchTouchEventTypeTouchStart, finger(1, x, y))
	p.touch(input.DispatchTouchEventTypeTouchMove, finger(1, x+25, y))
	halfWay := value()
	p.touch(input.DispatchTouchEventTypeTouchStart, finger(1, x+25, y), finger(2, otherX, otherY))
	p.touch(input.DispatchTouchEventTypeTouchMove, finger(1, x+25, y), finger(2, otherX+20, otherY))
	disturbed := value()
	p.touch(input.DispatchTouchEventTypeTouchEnd, finger(2, otherX+20, otherY))
	p.touch(input.DispatchTouchEventTypeTouchMove, finger(1, x+50, y))
	end := value()
	p.touch(input.DispatchTouchEventTypeTouchEnd)
	if halfWay == start || disturbed != halfWay || (end-halfWay)*(halfWay-start) <= 0 {
		p.Errorf("%s went from %v to %v, to %v under the second finger, and to %v", setting, start, halfWay, disturbed, end)
	}
}

func TestASecondFingerLeavesADragAlone(t *testing.T) {
	t.Parallel()
	p := newTab(t)
	p.do(chromedp.EmulateViewport(1366, 768, chromedp.EmulateTouch))
	p.visit(chromium.WithoutStage + "#n=10&L=20&kick=0&detector=0.4").run("ringroad.pause()")

	x, y := p.box("#pane-hopf .pane-handle").at(0.5, 0.5)
	p.dragDespite("L", x, y, x-40, y-60)
	x, y = p.box("#pane-hopf .pane-handle").at(0.5, 0.5)
	sliderX, sliderY := p.box("#control-L").at(0.1, 0.5)
	p.dragDespite("L", x-15, y, sliderX, sliderY)
	x, y = p.box("#control-alpha").at(0.2, 0.5)
	p.dragDespite("alpha", x, y, x+120, y)
	x, y = p.box("#detector").at(0.5, 0.5)
	p.dragDespite("detector", x, y, x+25, y-15)

	p.run("(ringroad.set({L: 40, alpha: 2}), document.getElementById('restart').click())")
	x, y = p.onRing(0.3)
	otherX, otherY := p.onRing(0.7)
	p.touch(input.DispatchTouchEventTypeTouchStart, finger(1, x, y))
	p.until("ringroad.get().watch === 3")
	p.touch(input.DispatchTouchEventTypeTouchStart, finger(1, x, y), finger(2, otherX, otherY))
	p.touch(input.DispatchTouchEventTypeTouchEnd, finger(2, otherX, otherY))
	p.run("(ringroad.set({speed: 20}), ringroad.play())")
	p.until("ringroad.state().t > 8")
	p.expect("ringroad.get().watch === 3 && ringroad.state().v[3] < 1e-6")
	p.touch(input.DispatchTouchEventTypeTouchEnd)
	p.until("ringroad.state().v[3] > 0.9")
}

// keyDown presses a key, or repeats it as a keyboard does while it is held.
func (p page) keyDown(key, text string, repeat bool) {
	p.Helper()
	params := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: key, Text: text, AutoRepeat: &repeat}
	if _, err := chromedp.Call(p.tab, input.DispatchKeyEvent, params); err != nil {
		p.Fatal(err)
	}
	p.settle()
}

func TestAHeldKeyActsOnce(t *testing.T) {
	t.Parallel()
	p := open(t, "n=10&L=40")
	p.run("document.getElementById('ring-input').focus()")
	hold := func(key, text string) {
		p.keyDown(key, text, false)
		p.keyDown(key, text, true)
	}
	for _, key := range []string{"k", "l", "p", "s"} {
		hold(key, key)
	}
	p.says("#play", "Play")
	p.expect("document.querySelectorAll('#actions [aria-pressed=true]').length === 3")

	p.keyDown("r", "r", false)
	p.run("document.getElementById('step').click()")
	p.keyDown("r", "r", true)
	p.expect("ringroad.state().t > 0")
	hold("ArrowRight", "")
	p.expect("ringroad.get().watch === 2")

	p.run("document.getElementById('lorry').focus()")
	hold("Enter", "\r")
	p.expect("document.getElementById('lorry').getAttribute('aria-pressed') === 'true'")
}
