//go:build !js && axe

package browsertest

import (
	"fmt"
	"os"
	"testing"

	"github.com/chromedp/chromedp"
)

const violations = `axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'], iframes: false})
	.then(found => found.violations.flatMap(rule => rule.nodes.map(node => rule.id + ': ' + node.target + ': ' + node.failureSummary)).join('\n'))`

// make audit fetches axe-core, and names it in AXE.
func TestAxeFindsNoViolation(t *testing.T) {
	t.Parallel()
	axe, err := os.ReadFile(os.Getenv("AXE"))
	if err != nil {
		t.Fatal("run make audit: ", err)
	}
	for _, screen := range []struct {
		width, height int64
		theme         string
	}{{1366, 768, "light"}, {390, 844, "dark"}} {
		t.Run(screen.theme, func(t *testing.T) {
			t.Parallel()
			p := tabFrom(t, chromium.NewPrivateTab)
			p.do(chromedp.EmulateViewport(screen.width, screen.height))
			p.visit(chromium.WithoutStage + "#preset=bistable&theme=" + screen.theme).auditEverything(string(axe))
		})
	}
}

func (p page) auditEverything(axe string) {
	p.run("(ringroad.pause(), " + fmt.Sprintf("(0, eval)(%q))", axe))
	audit := func(what string) {
		p.run("new Promise(done => setTimeout(done, 400))")
		p.until("!document.querySelector('.stale:not([hidden]), #verdict[aria-busy=true]')")
		if found := evaluate[string](p, violations); found != "" {
			p.Errorf("%s:\n%s", what, found)
		}
	}
	audit("the first screen")
	p.run("document.getElementById('tab-charts').click()")
	for _, view := range []string{"onset", "waves", "triggers", "automation", "measurements", "works"} {
		p.run(fmt.Sprintf("ringroad.set({view: %q})", view))
		audit(view)
	}
	for _, opener := range []string{"#open-more", "#open-presets", "#open-lessons", "#open-share", "#open-display", "#open-help", "#pane-section .pane-enlarge"} {
		p.run(fmt.Sprintf("document.querySelector(%q).click()", opener))
		audit(opener)
		p.run("document.querySelector('dialog[open]').close()")
	}
	// A phone's settings scroll between floating bars, and axe takes a control that is halfway under one for too small.
	if evaluate[int](p, "innerWidth") < 640 {
		p.do(chromedp.EmulateViewport(390, 6000))
	}
	p.run("(document.getElementById('tab-settings').click(), document.querySelectorAll('details').forEach(fold => fold.open = true), limit.click())")
	p.enter("#box-alpha", "x")
	audit("the folds and a message")
	for _, lesson := range []string{"tour", "lecture", "nothing"} {
		p.run(fmt.Sprintf("ringroad.set({lesson: %q, step: 4})", lesson))
		audit("a question in " + lesson)
		p.run("(document.querySelector('#lesson-buttons button').click(), ringroad.pause())")
		audit("a task in " + lesson)
	}
	p.run("ringroad.set({lesson: 'none', view: 'data'})")
	audit("the invitation to open a recording")
	p.run("document.getElementById('data-example').click()")
	p.box("#fit")
	audit("a recording")
	p.drop("frames.csv", "id,frame,x\n1,0,5\n1,1,6\n2,0,1\n2,1,2")
	p.box("#assumed")
	audit("a question about a file")
	p.run("(document.querySelector('dialog[open]').close(), ringroad.set({view: 'onset'}))")
	p.run("(document.getElementById('tab-settings').click(), document.getElementById('open-help').click())")
	audit("another law's help")
	p.run("document.querySelector('dialog[open]').close()")
	audit("another law's sliders")
	p.chooseLaw("formula")
	p.retype("vmax", "vmx")
	p.says("#formula-problem", "did you mean vmax?")
	audit("the editor with a mistake")
	if p.run("document.body.append(document.createElement('button'))"); evaluate[string](p, violations) == "" {
		p.Error("axe overlooks a button without a name")
	}
}
