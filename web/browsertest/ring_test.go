//go:build !js

package browsertest

import (
	"image/color"
	"math"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"ringroad/internal/palette"
	"ringroad/internal/scene"
)

const speedRange = "(v => Math.max(...v) - Math.min(...v))(ringroad.state().v)"

func TestAJamFormsUnaidedAndDissolvesOnTheStableSide(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.says("#verdict", "Uniform flow is unstable")
	p.says("#status-headline", "Stop-and-go")
	p.says("#status-detail", "moving backwards")
	p.expect(speedRange + " > 0.5")

	x, y := p.box("#pane-hopf .pane-handle").at(0.5, 0.5)
	toX, toY := p.box("#pane-hopf .pane-body").at(0.85, 0.2)
	p.drag(x, y, toX, toY)
	p.says("#verdict", "Uniform flow is stable")
	p.expect("ringroad.state().t > 30 && !document.querySelector('#pane-stability .growing')")
	p.run("ringroad.set({speed: 200})")
	p.says("#status-headline", "Smooth flow")
	p.expect(speedRange + " < 0.03")
}

// onRing returns the pixel of a place on the road, in laps.
func (p page) onRing(place float64) (x, y float64) {
	outX, outY := scene.Outward(place)
	return p.box("#ring").at(0.5+scene.RoadRadius*outX, 0.5+scene.RoadRadius*outY)
}

// showsStandingJam waits until the picture has the start of "n=4&L=8&start=jam", at so many device pixels to a CSS pixel.
func (p page) showsStandingJam(scale float64) {
	p.Helper()
	p.until(stageIsLive)
	want := map[float64]color.RGBA{0.1: palette.Speed(0), 0.4: palette.Speed(1.4 * 1.4 * 1.4 / (1 + 1.4*1.4*1.4)), 0.55: palette.Road}
	p.await("the cars are drawn in the colours of their speeds", func() bool {
		picture := p.screenshot()
		for place, colour := range want {
			x, y := p.onRing(place - 0.002) // the roof
			got := color.RGBAModel.Convert(picture.At(int(x*scale), int(y*scale))).(color.RGBA)
			if math.Abs(float64(got.R)-float64(colour.R))+math.Abs(float64(got.G)-float64(colour.G)) > 8 {
				return false
			}
		}
		return true
	})
}

func (p page) pauseAtStart() {
	p.click("#play")
	p.click("#restart")
	p.until("ringroad.state().t === 0")
}

func TestTheRingIsDrawnSharpOnADenseScreen(t *testing.T) {
	t.Parallel()
	p := newTab(t)
	p.do(chromedp.EmulateViewport(1366, 768, chromedp.EmulateScale(2)))
	p.visit(chromium.Address + "#n=4&L=8&start=jam").pauseAtStart()
	p.showsStandingJam(2)
	p.expect("(c => c.width === 2 * c.clientWidth)(document.querySelector('#stage iframe').contentDocument.querySelector('canvas'))")
}

func TestHoldingACarKeepsItStopped(t *testing.T) {
	t.Parallel()
	p := open(t, "n=10&L=40&kick=0")
	p.pauseAtStart()
	x, y := p.onRing(0.3)
	p.do(chromedp.MouseEvent(chromedp.MousePressed, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	p.run("ringroad.play()")
	p.until("ringroad.state().t > 8")
	p.expect("ringroad.state().v[3] < 1e-6 && ringroad.state().v[4] > 0.9 && ringroad.get().watch === 3")
	p.do(chromedp.MouseEvent(chromedp.MouseReleased, x, y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	p.until("ringroad.state().v[3] > 0.9")
}

func TestTheKeyboardChoosesAndBrakesACar(t *testing.T) {
	t.Parallel()
	p := open(t, "n=10&L=40&kick=0&speed=2")
	p.run("document.getElementById('ring-input').focus()")
	p.do(chromedp.KeyEvent(kb.ArrowLeft + " "))
	p.until("ringroad.state().v[9] < 0.2")
	p.do(chromedp.KeyEvent("\t"))
	p.expect("document.activeElement.id === 'detector'")
}

func TestCollisionsAreCalledUnphysical(t *testing.T) {
	t.Parallel()
	open(t, "n=9&L=18.9&alpha=0.5&delay=1&speed=50").says("#unphysical", "have collided")
}

func TestPauseStepAndRestart(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.until("ringroad.state().t > 1")
	p.pauseAtStart()
	p.says("#play", "Play")
	p.click("#step")
	p.says("#clock", "Time 0.5")
	p.expect("(await ringroad.compute('simulate', {}, {until: 0.5})).v.every((v, j) => Math.abs(v - ringroad.state().v[j]) < 1e-12)")
	p.click("#play")
	p.until("ringroad.state().t > 1")
}
