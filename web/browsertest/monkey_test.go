//go:build !js

package browsertest

import (
	_ "embed"
	"flag"
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

//go:embed monkey.js
var monkeyScript string

var (
	monkeySeed = flag.Int("monkey", 1, "the monkey's seed")
	antics     = flag.Int("antics", 100, "how often the monkey acts on each of five screens")
)

// Whatever the monkey leaves behind could take minutes to analyse, so the comparison uses these settings.
const settled = `{
	auto: 0, autolaw: 'cruise', autoparams: {}, autodelay: 0, autoaxis: 'L',
	law: 'ov', length: 0, width: 1, across: 'L', along: 'L', speed: 5, tap: 2, limitfor: 300,
	n: 5, L: 6, ov: 'tanh', v0: 1, alpha: 1, delay: 0.1, aggression: 0, tmin: 1, tpower: 2, spread: 0, drivers: [], seed: 1, watch: 0, pacer: -1,
	start: 'jam', k: 1, wave: 0, rotation: 0, axis: 'alpha', measure: 'amplitude', units: 'model', show: 'all', present: 0, lesson: 'none', step: 0, sweep: 0,
}`

// panesDrawn returns what each pane of each view draws of a ring that stands at its start.
func (p page) panesDrawn(settings string) map[string]string {
	drawn := map[string]string{}
	p.do(chromedp.EmulateViewport(1366, 768))
	p.run("(document.querySelector('dialog[open]')?.close(), ringroad.pause(), ringroad.set(" + settings + "))")
	for _, view := range []string{"onset", "waves", "triggers", "automation", "measurements", "works"} {
		p.run(fmt.Sprintf("(ringroad.set({view: %q, eps: %v}), restart.click(), new Promise(done => setTimeout(done, 300)))", view, map[string]float64{"works": 0.1}[view]))
		p.until("!document.querySelector('.pane:not([hidden])[aria-busy=true]')")
		p.run("[...document.querySelectorAll('#pane-spacetime button')].find(button => button.textContent === 'Clear' && !button.hidden)?.click()")
		p.run("new Promise(done => setTimeout(done, 200))")
		for id, text := range evaluate[map[string]string](p, `Object.fromEntries([...document.querySelectorAll('#panes .pane:not([hidden])')].map(pane =>
			[pane.id, pane.innerText + [...pane.querySelectorAll('.pane-figure:not([hidden]) path')].map(path => path.getAttribute('d'))]))`) {
			drawn[view+" "+id] = text
		}
	}
	return drawn
}

func TestAfterAMonkeyEveryPaneEqualsAFreshOne(t *testing.T) {
	t.Parallel()
	p := openPrivately(t)
	p.run(fmt.Sprintf("(0, eval)(%q)", monkeyScript+fmt.Sprint("monkeySeed = 1000003 * ", *monkeySeed)))
	for _, size := range [][2]int64{{1366, 768}, {390, 844}, {1920, 1080}, {800, 500}, {200, 200}} {
		p.do(chromedp.EmulateViewport(size[0], size[1]))
		if fault := evaluate[string](p, fmt.Sprintf("monkey(%d)", *antics)); fault != "" {
			t.Fatal(fault)
		}
	}
	p.run("(document.getElementById('data-stop').click(), document.getElementById('fit-stop').checkVisibility() && document.getElementById('fit-stop').click())")
	p.run("document.querySelector('#compare[aria-pressed=true]')?.click()")
	got := p.panesDrawn(settled)
	want := open(t, "").panesDrawn(evaluate[string](p, "JSON.stringify(ringroad.get())"))
	for pane := range want {
		if got[pane] != want[pane] {
			same := 0
			for same < min(len(got[pane]), len(want[pane])) && got[pane][same] == want[pane][same] {
				same++
			}
			t.Errorf("%s, from byte %d:\n%.400q\nis not\n%.400q", pane, same, got[pane][same:], want[pane][same:])
		}
	}
	if len(want) != 24 {
		t.Errorf("%d panes", len(want))
	}
}
