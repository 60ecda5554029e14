//go:build !js

package browsertest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const (
	formulaField = "document.getElementById('formula')"
	// Bando's law, whose ring of 22 cars on a length of 44 is stable for a above 1.96.
	smallLaw = "accel = a*(tanh(h - 2) + tanh(2) - v); a = 1"
)

// retype types over the first place where the editor holds some text.
func (p page) retype(old, text string) {
	p.Helper()
	// A field that has only just been opened may be hidden still, and then takes no keys.
	p.until(fmt.Sprintf("(field => (field.focus(), document.activeElement === field && field.value.includes(%q)))(%s)", old, formulaField))
	p.run(fmt.Sprintf(`((field, old) => {
		const from = field.value.indexOf(old);
		field.setSelectionRange(from, from + old.length);
	})(%s, %q)`, formulaField, old))
	p.do(chromedp.KeyEvent(text))
}

// paste replaces all that the editor holds.
func (p page) paste(text string) {
	p.Helper()
	p.run(fmt.Sprintf("(field => { field.focus(); field.select(); document.execCommand('insertText', false, %q) })(%s)", text, formulaField))
}

func (p page) runsOn() {
	p.Helper()
	p.until(fmt.Sprint("ringroad.state().t > ", evaluate[float64](p, "ringroad.state().t")))
}

func openEditor(t *testing.T) page {
	p := open(t, "law=formula&n=22&L=44&formula="+smallLaw)
	p.box("#formula")
	return p
}

func TestALawOpensAsTextWithoutDisturbingTheRing(t *testing.T) {
	t.Parallel()
	p := open(t, "law=idm&L=260&params=T:0.9")
	p.until("ringroad.state().t > 5")
	p.chooseLaw("formula")
	p.until(formulaField + ".value.includes('T = 0.9')")
	p.expect("ringroad.state().t > 5 && ringroad.get().L === 260 && ringroad.get().length === 5")
	p.says("#verdict", " m")

	p.retype("a = 1 ", "a = 2.5 ")
	p.says("#verdict", "Uniform flow is stable")
	p.chooseLaw("bando")
	p.chooseLaw("formula")
	p.until(formulaField + ".value.includes('a = 2.5') && ringroad.get().L === 260")
}

func TestANamedNumberBecomesASliderThatWritesBack(t *testing.T) {
	t.Parallel()
	p := openEditor(t)
	p.says("#verdict", "Uniform flow is unstable")
	p.retype("v); a = 1", "v) + match*(vl - v); a = 1; match = 0.8")
	p.says("#verdict", "Uniform flow is stable")

	p.run(fmt.Sprintf("document.querySelector(%q).focus()", sliderNamed("match")))
	p.do(chromedp.KeyEvent(kb.ArrowUp))
	p.until(formulaField + ".value.endsWith('match = 0.81') && ringroad.get().params.match === 0.81")
}

func TestAMistakeIsMarkedWhileTheLastGoodLawRunsOn(t *testing.T) {
	t.Parallel()
	p := openEditor(t)
	p.paste(strings.Replace(smallLaw, "- v)", "- vee)", 1))
	p.says("#formula-problem[role=alert]", "Line 1, column 36: vee is not defined; did you mean v?")
	p.expect("document.getElementById('formula-mark').textContent === 'vee'")
	p.runsOn()

	p.enter("#box-L", "50")
	p.chooseLaw("idm")
	p.chooseLaw("formula")
	p.says("#formula-problem", "vee is not defined")
	p.expect(fmt.Sprintf("%s.value.includes('vee') && ringroad.get().formula === %q", formulaField, smallLaw))

	p.retype("vee", "v")
	p.until("!document.getElementById('formula-problem').textContent && ringroad.get().L === 50")
}

func TestALawWithoutOneSteadyFlowSaysSo(t *testing.T) {
	t.Parallel()
	p := openEditor(t)
	for text, want := range map[string]string{
		"accel = 0.01":                           "no steady flow",
		"accel = (h/2 - v)*(v - 1.5)*(v - 2)/10": "more than one steady flow",
	} {
		p.paste(text)
		p.says("#formula-problem", want)
		p.runsOn()
	}
	p.paste("accel = sqrt(1 - h) - v")
	p.says("#formula-problem", "NaN")
	p.says("#verdict", "Mend the formula.")
	p.expect("!document.getElementById('formula-note').textContent.includes('Fit the ring')")
	p.says("#problem", "The formula diverged or gave no number")
	p.until("document.getElementById('play').textContent.includes('Play')")
	p.expect("ringroad.state().v.every(Number.isFinite)")

	p.paste(smallLaw)
	p.until("!document.getElementById('formula-problem').textContent && document.getElementById('problem').hidden")
	p.runsOn()
}

func TestAFormulaSurvivesMailAndStaysText(t *testing.T) {
	t.Parallel()
	const label = "=1+1 <img src=x onerror=alert(1)> & \x01"
	const text = "# 50% & more?\naccel = α*(tanh(h − 2) + 1 - v)\nα = 1 [0.5 to 3 <b>] \"" + label + "\""
	writer := openEditor(t)
	writer.paste(text)
	writer.until(fmt.Sprintf("ringroad.get().formula === %q", text))
	writer.until("location.hash.includes('formula=~')")
	mailed := evaluate[string](writer, "encodeURIComponent(location.hash.slice(1).replaceAll('&', '&amp;'))") + ")."

	p := open(t, mailed)
	p.run(catchFiles)
	p.until(fmt.Sprintf("%s.value === %q && document.getElementById('problem').hidden", formulaField, text))
	p.click("#pane-hopf .pane-enlarge")
	p.says("#enlarged", "<img src=x")
	p.expect("!document.querySelector('img[src=x], #controls b')")
	picture := svgDocument(p.save("#save-svg", "ringroad-hopf.svg"))
	p.expect("(file => !file.querySelector('parsererror, img') && file.documentElement.textContent.includes('<img src=x'))(" + picture + ")")
	p.expect("(await " + p.save("#save-csv", "ringroad-hopf.csv") + `.text()).includes("'=1+1 <img")`)
}

func TestABrokenFormulaInALinkCanBeMended(t *testing.T) {
	t.Parallel()
	p := open(t, "law=formula&n=22&L=230&formula=accel = tanh(h/10) - vv")
	p.says("#formula-problem", "vv is not defined")
	p.retype("vv", "v")
	p.until("ringroad.get().formula === 'accel = tanh(h/10) - v' && document.getElementById('problem').hidden")
	p.runsOn()
}

func TestTheRingCanBeFittedToAPastedLaw(t *testing.T) {
	t.Parallel()
	p := openEditor(t)
	p.paste("accel = 0.4*(6.75 + 7.91*tanh(0.13*s - 1.57) - v)")
	p.says("#formula-note", "Fit the ring")
	p.expect("ringroad.get().L === 44")
	p.click("#formula-fit")
	p.until("ringroad.get().L > 150 && !document.getElementById('formula-note').textContent")
	p.says("#verdict", "Uniform flow is unstable")
}
