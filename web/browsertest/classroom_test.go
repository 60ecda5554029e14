//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"

	"ringroad/web/internal/site"
)

func TestAPresetOpensItsViewInItsUnits(t *testing.T) {
	t.Parallel()
	p := open(t, "theme=dark")
	p.click("#open-presets")
	p.click("[data-name=both]")
	p.says("#pane-lap-multipliers", "Unstable: 4 outside")
	p.says("#preset", "Seidel et al. 2007")

	p.run("ringroad.set({preset: 'sugiyama'})")
	p.says("#preset", "not fitted")
	p.says("#verdict", "271\u00a0m")
	p.until("document.querySelector('#pane-fundamental .pane-figure').textContent.includes('Flow (veh/h)')")
	p.expect("document.getElementById('box-L').value === '230' && ringroad.get().theme === 'dark' && " + clipped + ".length === 0")
	p.enter("#box-L", "523")
	p.until("ringroad.get().L === 100 && document.getElementById('preset').hidden")
}

func TestHelpMarksTheTermsInForce(t *testing.T) {
	t.Parallel()
	p := open(t, "eps=0.1&delay=0&n=4&L=12")
	p.more("#open-help")
	p.says("#terms", "ε = 0.1")
	p.expect("[...document.querySelectorAll('math [id].on')].map(term => term.id).join() === 'term-alpha,term-eps'")
}

func TestShareWorksWithoutAClipboardAndAMangledLinkOpens(t *testing.T) {
	t.Parallel()
	p := newTab(t).visit(chromium.Address + "?N=9&amp;l=26,1&amp;theme=dark&utm_source=mail).")
	p.expect("ringroad.get().L === 26.1 && document.getElementById('problem').hidden")
	p.run("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
	p.click("#open-share")
	p.says("#share-note", "copy it from the box")
	p.expect(fmt.Sprintf("getSelection().toString() === %q", chromium.Address+"#v=1&L=26.1&n=9"))
	p.expect("document.getElementById('share-modules').getBBox().width > 20")
	p.run("ringroad.set({n: 10})")
	p.until("location.search === '' && location.hash.includes('n=10')")
}

func TestAnEmbeddedPageLeavesTheFocusAlone(t *testing.T) {
	t.Parallel()
	mux := http.NewServeMux()
	mux.Handle("/ringroad/", http.StripPrefix("/ringroad/", http.FileServer(http.Dir(chromium.Folder))))
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprint(w, `<!doctype html><input autofocus><div style="height: 2000px"></div><iframe src="ringroad/#embed=1&lesson=cure" width="800" height="600"></iframe>`)
	})
	address, stop, err := site.Serve(mux, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stop() })
	p := newTab(t)
	p.do(chromedp.Navigate(address))
	p.until("frames[0].document.querySelector('#stage[data-live]')")
	p.expect("document.activeElement.tagName === 'INPUT' && scrollY === 0")
	p.expect("!frames[0].document.getElementById('menu').offsetWidth && frames[0].document.getElementById('whole-page').href.includes('lesson=cure')")
}

func TestTheSiteOffersTheSingleFileAndAsksNoOtherHost(t *testing.T) {
	t.Parallel()
	p := openWithStage(t, "view=waves&n=5&L=10")
	p.says("#pane-profile", "Period")
	p.expect("[window, frames[0]].flatMap(w => w.performance.getEntriesByType('resource')).every(r => new URL(r.name).origin === location.origin)")
	p.expect("(await (await fetch(document.querySelector('#offline [download]').href)).text()).includes('id=\"stage.wasm\"')")
}

// catchFiles keeps what the page saves, instead of downloading it.
const catchFiles = `(() => {
	window.saved = {};
	HTMLAnchorElement.prototype.click = function () { saved[this.download] = fetch(this.href).then(r => r.blob()) };
})()`

func (p page) save(button, name string) (blob string) {
	p.Helper()
	p.click(button)
	p.until(fmt.Sprintf("saved[%q]", name))
	return fmt.Sprintf("(await saved[%q])", name)
}

func TestAPaneEnlargesAndSaves(t *testing.T) {
	t.Parallel()
	p := open(t, "units=real&view=measurements&speed=100")
	p.run(catchFiles)
	p.until("ringroad.state().t > 300")
	p.click("#play")
	p.click("#pane-spacetime .pane-enlarge")
	p.until("document.querySelector('#enlarged canvas').clientWidth > 1000")
	svg := "new DOMParser().parseFromString(await " + p.save("#save-svg", "ringroad-spacetime.svg") + ".text(), 'image/svg+xml')"
	p.expect("(d => d.querySelector('image') && d.querySelector('desc').textContent.includes('#v=1') && d.documentElement.textContent.includes('ring (m)'))(" + svg + ")")
	p.expect("(await createImageBitmap(" + p.save("#save-png", "ringroad-spacetime.png") + ")).width > 2000")

	flow := evaluate[float64](p, `(async () => {
		const rows = (await `+p.save("#save-csv", "ringroad-trajectories.csv")+`.text()).trim().split('\r\n').slice(1).map(row => row.split(',').map(Number));
		const sum = cars => cars.reduce((total, row) => total + row[2], 0);
		return 3600 * (sum(rows.slice(-22)) - sum(rows.slice(0, 22))) / rows[0][5] / (rows.at(-1)[0] - rows[0][0]);
	})()`)
	p.do(chromedp.KeyEvent("\x1b"))
	p.box("#panes #pane-spacetime")
	p.expect(fmt.Sprintf("Math.abs(document.querySelector('#pane-average .pane-key').textContent.match(/flow (\\d+)/)[1] - %v) < 1", flow))
	p.click("#open-share")
	p.expect("(await " + p.save("#save-detector", "ringroad-detector.csv") + ".text()).startsWith('time (s),car,speed (km/h)')")
}
