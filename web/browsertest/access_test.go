//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

func (p page) prefers(feature, value string) page {
	if _, err := chromedp.Call(p.tab, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: feature, Value: value}}}); err != nil {
		p.Fatal(err)
	}
	return p
}

func (p page) touch(kind input.DispatchTouchEventType, points ...*input.TouchPoint) {
	if _, err := chromedp.Call(p.tab, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: append([]*input.TouchPoint{}, points...)}); err != nil {
		p.Fatal(err)
	}
}

func (p page) swipe(x, y, right, down float64) {
	p.touch(input.DispatchTouchEventTypeTouchStart, &input.TouchPoint{X: x, Y: y})
	for share := 0.25; share <= 1; share += 0.25 {
		p.touch(input.DispatchTouchEventTypeTouchMove, &input.TouchPoint{X: x + share*right, Y: y + share*down})
	}
	// A finger that lifts while it moves flings the page, which would then scroll on under the next touch.
	p.run("new Promise(done => setTimeout(done, 300))")
	p.touch(input.DispatchTouchEventTypeTouchEnd)
}

func onAPhone(t *testing.T, link string) page {
	p := newTab(t)
	p.do(chromedp.EmulateViewport(390, 844, chromedp.EmulateMobile, chromedp.EmulateTouch))
	return p.visit(chromium.WithoutStage + "#" + link)
}

func TestAPhoneByTouchAlone(t *testing.T) {
	t.Parallel()
	p := onAPhone(t, "L=80&kick=0")
	p.do(chromedp.TapXY(p.onRing(0.25)))
	p.until(speedRange + " > 0.3")
	p.do(chromedp.TapXY(p.box("#tab-settings").at(0.5, 0.5)))
	p.run("document.querySelectorAll('#controls > details').forEach(fold => fold.open = true)")
	p.box("#control-eps")
	x, y := p.onRing(0.03)
	p.swipe(x, y, 0, -200)
	p.until("scrollY > 100")

	p.run("(document.getElementById('control-eps').scrollIntoView({block: 'center'}), new Promise(done => requestAnimationFrame(() => setTimeout(done, 200))))")
	p.expect("document.getElementById('ring').getBoundingClientRect().top >= 0 && document.documentElement.scrollWidth <= 390")
	x, y = p.box("#control-eps").at(0.05, 0.5)
	p.swipe(x, y, 120, 0)
	p.until("ringroad.get().eps > 0.2")
}

func TestReducedMotionStartsPausedAndOnlyANewVerdictIsAnnounced(t *testing.T) {
	t.Parallel()
	p := newTab(t).prefers("prefers-reduced-motion", "reduce").visit(chromium.WithoutStage)
	p.says("#play", "Play")
	p.expect("ringroad.state().t === 0")
	p.run("(window.heard = [], new MutationObserver(() => heard.push(announcer.textContent)).observe(announcer, {childList: true}), ringroad.play())")
	for _, length := range []int{45, 46, 47, 80, 81} {
		p.run(fmt.Sprintf("(ringroad.set({L: %d}), new Promise(done => setTimeout(done, 300)))", length))
	}
	p.until("heard.join() === 'Smooth traffic lasts here.'")
}

func TestPresentingHasLargeTypeAndTwoPanes(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.more("#open-display")
	p.click("#present")
	for _, size := range [][2]int64{{1024, 768}, {1366, 768}, {1920, 1080}} {
		p.do(chromedp.EmulateViewport(size[0], size[1]))
		p.until("document.querySelectorAll('#panes .pane:not([hidden])').length === 2 && " + clipped + ".length === 0")
		p.until("document.querySelector('#pane-hopf .title').getBoundingClientRect().height > innerWidth / 90 && " + fitsTheWindow)
	}
}

// faint lists the colours of text and lines that stand out too little from a ground on which they are used.
const faint = `(() => {
	const probe = document.body.appendChild(document.createElement('i'));
	const luminance = name => {
		probe.style.color = 'var(--' + name + ')';
		const [r, g, b] = getComputedStyle(probe).color.match(/\d+/g).map(c => c <= 10 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
		return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
	};
	const pairs = (inks, grounds, least) => inks.flatMap(ink => grounds.filter(ground => Math.exp(Math.abs(Math.log(luminance(ink) / luminance(ground)))) < least).map(ground => ink + ' on ' + ground));
	const inks = ['ink', 'quiet', 'accent', 'alarm', 'unphysical', 'detector', 'works'];
	return [...pairs(inks, ['page', 'card', 'alarm-wash', 'note-wash', 'calm-wash'], 4.5), ...pairs([...inks, 'edge'], ['card', 'unstable', 'bistable', 'colliding'], 3)].join();
})()`

func TestBothThemesHaveEnoughContrast(t *testing.T) {
	t.Parallel()
	p := newTab(t).prefers("prefers-color-scheme", "dark").visit(chromium.WithoutStage)
	grounds := map[string]bool{}
	for _, theme := range []string{"auto", "light"} {
		p.run(fmt.Sprintf("ringroad.set({theme: %q})", theme))
		p.until(fmt.Sprintf("document.documentElement.dataset.theme === %q", theme))
		grounds[evaluate[string](p, "getComputedStyle(document.body).backgroundColor")] = true
		if pairs := evaluate[string](p, faint); pairs != "" {
			t.Errorf("%s: %s", theme, pairs)
		}
	}
	if len(grounds) != 2 {
		t.Errorf("the themes look alike: %v", grounds)
	}
}
