package site

import (
	"os"
	"slices"
	"testing"
)

func TestABuildRemovesEarlierBuildsAndNothingElse(t *testing.T) {
	folder := t.TempDir()
	old, current := hashedName("page.wasm.gz", "old"), hashedName("page.wasm.gz", "new")
	style := hashedName("style.css", "new")
	if old == current {
		t.Fatalf("two programs share the name %s", old)
	}
	others := []string{"CNAME", "notes-0123456789ab.txt", "style.css"}
	for _, names := range [][]string{append([]string{old, "page.wasm.gz"}, others...), {current, style}} {
		files := map[string][]byte{}
		for _, name := range names {
			files[name] = []byte(name)
		}
		if err := write(folder, files); err != nil {
			t.Fatal(err)
		}
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, entry := range entries {
		got = append(got, entry.Name())
	}
	want := slices.Sorted(slices.Values(append(others, current, style)))
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}
