//go:build !js

// Package browsertest uses the built site in Chromium as a visitor would.
package browsertest

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"log"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"ringroad/web/internal/browser"
)

var chromium *browser.Browser

func TestMain(m *testing.M) {
	var err error
	if chromium, err = browser.Launch(); err != nil {
		log.Fatal(err)
	}
	code := m.Run()
	if err := chromium.Close(); err != nil {
		log.Fatal(err)
	}
	os.Exit(code)
}

// patience bounds a wait. It is no measure of speed: the machine may be loaded.
const patience = 60 * time.Second

type page struct {
	*testing.T
	tab context.Context
}

func newTab(t *testing.T) page { return tabFrom(t, chromium.NewTab) }

// openPrivately is for a test that changes what the page remembers between visits.
func openPrivately(t *testing.T) page {
	return tabFrom(t, chromium.NewPrivateTab).visit(chromium.WithoutStage)
}

func tabFrom(t *testing.T, create func() (context.Context, context.CancelFunc)) page {
	tab, closeTab := create()
	t.Cleanup(closeTab)
	p := page{t, tab}
	p.do(chromedp.EmulateViewport(1366, 768))
	// Tests run side by side, and a window that opens must not blur the others.
	if _, err := chromedp.Call(tab, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true}); err != nil {
		t.Fatal(err)
	}
	return p
}

// open opens a link, and fails the test if the page ever writes an error to the console.
func open(t *testing.T, link string) page { return newTab(t).visit(chromium.WithoutStage + "#" + link) }

const stageIsLive = "document.querySelector('#stage[data-live]')"

// openWithStage also waits for the picture of the ring.
func openWithStage(t *testing.T, link string) page {
	p := newTab(t).visit(chromium.Address + "#" + link)
	p.until(stageIsLive)
	return p
}

func (p page) visit(address string) page {
	listening, stop := context.WithCancel(p.tab)
	messages, done := chromedp.Console(listening), make(chan struct{})
	go func() {
		defer close(done)
		panicked := false
		for message, err := range messages {
			if err != nil {
				return
			}
			// The lines that follow a panic tell where it was.
			if panicked = panicked || strings.Contains(message.Text, "panic"); panicked || message.IsException() || message.Type == chromedp.ConsoleError {
				p.Errorf("console: %s", message)
			}
		}
	}()
	p.Cleanup(func() {
		stop()
		<-done
	})
	p.do(chromedp.Navigate(address))
	p.run("ringroad.ready")
	return p
}

func (p page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.tab, actions...); err != nil {
		p.Fatal(err)
	}
}

func evaluate[T any](p page, script string) T {
	p.Helper()
	value, err := browser.Evaluate[T](p.tab, script)
	if err != nil {
		p.Fatalf("%s: %v", script, err)
	}
	return value
}

func (p page) run(script string) {
	p.Helper()
	evaluate[bool](p, "(async () => { await "+script+"; return true })()")
}

func (p page) expect(condition string) {
	p.Helper()
	if !evaluate[bool](p, "(async () => Boolean("+condition+"))()") {
		p.Errorf("not true: %s", condition)
	}
}

func (p page) await(what string, happened func() bool) {
	p.Helper()
	for deadline := time.Now().Add(patience); !happened(); time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			p.Fatalf("never happened: %s\nThe page says: %s", what, p.text("#road")+p.text("#problem")+p.text("#loading"))
		}
	}
}

func (p page) until(condition string) {
	p.Helper()
	p.await(condition, func() bool { return evaluate[bool](p, "Boolean("+condition+")") })
}

func (p page) text(selector string) string {
	return evaluate[string](p, fmt.Sprintf("document.querySelector(%q)?.innerText ?? ''", selector))
}

func (p page) says(selector, want string) {
	p.Helper()
	p.await(selector+" says "+want, func() bool { return strings.Contains(p.text(selector), want) })
}

type box struct{ X, Y, Width, Height float64 }

func (b box) at(across, down float64) (x, y float64) {
	return b.X + across*b.Width, b.Y + down*b.Height
}

func (p page) box(selector string) box {
	p.Helper()
	p.until(fmt.Sprintf("document.querySelector(%q)?.getBoundingClientRect().width", selector))
	return evaluate[box](p, fmt.Sprintf("(r => ({X: r.x, Y: r.y, Width: r.width, Height: r.height}))(document.querySelector(%q).getBoundingClientRect())", selector))
}

func (p page) click(selector string) {
	p.Helper()
	p.do(chromedp.MouseClickXY(p.box(selector).at(0.5, 0.5)))
}

// more presses a button in the window that More opens.
func (p page) more(selector string) {
	p.Helper()
	p.click("#open-more")
	p.click(selector)
}

func (p page) drag(fromX, fromY, toX, toY float64) {
	p.Helper()
	p.do(chromedp.DragAndDropXY(fromX, fromY, toX, toY))
}

// enter replaces the text of a box, and presses Enter.
func (p page) enter(selector, text string) {
	p.Helper()
	p.run(fmt.Sprintf("(box => { box.focus(); box.select() })(document.querySelector(%q))", selector))
	p.do(chromedp.KeyEvent(text + "\r"))
}

func (p page) screenshot() image.Image {
	p.Helper()
	encoded, err := chromedp.Run(p.tab, chromedp.CaptureScreenshot())
	if err != nil {
		p.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(encoded))
	if err != nil {
		p.Fatal(err)
	}
	return picture
}
