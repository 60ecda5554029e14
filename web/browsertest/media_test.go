//go:build !js

package browsertest

import (
	"fmt"
	"image/color"
	"math"
	"regexp"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"ringroad/internal/palette"
)

func (p page) emulate(medium string, features ...*emulation.MediaFeature) {
	p.Helper()
	params := emulation.SetEmulatedMediaParams{Media: medium, Features: features}
	if _, err := chromedp.Call(p.tab, emulation.SetEmulatedMedia, params); err != nil {
		p.Fatal(err)
	}
}

// looks reports whether the screen has about this colour at a place.
func (p page) looks(want color.RGBA, x, y float64) bool {
	got := color.RGBAModel.Convert(p.screenshot().At(int(x), int(y))).(color.RGBA)
	apart := func(a, b uint8) float64 { return math.Abs(float64(a) - float64(b)) }
	return max(apart(got.R, want.R), apart(got.G, want.G), apart(got.B, want.B)) < 24
}

// showsPlainJam waits until the plain ring has the start of "n=4&L=8&start=jam".
func (p page) showsPlainJam() {
	p.Helper()
	p.expect("document.getElementById('plain-ring').getBoundingClientRect().width > 200")
	want := map[float64]color.RGBA{0.098: palette.Speed(0), 0.398: palette.Speed(0.73), 0.55: palette.Road}
	for place, colour := range want {
		x, y := p.onRing(place)
		p.await(fmt.Sprint(colour, " at ", place), func() bool { return p.looks(colour, x, y) })
	}
}

func TestWithoutTheStageThePageDrawsTheRing(t *testing.T) {
	t.Parallel()
	p := open(t, "n=4&L=8&start=jam")
	p.pauseAtStart()
	p.showsPlainJam()

	const markup = "document.getElementById('plain-ring').innerHTML"
	p.run("(document.getElementById('stage').setAttribute('data-live', ''), window.drawn = " + markup + ")")
	p.click("#step")
	p.says("#clock", "Time 0.5")
	p.expect(markup + " === drawn && document.getElementById('plain-ring').getBoundingClientRect().width === 0")
	p.run("document.getElementById('stage').removeAttribute('data-live')")
	p.until(markup + " !== drawn")
}

// canvasOnItsAxes holds if the picture of Space and time meets the ends of both axes.
const canvasOnItsAxes = `(pane => {
	const canvas = pane.querySelector('canvas').getBoundingClientRect();
	const plot = pane.querySelector('.figure svg'), toScreen = plot.parentNode.getScreenCTM();
	const [x, y, width, height] = ['x', 'y', 'width', 'height'].map(name => Number(plot.getAttribute(name)));
	const from = new DOMPoint(x, y).matrixTransform(toScreen);
	const to = new DOMPoint(x + width, y + height).matrixTransform(toScreen);
	const gaps = [canvas.left - from.x, canvas.top - from.y, canvas.right - to.x, canvas.bottom - to.y];
	return canvas.height > 100 && gaps.every(gap => Math.abs(gap) < 1);
})(document.getElementById('pane-spacetime'))`

func (p page) printedPages() int {
	p.Helper()
	printed, err := chromedp.Call(p.tab, cdppage.PrintToPDF, cdppage.PrintToPDFParams{})
	if err != nil {
		p.Fatal(err)
	}
	return len(regexp.MustCompile(`/Type /Page\b`).FindAll(printed.Data, -1))
}

func TestADarkPagePrintsOnOneWhiteSheetWithItsRing(t *testing.T) {
	t.Parallel()
	p := open(t, "n=4&L=8&start=jam&theme=dark")
	p.until("ringroad.state().t > 2")
	p.run("document.getElementById('stage').setAttribute('data-live', '')")
	p.pauseAtStart()
	pages := p.printedPages()
	if pages != 1 {
		t.Errorf("it prints on %d pages", pages)
	}
	p.expect(canvasOnItsAxes)

	p.do(chromedp.EmulateViewport(720, 1000))
	p.emulate("print")
	p.run("dispatchEvent(new Event('beforeprint'))")
	p.showsPlainJam()
	p.expect(canvasOnItsAxes)
	p.expect(contrast + "(getComputedStyle(document.querySelector('.figure .title')).fill, 'white') > 7")
	p.expect(contrast + "(getComputedStyle(document.getElementById('verdict')).color, 'white') > 7")
	p.says("#printed-link", "start=jam")
}

// contrast is a function of two CSS colours, which may be variables.
const contrast = `((...colours) => {
	const probe = document.body.appendChild(document.createElement('i'));
	probe.style.forcedColorAdjust = 'none';
	const [a, b] = colours.map(colour => {
		probe.style.color = colour;
		const channels = getComputedStyle(probe).color.match(/\d+/g);
		const [red, green, blue] = channels.map(c => c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
		return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
	});
	probe.remove();
	return Math.max(a / b, b / a);
})`

func styleOf(selector string) string {
	return fmt.Sprintf("getComputedStyle(document.querySelector(%q))", selector)
}

func TestForcedColoursKeepScalesButtonsAndCurves(t *testing.T) {
	t.Parallel()
	p := open(t, "colour=density")
	p.click("#play")
	p.click("#limit")
	for ground, theme := range map[string]string{"dark": "light", "light": "dark"} {
		p.emulate("", &emulation.MediaFeature{Name: "forced-colors", Value: "active"},
			&emulation.MediaFeature{Name: "prefers-color-scheme", Value: ground})
		p.run(fmt.Sprintf("ringroad.set({theme: %q})", theme))
		p.until(fmt.Sprintf("document.documentElement.dataset.theme === %q", theme))
		inks := []string{styleOf(".figure .title") + ".fill", styleOf(".line.boundary") + ".stroke", "'var(--accent)'"}
		for _, ink := range inks {
			p.expect(contrast + "(" + ink + ", " + styleOf("#pane-hopf") + ".backgroundColor) > 4.5")
		}
		p.expect(contrast + "(" + styleOf("#limit") + ".backgroundColor, " + styleOf("#pace") + ".backgroundColor) > 3")
		p.expect(contrast + "(" + styleOf("#view-onset") + ".backgroundColor, 'Canvas') > 3")
		for selector, scale := range map[string]*palette.Scale{
			"#legend-scale": &palette.Speeds, "#pane-spacetime .pane-scale > :nth-child(2)": &palette.Amounts,
		} {
			x, y := p.box(selector).at(0.25, 0.5)
			if !p.looks(scale.At(0.25), x, y) {
				t.Errorf("on a %s ground, %s is empty", ground, selector)
			}
		}
	}
}

func TestRegionsDifferInGrey(t *testing.T) {
	t.Parallel()
	p := open(t, "n=3&L=6&alpha=1&delay=1&view=waves&show=2")
	p.run("ringroad.pause()")
	p.until("document.querySelector('#pane-phase .swatch .hatching.colliding-region')")
	for _, theme := range []string{"light", "dark"} {
		p.run(fmt.Sprintf("ringroad.set({theme: %q})", theme))
		p.until(fmt.Sprintf("document.documentElement.dataset.theme === %q", theme))
		p.expect(contrast + "(" + styleOf(".pane-figure .unstable-region") + ".fill, 'var(--card)') >= 1.5")
		for _, region := range []string{".bistable-region", ".colliding-region"} {
			p.expect(contrast + "(" + styleOf(".area"+region) + ".fill, " + styleOf(".hatching"+region) + ".stroke) >= 3")
		}
	}
}
