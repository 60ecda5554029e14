//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

func (p page) chooseLaw(name string) {
	p.Helper()
	p.run(fmt.Sprintf("(menu => { menu.value = %q; menu.dispatchEvent(new Event('change')) })(document.getElementById('control-law'))", name))
	p.until(fmt.Sprintf("ringroad.get().law === %q", name))
}

func sliderNamed(name string) string {
	return fmt.Sprintf("input[type=range][aria-label=%q]", name)
}

const slidersInSight = "[...document.querySelectorAll('#controls input[type=range]')].filter(e => e.checkVisibility())"

func TestEachLawBringsItsSlidersAndUnits(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.expect("[...document.getElementById('control-law').options].map(o => o.value).join() === 'ov,idm,fvd,bando,human,formula'")
	for _, c := range []struct{ law, slider, parameter, legend string }{
		{"idm", "Time gap T", "T", "km/h"},
		{"fvd", "Sensitivity (kappa)", "kappa", "km/h"},
		{"bando", "Sensitivity a", "a", "speed 2"},
		{"human", "Speed matching b", "b", "km/h"},
	} {
		p.chooseLaw(c.law)
		p.says("#legend", c.legend)
		slider := p.box(sliderNamed(c.slider))
		fromX, y := slider.at(0.5, 0.5)
		p.drag(fromX, y, fromX+0.2*slider.Width, y)
		p.until(fmt.Sprintf("document.getElementById('box-params.%[1]s').value == ringroad.get().params.%[1]s", c.parameter))
		p.expect(slidersInSight + ".length <= 6 && (c => c.scrollHeight === c.clientHeight)(document.getElementById('controls'))")
	}
	p.chooseLaw("ov")
	p.box(sliderNamed("Sensitivity α"))
	p.expect("ringroad.get().L === 44 && ringroad.get().units === 'model'")
}

func TestMetresStayAsTypedAndSpeedsAreInKilometresAnHour(t *testing.T) {
	t.Parallel()
	p := open(t, "law=idm&kick=0")
	p.enter("#box-L", "260")
	p.until("ringroad.get().L === 260")
	p.click("#restart")
	p.says("#status-detail", "17\u00a0km/h") // 4.8159 m/s, as on the Flow project's ring
	p.click("#controls > details > summary")
	p.enter("[id='box-params.vmax']", "72")
	p.until("ringroad.get().params.vmax === 20")
}

func TestThePresetsOfOtherLawsOpenFromTheMenu(t *testing.T) {
	t.Parallel()
	p := open(t, "")
	p.click("#open-presets")
	p.click("[data-name=experiment]")
	p.says("#status-headline", "Stop-and-go")
	p.says("#status-detail", "1 jam, moving backwards")
	p.expect("document.getElementById('control-law').value === 'idm' && document.getElementById('box-params.a').value === '2.2'")

	p.run("ringroad.set({preset: 'two-gains'})")
	p.says("#panes", "Speed matching b (1/s)")
	p.run("ringroad.set({preset: 'sugiyama'})")
	p.until("document.getElementById('control-law').value === 'ov' && document.getElementById('box-L').value === '230'")
}

func TestLawsFitAPhone(t *testing.T) {
	t.Parallel()
	p := open(t, "law=human")
	p.do(chromedp.EmulateViewport(390, 844))
	p.click("#tab-settings")
	p.chooseLaw("formula")
	p.box("#formula")
	p.until("document.documentElement.scrollWidth <= 390")
	p.expect("(field => field.scrollHeight <= field.clientHeight + 1)(document.getElementById('formula'))")
}
