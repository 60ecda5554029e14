//go:build !js

package browsertest

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/chromedp/chromedp"
)

const (
	policyHeader = "Content-Security-Policy"
	strictPolicy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'"
)

// hostWith serves the site with headers, which are given as names and values in turn.
func hostWith(t *testing.T, headers ...string) (address string) {
	files := http.FileServer(http.Dir(chromium.Folder))
	return serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for i := 0; i < len(headers); i += 2 {
			w.Header().Set(headers[i], headers[i+1])
		}
		files.ServeHTTP(w, r)
	}))
}

// watchPolicy gathers what a policy refuses, in the page and the stage, and keeps saved files without fetching them.
const watchPolicy = `{
	top.refused ??= [];
	addEventListener('securitypolicyviolation', event => top.refused.push(event.violatedDirective));
	const blobs = {}, addressOf = URL.createObjectURL;
	URL.createObjectURL = blob => (address => (blobs[address] = blob, address))(addressOf(blob));
	window.saved = {};
	HTMLAnchorElement.prototype.click = function () { saved[this.download] = blobs[this.href] };
}`

func TestEverythingWorksOnAStrictHost(t *testing.T) {
	t.Parallel()
	address := hostWith(t, policyHeader, strictPolicy, "Permissions-Policy", "gamepad=()",
		"X-Frame-Options", "DENY", "X-Content-Type-Options", "nosniff")
	p := prepared(t, watchPolicy).visit(address + "?embed=1#n=4&L=8&start=jam")
	p.box("#menu")
	p.pauseAtStart()
	p.showsStandingJam(1)
	p.expect("(await ringroad.compute('hopf', {})).length > 0")
	p.expect("(await fetch(document.querySelector('[rel=icon]').href)).ok")

	p.click("#step")
	p.click("#pane-spacetime .pane-enlarge")
	p.until("document.querySelector('#enlarged canvas').clientWidth > 1000")
	p.expect("(await " + p.save("#save-svg", "ringroad-spacetime.svg") + ".text()).includes('<image')")
	p.expect("(await " + p.save("#save-csv", "ringroad-trajectories.csv") + ".text()).includes('speed')")
	p.expect("(await createImageBitmap(" + p.save("#save-png", "ringroad-spacetime.png") + ")).width > 2000")
	p.click("#save-missing")
	p.box("#unsaved-picture")
	if refused := evaluate[[]string](p, "refused"); len(refused) > 0 {
		t.Errorf("the policy refused %v", refused)
	}
}

func TestAHostThatStopsThePageIsNamed(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ policy, file, want string }{
		{"default-src 'none'", "", "security policy, or a sandbox"},
		{"sandbox", "", "security policy, or a sandbox"},
		{strictPolicy, "ringroad.html", "security policy, or a sandbox"},
		{"default-src 'self'", "", "needs 'wasm-unsafe-eval'"},
		{strictPolicy + "; style-src 'none'", "", "style sheet did not load"},
		{strictPolicy + "; connect-src 'none'", "", "security policy forbids it"},
		{"sandbox allow-scripts", "", "needs allow-same-origin"},
	} {
		p := newTab(t)
		p.do(chromedp.Navigate(hostWith(t, policyHeader, c.policy) + c.file))
		p.says("#loading:not([hidden])", c.want)
	}
}

func TestAHostThatForbidsWorkersIsNamed(t *testing.T) {
	t.Parallel()
	p := newTab(t)
	p.do(chromedp.Navigate(hostWith(t, policyHeader, strictPolicy+"; worker-src 'none'") + "#view=waves"))
	p.says("#panes", "policy forbids workers")
}

// As a header, a sandbox does to a page what it would do to a frame, and the test can still reach in.
func TestScriptsAloneAreEnough(t *testing.T) {
	t.Parallel()
	address := hostWith(t, policyHeader, "sandbox allow-scripts", "Access-Control-Allow-Origin", "*")
	for _, file := range []string{"ringroad.html", ""} {
		t.Run("/"+file, func(t *testing.T) {
			p := newTab(t).visit(address + file + "#n=4&L=8&start=jam")
			p.pauseAtStart()
			p.showsStandingJam(1)
			p.expect("origin === 'null' && (await ringroad.compute('hopf', {})).length > 0")
			p.click("#open-share")
			p.click("#save-trajectories")
			p.click("#save-missing")
			p.until("document.getElementById('unsaved-text').value.includes('speed')")
		})
	}
}

func TestASandboxedFrameClosesDialogsAndOffersWhatItCannotSave(t *testing.T) {
	t.Parallel()
	mux := http.NewServeMux()
	mux.Handle("/ringroad/", http.StripPrefix("/ringroad/", http.FileServer(http.Dir(chromium.Folder))))
	mux.Handle("/ringroad/"+chromium.File("stage.wasm.gz"), http.NotFoundHandler())
	mux.HandleFunc("/", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = fmt.Fprint(w, `<!doctype html><iframe sandbox="allow-scripts allow-same-origin" src="ringroad/#speed=200"
			style="position: fixed; inset: 0; width: 100%; height: 100%; border: 0"></iframe>`)
	})
	p := newTab(t)
	p.do(chromedp.Navigate(serve(t, mux)))
	// From here on, the helpers look into the frame.
	p.run("(window.ringroad = frames[0].ringroad, document.querySelector = s => frames[0].document.querySelector(s))")
	p.run("ringroad.ready")
	p.until("ringroad.state().t > 100")
	p.click("#play")

	for _, dialog := range []string{"presets", "lessons", "display", "help"} {
		if dialog == "display" || dialog == "help" {
			p.click("#open-more")
		}
		p.click("#open-" + dialog)
		p.click("#" + dialog + " .close")
		p.until("!document.querySelector('dialog[open]')")
	}

	p.click("#open-share")
	p.click("#save-trajectories")
	p.says("#unsaved", "forbids downloads")
	p.run("frames[0].addEventListener('copy', event => { window.copied = event.clipboardData.getData('text/plain') })")
	p.click("#unsaved-copy")
	p.says("#unsaved", "Copied.")
	p.expect("copied.includes('speed') && copied.length > document.querySelector('#unsaved-text').value.length")
	p.click("#unsaved .close")
	p.click("#share .close")

	p.run("ringroad.set({embed: 1})")
	p.click("#whole-page")
	p.says("#problem", "Paste this address")
}
