//go:build !js

package browsertest

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"

	"ringroad/web/internal/site"
)

// serve answers on loopback until the test ends.
func serve(t *testing.T, handler http.Handler) (address string) {
	address, stop, err := site.Serve(handler, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stop() })
	return address
}

// openWith serves the site with one file, named without its hash, answered by another handler.
func openWith(t *testing.T, file string, handler http.HandlerFunc) page {
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir(chromium.Folder)))
	mux.Handle("/"+chromium.File(file), handler)
	p := newTab(t)
	p.do(chromedp.Navigate(serve(t, mux)))
	return p
}

func program(t *testing.T) []byte {
	data, err := os.ReadFile(filepath.Join(chromium.Folder, chromium.File("page.wasm.gz")))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestLoadingShowsProgress(t *testing.T) {
	t.Parallel()
	data, release := program(t), make(chan struct{})
	p := openWith(t, "page.wasm.gz", func(w http.ResponseWriter, _ *http.Request) {
		<-release
		w.Header().Set("Content-Encoding", "gzip") // as some hosts do
		_, _ = w.Write(data)
	})
	p.box("#loading progress")
	p.expect("ringroad.ready instanceof Promise")
	close(release)
	p.says("#verdict", "Uniform flow")
	p.expect("document.getElementById('loading').hidden")
}

func TestAFailedLoadSaysWhy(t *testing.T) {
	t.Parallel()
	half := program(t)[:100000]
	for want, handler := range map[string]http.HandlerFunc{
		"answered 404": http.NotFound,
		"cut short":    func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(half) },
	} {
		p := openWith(t, "page.wasm.gz", handler)
		p.says("#loading[role=alert]", want)
		p.expect("await ringroad.ready.then(() => false, () => true)")
	}
}

func TestACachedPageWhoseFilesAreGoneSaysSo(t *testing.T) {
	t.Parallel()
	for _, file := range []string{"style.css", "page.js", "page.wasm.gz"} {
		if chromium.File(file) == file {
			t.Errorf("%s has no hash in its name", file)
		}
		openWith(t, file, http.NotFound).says("#loading[role=alert]", "may have been updated")
	}
	onlyThePage := func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/" {
			http.ServeFile(w, r, filepath.Join(chromium.Folder, "index.html"))
		} else {
			http.NotFound(w, r)
		}
	}
	p := newTab(t)
	p.do(chromedp.Navigate(serve(t, http.HandlerFunc(onlyThePage))))
	p.says("#loading:not([hidden])", "may have been updated. Reload")
}

func TestAnOldBrowserIsTold(t *testing.T) {
	t.Parallel()
	for lack, want := range map[string]string{
		"delete window.DecompressionStream": "too old. It needs Safari 16.4",
		"delete window.MathMLElement":       "too old. It needs Safari 16.4",
		"delete window.WebAssembly":         "WebAssembly is switched off",
	} {
		p := prepared(t, lack)
		p.do(chromedp.Navigate(chromium.WithoutStage))
		p.says("#loading[role=alert]", want)
		p.expect("await ringroad.ready.then(() => false, () => true)")
	}
}

func TestThePanesWorkWithoutTheStage(t *testing.T) {
	t.Parallel()
	p := openWith(t, "stage.wasm.gz", http.NotFound)
	p.says("#stage-note", "Plain picture: stage-")
	p.expect("!" + stageIsLive)
	p.box("#pane-hopf .boundary")
	p.until("ringroad.state().t > 1")
}

func TestTheSingleFileRunsFromDisk(t *testing.T) {
	t.Parallel()
	whole, err := os.ReadFile(filepath.Join(chromium.Folder, "ringroad.html"))
	alone := filepath.Join(t.TempDir(), "lecture.html")
	if err != nil || os.WriteFile(alone, whole, 0o600) != nil {
		t.Fatal("cannot copy the file", err)
	}
	p := newTab(t).visit("file://" + filepath.ToSlash(alone) + "#n=4&L=8&start=jam")
	p.pauseAtStart()
	p.showsStandingJam(1)
	p.expect("(await ringroad.compute('hopf', {})).length > 0")
	p.expect("document.getElementById('licences').textContent.includes('ebiten')")
}
