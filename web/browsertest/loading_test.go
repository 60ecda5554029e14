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

// openWith serves the site with one file answered by another handler.
func openWith(t *testing.T, file string, handler http.HandlerFunc) page {
	mux := http.NewServeMux()
	mux.Handle("/", http.FileServer(http.Dir(chromium.Folder)))
	mux.Handle("/"+file, handler)
	address, stop, err := site.Serve(mux, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = stop() })
	p := newTab(t)
	p.do(chromedp.Navigate(address))
	return p
}

func program(t *testing.T) []byte {
	data, err := os.ReadFile(filepath.Join(chromium.Folder, "page.wasm.gz"))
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

func TestThePanesWorkWithoutTheStage(t *testing.T) {
	t.Parallel()
	p := openWith(t, "stage.wasm.gz", http.NotFound)
	p.says("#stage-note", "The ring cannot be drawn")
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
