//go:build !js

package browsertest

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
)

const workerProgram = "worker.wasm.gz"

func serveWorkerProgram(w http.ResponseWriter, r *http.Request) {
	http.ServeFile(w, r, filepath.Join(chromium.Folder, chromium.File(workerProgram)))
}

func TestLittleIsFetchedBeforeTheControlsWork(t *testing.T) {
	t.Parallel()
	const mostBytes = 2e6
	var sent bytes.Buffer
	for _, file := range []string{"index.html", "style.css", "guard.js", "page.js"} {
		text, err := os.ReadFile(filepath.Join(chromium.Folder, chromium.File(file)))
		if err != nil {
			t.Fatal(err)
		}
		packer := gzip.NewWriter(&sent) // as hosts do with text
		_, err = packer.Write(text)
		if err = errors.Join(err, packer.Close()); err != nil {
			t.Fatal(err)
		}
	}
	if total := sent.Len() + len(program(t)); total > mostBytes {
		t.Errorf("the page needs %d bytes", total)
	}
}

// While hurried, timers run a hundred times as fast, and so does the watchdog.
const hurriedTimers = `{
	const later = setTimeout;
	window.hurried = true;
	window.setTimeout = (call, millis) => later(call, hurried ? millis / 100 : millis);
}`

func TestJobsWaitForASlowWorkerProgram(t *testing.T) {
	t.Parallel()
	release := make(chan struct{})
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir(chromium.Folder)))
	mux.Handle("/"+chromium.File("stage.wasm.gz"), http.NotFoundHandler())
	mux.HandleFunc("/"+chromium.File(workerProgram), func(w http.ResponseWriter, r *http.Request) {
		select {
		case <-release:
			serveWorkerProgram(w, r)
		case <-r.Context().Done():
		}
	})
	p := prepared(t, withCores(8)+hurriedTimers)
	p.do(chromedp.Navigate(serve(t, mux) + "#n=9&L=18.9&alpha=1&delay=1&view=waves"))
	p.run("ringroad.ready")
	p.run("void ringroad.compute('hopf', {}).then(found => window.outcome = found.length, error => window.outcome = error)")
	p.until("ringroad.state().t > 1")
	p.enter("#box-n", "5")
	p.enter("#box-L", "10.5")
	p.run("(async () => { for (let second = 0; second < 60; second++) await new Promise(done => setTimeout(done, 1000)) })()")
	p.expect("window.outcome === undefined && ringroad.get().n === 5")

	p.run("(hurried = false)")
	close(release)
	p.until("window.outcome > 0")
	p.says("#pane-profile", "Period 19.354")
	p.box("#pane-phase[aria-busy=false]")
}

func TestAWorkerProgramThatFailsToLoadSaysWhyAndIsTriedAgain(t *testing.T) {
	t.Parallel()
	for want, fail := range map[string]http.HandlerFunc{
		"may have been updated":               http.NotFound,
		"worker.wasm is damaged or cut short": func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write([]byte("\x1f\x8b")) },
	} {
		var mended atomic.Bool
		p := openWith(t, workerProgram, func(w http.ResponseWriter, r *http.Request) {
			if mended.Load() {
				serveWorkerProgram(w, r)
			} else {
				fail(w, r)
			}
		})
		p.run("ringroad.ready.then(() => ringroad.set({view: 'waves'}))")
		p.says("#panes", want)
		p.expect("await ringroad.compute('hopf', {}).then(() => false, error => error.message.includes('could not start'))")
		p.runsOn()

		mended.Store(true)
		p.expect("(await ringroad.compute('hopf', {})).length > 0")
		p.run("ringroad.pause()")
	}
}

func withCores(count int) string {
	return fmt.Sprintf("Object.defineProperty(navigator, 'hardwareConcurrency', {value: %d});", count)
}

// noteJobs keeps each worker, with the names of the jobs that it was given.
const noteJobs = `window.workers = [];
window.Worker = class extends Worker {
	jobs = new Set();
	constructor(address) { super(address); workers.push(this) }
	postMessage(message) {
		if (message.request) this.jobs.add(JSON.parse(message.request).job);
		super.postMessage(message);
	}
}`

func TestWithMoreCoresEachKindOfJobKeepsToOneOfTwoWorkers(t *testing.T) {
	t.Parallel()
	p := prepared(t, withCores(8)+noteJobs).visit(chromium.WithoutStage + "#n=5&L=10.5&alpha=1&delay=1&view=waves")
	p.says("#pane-profile", "Period 19.354")
	p.box("#pane-phase[aria-busy=false]")
	p.expect("workers.length === 2 && [...workers[0].jobs].every(job => !workers[1].jobs.has(job))")

	// The second worker has only the phase diagram, and its death leaves the first alone.
	p.run("(window.second = workers.find(worker => worker.jobs.size === 1), second.terminate(), second.dispatchEvent(new ErrorEvent('error')))")
	p.run("ringroad.set({n: 3, L: 6.3})")
	p.says("#pane-profile", "Period 11.51")
	p.box("#pane-phase[aria-busy=false]")
	p.expect("workers.length === 3 && [...workers[2].jobs].join() === [...second.jobs].join()")
}
