//go:build !js

package browsertest

import (
	"fmt"
	"testing"

	"github.com/chromedp/chromedp"
)

// refusals lets a test make a method or a property throw, and gathers what the page writes as errors.
const refusals = `{
	const throwing = name => function () { throw new DOMException('no ' + name, 'SecurityError') };
	window.refuse = (owner, name) => {
		const original = owner[name];
		owner[name] = throwing(name);
		return () => { owner[name] = original };
	};
	window.refuseProperty = (owner, name) => Object.defineProperty(owner, name, {get: throwing(name), set: throwing(name)});
	window.logged = [];
	console.error = text => logged.push(text);
	addEventListener('error', event => logged.push(event.message));
}`

func (p page) keepsRunning() {
	p.Helper()
	p.until(fmt.Sprint("ringroad.state().t > 1 + ", evaluate[float64](p, "ringroad.state().t")))
}

func TestThePageDoesWithoutWhatABrowserMayRefuse(t *testing.T) {
	t.Parallel()
	p := prepared(t, refusals+`
		refuse(History.prototype, 'replaceState');
		refuse(Element.prototype, 'setPointerCapture');
		refuse(Clipboard.prototype, 'writeText');
		refuse(window, 'Worker');
	`).visit(chromium.WithoutStage)
	x, y := p.box("#pane-hopf .pane-handle").at(0.5, 0.5)
	toX, toY := p.box("#pane-hopf .pane-body").at(0.85, 0.2)
	p.drag(x, y, toX, toY)
	p.says("#verdict", "Uniform flow is stable")
	p.click("#open-share")
	p.says("#share-note", "copy it from the box")
	p.expect("await ringroad.compute('hopf', {}).then(() => false, error => error.message.includes('could not start'))")
	p.keepsRunning()
	p.expect("location.hash === '' && logged.length === 0 && document.getElementById('problem').hidden")
}

func TestAnyOtherExceptionIsReportedAndTheRunGoesOn(t *testing.T) {
	t.Parallel()
	p := prepared(t, refusals)
	p.do(chromedp.Navigate(chromium.WithoutStage))
	p.run("ringroad.ready")

	p.run("refuse(HTMLDialogElement.prototype, 'showModal')")
	p.click("#pane-hopf .pane-enlarge")
	p.says("#problem", "no showModal")
	p.box("#panes #pane-hopf")
	p.expect("logged.length === 1 && logged[0].includes('enlarged.go')")

	// This one throws in every frame, and is reported once.
	p.run("(window.relent = refuse(CanvasRenderingContext2D.prototype, 'putImageData'))")
	p.says("#problem", "no putImageData")
	p.keepsRunning()
	p.click("#problem-close")
	p.keepsRunning()
	p.expect("logged.length === 2 && document.getElementById('problem').hidden")
	p.run("relent()")

	p.run("refuseProperty(document.getElementById('clock'), 'textContent')")
	p.until("logged.some(text => text.includes('no textContent'))")
	p.keepsRunning()
}
