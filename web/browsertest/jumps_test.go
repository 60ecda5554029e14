//go:build !js

package browsertest

import (
	"encoding/base64"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/web/internal/wasm"
	"ringroad/web/internal/wasm/wasmtest"
)

// printedBy runs a wasm program in a blank tab.
func printedBy(t *testing.T, program []byte) string {
	root := strings.TrimSpace(string(modeltest.Must(exec.Command("go", "env", "GOROOT").Output())))
	runtime := modeltest.Must(os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js")))
	return evaluate[string](newTab(t), fmt.Sprintf(`%s
		(async () => {
			const lines = [], go = new Go(), bytes = Uint8Array.from(atob(%q), letter => letter.charCodeAt(0));
			console.log = line => lines.push(line);
			await go.run((await WebAssembly.instantiate(bytes, go.importObject)).instance);
			return lines.join("\n");
		})()`, runtime, base64.StdEncoding.EncodeToString(program)))
}

func TestAProgramWithDirectJumpsDoesTheSame(t *testing.T) {
	t.Parallel()
	program := wasmtest.Workout(t)
	want, got := printedBy(t, program), printedBy(t, modeltest.Must(wasm.Tuned(program)))
	if got != want || !strings.Contains(want, "index out of range") || !strings.Contains(want, "\ngoto") {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
