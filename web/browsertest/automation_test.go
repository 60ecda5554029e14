//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestOneAutomatedCarClearsARunningJam(t *testing.T) {
	t.Parallel()
	p := open(t, "preset=stern&speed=100")
	p.until("ringroad.state().t > 200")
	p.click("#automation")
	p.says("#verdict", "even a full jam melts")
	p.says("#pane-benefit", "→ 14.4 km/h")
	p.says("#pane-gain", "ignores its leader")
	p.box("#pane-enough .pane-figure .bistable-region")
	p.expect(clipped + ".length === 0 && ringroad.state().t > 300")

	x, y := p.box("#pane-enough .pane-handle").at(0.5, 0.5)
	p.drag(x, y, x+30, y-60)
	p.until("ringroad.get().auto > 1 && location.hash.includes('autoparams=U:')")
	p.says("#verdict", "The set speed is too high")
}

func TestAControllerCanBeTyped(t *testing.T) {
	t.Parallel()
	p := open(t, "view=automation&auto=8&autolaw=cruise")
	p.run("(menu => { menu.value = 'formula'; menu.dispatchEvent(new Event('change')) })(document.getElementById('control-autolaw'))")
	p.until("document.getElementById('autoformula').value.includes('Gap gain')")
	p.run("(field => { field.focus(); field.select() })(document.getElementById('autoformula'))")
	p.do(chromedp.KeyEvent("accel = q*(s - 4*v) + vl - w; q = 0.3"))
	p.says("#autoformula-problem", "column 28")
	p.do(chromedp.KeyEvent("; w = v"))
	p.box(sliderNamed("Auto q"))
	p.says("#pane-gain", "an automated car: never more")
	p.expect("ringroad.get().law === 'ov' && ringroad.get().autoformula.endsWith('w = v')")
}
