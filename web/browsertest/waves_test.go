//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
)

const orosz = "n=9&alpha=1&delay=1&view=waves"

func TestAClickOnABranchStartsThatWave(t *testing.T) {
	t.Parallel()
	p := open(t, orosz+"&L=26.1&kick=0")
	p.says("#verdict", "leaves a lasting jam")
	p.says("#pane-profile", "Period 34.8423")
	p.box("#pane-bifurcation[aria-busy=false] .fold-mark")
	p.do(chromedp.MouseClickXY(p.box("#pane-bifurcation .pane-figure .line.stable:nth-of-type(5)").at(0.5, 0)))
	p.until("ringroad.get().start === 'wave' && " + speedRange + " > 0.9")
	p.says("#pane-multipliers", "Stable: all inside")

	x, y := p.box("#pane-phase .pane-handle").at(0.5, 0.5)
	p.box("#pane-phase .pane-figure .bistable-region")
	p.box("#pane-phase .pane-figure .colliding-region")
	p.drag(x, y, x+60, y-80)
	p.says("#pane-profile", "No wave")
	p.expect(clipped + ".length === 0 && document.documentElement.scrollHeight <= 768")
}

func TestAPushAndAFastForwardLeaveOneJamOfTwo(t *testing.T) {
	t.Parallel()
	p := open(t, orosz+"&L=18.9&k=2")
	p.says("#pane-multipliers", "Unstable: 2 outside")
	p.click("#pane-multipliers .pane-controls button")
	p.until("ringroad.get().push === 1")
	p.says("#status-detail", "2 jams")
	p.click("#forward")
	p.says("#status-detail", "1 jam")
	p.until("document.getElementById('forward').ariaPressed === 'false' && ringroad.state().t > 1000")
}

func TestANewerRequestReplacesALongBranch(t *testing.T) {
	t.Parallel()
	p := open(t, "n=500&L=1050&alpha=1&delay=1&view=waves")
	p.box("#pane-bifurcation[aria-busy=true] .pane-figure .pending")
	p.run("ringroad.set({n: 5, L: 10.5})")
	p.says("#pane-profile", "Period 19.354")
	p.run("ringroad.set({n: 501, L: 1000})")
	p.says("#pane-bifurcation", "too large")
}
