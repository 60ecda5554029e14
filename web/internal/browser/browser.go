//go:build !js

// Package browser builds the site and opens it in headless Chromium, for tests and benchmarks.
package browser

import (
	"context"
	"errors"
	"net/http"
	"os"

	"github.com/chromedp/chromedp"

	"ringroad/web/internal/site"
)

// Browser is a running Chromium, and a server with a fresh build of the site.
type Browser struct {
	// Folder holds the site, and Address is where it is served: under a path, as on a course's host.
	Folder, Address string
	// WithoutStage serves the site with an empty stage. Drawing the ring in software slows everything else.
	WithoutStage string

	ctx      context.Context
	cleanups []func() error
}

// Launch builds, serves and starts the browser. Close it afterwards.
func Launch() (*Browser, error) {
	b := &Browser{}
	if err := b.launch(); err != nil {
		return nil, errors.Join(err, b.Close())
	}
	return b, nil
}

func (b *Browser) launch() error {
	path, err := Find()
	if err != nil {
		return err
	}
	if b.Folder, err = os.MkdirTemp("", "ringroad"); err != nil {
		return err
	}
	b.cleanups = append(b.cleanups, func() error { return os.RemoveAll(b.Folder) })
	if err := site.Build(b.Folder); err != nil {
		return err
	}
	mux := http.NewServeMux()
	for _, prefix := range [...]string{"/course/", "/plain/"} {
		mux.Handle(prefix, http.StripPrefix(prefix, http.FileServer(http.Dir(b.Folder))))
	}
	mux.HandleFunc("/plain/"+b.File("stage.wasm.gz"), func(http.ResponseWriter, *http.Request) {})
	address, stop, err := site.Serve(mux, 0)
	if err != nil {
		return err
	}
	b.Address, b.WithoutStage, b.cleanups = address+"course/", address+"plain/", append(b.cleanups, stop)

	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path),
		chromedp.Flag("enable-unsafe-swiftshader", true), // WebGL on a machine without a GPU
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium refuses to start as root otherwise
	}
	allocator, stopAllocator := chromedp.NewExecAllocator(context.Background(), options...)
	ctx, stopBrowser := chromedp.NewContext(allocator)
	b.ctx, b.cleanups = ctx, append(b.cleanups, func() error {
		stopBrowser()
		stopAllocator()
		return nil
	})
	return chromedp.Do(ctx)
}

// File returns the name in Folder of a file such as "page.wasm.gz", with its hash.
func (b *Browser) File(name string) string { return site.Find(b.Folder, name) }

// NewTab returns the chromedp context of a new tab. Cancelling it closes the tab.
func (b *Browser) NewTab() (context.Context, context.CancelFunc) { return chromedp.NewContext(b.ctx) }

// NewPrivateTab is NewTab with a storage of its own.
func (b *Browser) NewPrivateTab() (context.Context, context.CancelFunc) {
	return chromedp.NewContext(b.ctx, chromedp.WithNewBrowserContext())
}

// Close stops the browser and the server, and removes the site.
func (b *Browser) Close() error {
	var err error
	for _, cleanup := range b.cleanups {
		err = errors.Join(err, cleanup())
	}
	return err
}

// Evaluate runs JavaScript in a tab, and waits for it if it is a promise.
func Evaluate[T any](tab context.Context, script string) (T, error) {
	return chromedp.Run(tab, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
}
