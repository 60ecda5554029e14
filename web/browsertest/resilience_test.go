//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/input"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

// prepared returns a tab that runs a script in each document before the page's own.
func prepared(t *testing.T, script string) page {
	p := newTab(t)
	if _, err := chromedp.Call(p.tab, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: script}); err != nil {
		t.Fatal(err)
	}
	return p
}

const sameAsASimulation = "(async s => (await ringroad.compute('simulate', {}, {until: s.t})).v.every((v, j) => Math.abs(v - s.v[j]) < 1e-9))(ringroad.state())"

// A hidden tab gets no frames, and then one with a much later time.
const hideable = `{
	const request = requestAnimationFrame;
	let skipped = 0;
	window.requestAnimationFrame = frame => request(now => frame(now + skipped));
	window.hideFor = millis => { skipped += millis };
}`

func TestAStallOrAHiddenTabCausesNoJump(t *testing.T) {
	t.Parallel()
	p := prepared(t, hideable).visit(chromium.WithoutStage)
	p.until("ringroad.state().t > 1")
	for _, absence := range []string{"hideFor(60000)", "for (const end = Date.now() + 5000; Date.now() < end;);"} {
		jump := evaluate[float64](p, `(async () => {
			const before = ringroad.state().t;
			`+absence+`;
			for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
			return ringroad.state().t - before;
		})()`)
		if jump <= 0 || jump > 2.6 {
			t.Errorf("%s: the ring moved on by %v", absence, jump)
		}
	}
	p.expect("await " + sameAsASimulation)
}

const countFrames = `{
	const request = requestAnimationFrame;
	window.requestAnimationFrame = frame => request(now => { top.framesDrawn = (top.framesDrawn ?? 0) + 1; frame(now) });
	window.framesInAWhile = async () => {
		const before = framesDrawn;
		await new Promise(done => setTimeout(done, 700));
		return framesDrawn - before;
	};
}`

func TestPausedOrOutOfSightNothingIsDrawn(t *testing.T) {
	t.Parallel()
	p := prepared(t, countFrames).visit(chromium.Address + "#n=4&L=8&start=jam")
	p.pauseAtStart()
	p.showsStandingJam(1)
	p.await("no frame while paused", func() bool { return evaluate[int](p, "framesInAWhile()") == 0 })
	p.run("ringroad.play()")
	p.expect("await framesInAWhile() > 0")
	p.run("(document.body.style.marginTop = '3000px')")
	p.await("no frame while out of sight", func() bool { return evaluate[int](p, "framesInAWhile()") == 0 })
	p.run("(document.body.style.marginTop = '')")
	p.until(fmt.Sprint("ringroad.state().t > 1 + ", evaluate[float64](p, "ringroad.state().t")))
}

func TestASlowMachineSaysSo(t *testing.T) {
	t.Parallel()
	open(t, "n=2000&L=4000&alpha=20&tmin=0.05&aggression=10&speed=200").says("#clock", "This device manages about")
}

func TestTheRingReturnsAfterALostContext(t *testing.T) {
	t.Parallel()
	p := openWithStage(t, "n=4&L=8&start=jam")
	p.pauseAtStart()
	p.run("(frames[0].old = true, frames[0].document.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext())")
	p.until("frames[0] && !frames[0].old")
	p.showsStandingJam(1)
	p.click("#play")
	p.until("ringroad.state().t > 1")
}

func TestWithoutWebGL2EverythingElseWorks(t *testing.T) {
	t.Parallel()
	p := prepared(t, `{
		const get = HTMLCanvasElement.prototype.getContext;
		HTMLCanvasElement.prototype.getContext = function (kind, options) { return kind === '2d' ? get.call(this, kind, options) : null };
	}`).visit(chromium.Address + "#speed=50")
	p.says("#stage-note", "WebGL2")
	p.says("#status-headline", "Stop-and-go")
}

func TestTheRingStaysSharpWhenTheDensityChanges(t *testing.T) {
	t.Parallel()
	p := openWithStage(t, "n=4&L=8&start=jam")
	p.pauseAtStart()
	for i, density := range []float64{2, 1.25} {
		// An emulated density reaches media queries only with a new size. The ring keeps its own.
		p.do(chromedp.EmulateViewport(1367-int64(i), 768, chromedp.EmulateScale(density)))
		p.until(fmt.Sprintf(`(canvas => canvas.clientWidth === frames[0].innerWidth &&
			Math.abs(canvas.width - %v * canvas.clientWidth) < 1)(frames[0].document.querySelector('canvas'))`, density))
		p.showsStandingJam(density)
	}
}

const keepWorkers = `window.workers = []; window.Worker = class extends Worker { constructor(address) { super(address); workers.push(this) } }`

func TestADeadWorkerIsReplaced(t *testing.T) {
	t.Parallel()
	p := prepared(t, withCores(2)+keepWorkers).visit(chromium.WithoutStage + "#n=5&L=10.5&alpha=1&delay=1&view=waves")
	p.says("#pane-profile", "Period 19.354")
	p.run("(workers[0].terminate(), ringroad.set({n: 9, L: 18.9}), new Promise(requestAnimationFrame))")
	p.run("workers[0].dispatchEvent(new ErrorEvent('error'))")
	p.says("#pane-profile", "Period 34.8448")
	p.box("#pane-phase[aria-busy=false]")
	p.run("(workers[1].terminate(), ringroad.set({n: 3, L: 6.3}))") // this one dies without a word
	p.says("#pane-profile", "Period 11.51")
	p.expect("workers.length === 3")
}

func TestAHeldCarIsReleasedWhenThePressIsLost(t *testing.T) {
	t.Parallel()
	p := onAPhone(t, "n=10&L=40&kick=0")
	for _, lose := range []func(){
		func() { p.touch(input.DispatchTouchEventTypeTouchCancel) },
		func() { p.run("window.dispatchEvent(new Event('blur'))") },
	} {
		x, y := p.onRing(0.25)
		p.touch(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: x, Y: y})
		p.says("#status-headline", "Braking")
		p.until("ringroad.state().v[ringroad.get().watch] < 1e-3")
		lose()
		p.until("ringroad.state().v[ringroad.get().watch] > 0.5")
	}
}
