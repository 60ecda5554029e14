// Package site builds the static site from a checkout, and serves it on loopback.
package site

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"ringroad/web/internal/wasm"
)

// programs are the wasm programs, each built from the folder of its name under ui.
var programs = []string{"page", "worker", "stage"}

// compilerFlags turn inlining off for code in which a frame spends little time.
// The stage's download is then an eighth smaller, and the page's a twenty-fifth.
var compilerFlags = map[string][]string{
	"stage": {"-gcflags=all=-l", "-gcflags=ringroad/...="},
	"page": {
		"-gcflags=ringroad/ui/page=-l",
		"-gcflags=ringroad/ui/internal/panes=-l",
		"-gcflags=ringroad/ui/internal/session=-l",
		"-gcflags=ringroad/ui/internal/lesson=-l",
		"-gcflags=ringroad/internal/scenario=-l",
		"-gcflags=ringroad/ui/internal/worker=-l",
		"-gcflags=ringroad/ui/internal/export=-l",
		"-gcflags=rsc.io/qr/...=-l",
		"-gcflags=encoding/json=-l",
		"-gcflags=fmt=-l",
		"-gcflags=time=-l",
	},
}

// Build writes the site into a folder: index.html with its files, and
// ringroad.html, which holds them all. It must run inside the checkout.
func Build(out string) error {
	root, err := goOutput("", "list", "-m", "-f", "{{.Dir}}")
	if err != nil {
		return err
	}
	b := &builder{root: root, files: map[string][]byte{}}
	b.assemble()
	if b.err != nil {
		return b.err
	}
	return write(out, b.files)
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
	b.check(err)
	if err != nil {
		return nil
	}
	defer func() { b.check(os.RemoveAll(folder)) }()
	path := filepath.Join(folder, name+".wasm")
	b.run(slices.Concat([]string{"build", "-trimpath", "-ldflags=-s -w", "-o", path}, compilerFlags[name], []string{"./ui/" + name})...)

	program, err := wasm.Tuned([]byte(b.read(path)))
	b.check(err)

	var packed bytes.Buffer
	packer, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // it fails only for an unknown level
	_, err = packer.Write(program)
	b.check(errors.Join(err, packer.Close()))
	return packed.Bytes()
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
