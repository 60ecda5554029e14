// Package wasmtest builds a small program on which to test the rewriting of jumps.
package wasmtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// Workout returns the program in testdata, as Go's linker writes it.
func Workout(t *testing.T) []byte {
	t.Helper()
	path := filepath.Join(t.TempDir(), "workout.wasm")
	build := exec.Command("go", "build", "-trimpath", "-o", path, "ringroad/web/internal/wasm/wasmtest/testdata/workout")
	build.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if complaints, err := build.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, complaints)
	}
	program, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return program
}
