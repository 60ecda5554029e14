//go:build !js

package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// screens are a phone's, a projector's and a laptop's.
var screens = [][2]int64{{390, 844}, {1024, 768}, {1366, 768}}

func (p page) resize(size [2]int64) {
	p.do(chromedp.EmulateViewport(size[0], size[1]))
	p.run("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
}

const fitsTheWindow = "document.documentElement.scrollHeight <= innerHeight && document.documentElement.scrollWidth <= innerWidth"

// clipped lists the texts of figures that leave their figure.
const clipped = `[...document.querySelectorAll('.figure text')].filter(text => {
	const a = text.getBoundingClientRect(), b = text.closest('.figure').getBoundingClientRect();
	return a.left < b.left - 1 || a.right > b.right + 1 || a.top < b.top - 1 || a.bottom > b.bottom + 1;
})`

func TestTheFirstScreenFits(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.until("document.querySelectorAll('#panes .pane-figure .figure').length === 4")
	for _, size := range screens {
		p.resize(size)
		p.until(fitsTheWindow + " && " + clipped + ".length === 0")
		p.expect("(c => c.scrollHeight === c.clientHeight)(document.getElementById('controls'))")
	}
	p.resize(screens[0])
	p.expect("[...document.querySelectorAll('button, input, select, summary, [tabindex]')].filter(e => e.checkVisibility()).length <= 16")
	p.expect("document.getElementById('control-L').offsetWidth > 0.85 * innerWidth")
}

// focusIsInSight asks what lies on top at the middle of the focused element's part of the window.
const focusIsInSight = `(e => {
	const box = e.getBoundingClientRect(), top = Math.max(box.top, 0), bottom = Math.min(box.bottom, innerHeight);
	return e === document.body || top < bottom && e.contains(document.elementFromPoint(box.x + box.width / 2, (top + bottom) / 2));
})(document.activeElement)`

// overlapping lists pieces of text that lie on each other, outside the figures.
const overlapping = `(() => {
	const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT), lines = [];
	for (let node; (node = walker.nextNode());) {
		if (!node.data.trim() || !node.parentElement.checkVisibility() || node.parentElement.closest('svg, .unseen, header .name')) continue;
		const range = document.createRange();
		range.selectNode(node);
		for (const box of range.getClientRects()) lines.push({ node, box });
	}
	const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
	return lines.flatMap((a, i) => lines.slice(0, i).filter(b => a.node !== b.node && meet(a.box, b.box)).map(b => a.node.data + ' | ' + b.node.data)).join('\n');
})()`

func TestZoomHidesNoFocusAndOverlapsNoText(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.run("ringroad.pause()")
	p.resize([2]int64{683, 330})
	for range 50 {
		if p.do(chromedp.KeyEvent(kb.Tab)); !evaluate[bool](p, focusIsInSight) {
			t.Errorf("out of sight: %.80s", evaluate[string](p, "document.activeElement.outerHTML"))
		}
	}
	p.resize([2]int64{341, 165})
	for _, button := range []string{"tab-drive", "tab-charts", "tab-settings"} {
		p.run("(document.getElementById('" + button + "').click(), new Promise(done => setTimeout(done, 300)))")
		if found := evaluate[string](p, overlapping); found != "" {
			t.Errorf("%s:\n%s", button, found)
		}
	}
}
