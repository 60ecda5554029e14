// Package site builds the static site from a checkout, and serves it on loopback.
package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"text/template"
)

// programs are the wasm programs, each built from the folder of its name under web.
var programs = []string{"page", "stage"}

// Little of the stage's code runs in a frame, and without inlining its download is an eighth smaller.
var compilerFlags = map[string][]string{"stage": {"-gcflags=all=-l", "-gcflags=ringroad/...="}}

// Build writes the site into a folder: index.html with its files, and
// ringroad.html, which holds them all. It must run inside the checkout.
func Build(out string) error {
	root, err := goOutput("", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	b := &builder{root: root, files: map[string][]byte{}}
	for _, name := range programs {
		b.files[name+".wasm.gz"] = b.compile(name)
	}
	b.assemble()
	if b.err != nil {
		return b.err
	}
	if err := os.MkdirAll(out, 0o755); err != nil {
		return err
	}
	for name, data := range b.files {
		if err := os.WriteFile(filepath.Join(out, name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// builder gathers files and errors, so that the steps read without a check after each.
type builder struct {
	root  string
	files map[string][]byte
	err   error
}

func (b *builder) check(err error) { b.err = errors.Join(b.err, err) }

func (b *builder) read(path ...string) string {
	data, err := os.ReadFile(filepath.Join(path...))
	b.check(err)
	return string(data)
}

func (b *builder) asset(name string) string { return b.read(b.root, "assets", name) }

func (b *builder) run(args ...string) string {
	output, err := goOutput(b.root, args...)
	b.check(err)
	return output
}

// compile returns a program gzipped, because many hosts do not compress wasm.
func (b *builder) compile(name string) []byte {
	folder, err := os.MkdirTemp("", "ringroad")
	if b.check(err); err != nil {
		return nil
	}
	defer func() { b.check(os.RemoveAll(folder)) }()
	path := filepath.Join(folder, name+".wasm")
	b.run(slices.Concat([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", path}, compilerFlags[name], []string{"./web/" + name})...)

	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // it fails only for an unknown level
	_, err = packer.Write([]byte(b.read(path)))
	b.check(errors.Join(err, packer.Close()))
	return packed.Bytes()
}

func (b *builder) assemble() {
	digest, embedded := sha256.New(), ""
	for _, name := range programs {
		packed := b.files[name+".wasm.gz"]
		digest.Write(packed)
		embedded += fmt.Sprintf("<script type=\"application/octet-stream\" id=\"%s.wasm\">%s</script>\n", name, base64.StdEncoding.EncodeToString(packed))
	}
	// wasm_exec.js must come from the toolchain that compiled the programs. The
	// id keeps a browser from pairing this page with cached programs of another build.
	script := fmt.Sprintf("<script>(() => {\nconst buildId = '%x';\nfunction installGo() {\n%s}\n%s\n%s\n%s})();</script>",
		digest.Sum(nil)[:6], b.read(b.run("env", "GOROOT"), "lib", "wasm", "wasm_exec.js"), b.asset("script.js"), b.asset("download.js")+b.asset("picture.js")+b.asset("svg.js")+b.asset("png.js")+b.asset("save.js"), b.asset("loader.js"))
	notices := b.notices()
	b.files["licences.txt"] = []byte(notices)
	b.files["index.html"] = b.page(script)
	b.files["ringroad.html"] = b.page(embedded + script + "\n<script type=\"text/plain\" id=\"licences\">\n" + notices + "</script>")
}

func (b *builder) page(scripts string) []byte {
	var page bytes.Buffer
	layout, err := template.New("page").Parse(b.read(b.root, "index.html"))
	if b.check(err); err == nil {
		b.check(layout.Execute(&page, map[string]string{
			"Icon":    "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(b.asset("icon.svg"))),
			"Style":   "<style>\n" + b.asset("theme.css") + b.asset("page.css") + b.asset("panes.css") + b.asset("dialogs.css") + b.asset("layouts.css") + b.asset("media.css") + "</style>",
			"Dialogs": b.asset("dialogs.html"),
			"Scripts": scripts,
		}))
	}
	return page.Bytes()
}

// goOutput runs the go command for the wasm target.
func goOutput(folder string, args ...string) (string, error) {
	command := exec.Command("go", args...)
	command.Dir, command.Env = folder, append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	var complaints strings.Builder
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", strings.Join(args, " "), err, &complaints)
	}
	return strings.TrimSpace(string(output)), nil
}
