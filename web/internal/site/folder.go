package site

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// hashedName puts a hash of a file's content in its name, so that a cached page finds its own files or none.
func hashedName(name, content string) string {
	stem, ending, _ := strings.Cut(name, ".")
	sum := sha256.Sum256([]byte(content))
	return fmt.Sprintf("%s-%x.%s", stem, sum[:6], ending)
}

var hashInName = regexp.MustCompile(`-[0-9a-f]{12}\.`)

func withoutHash(name string) string { return hashInName.ReplaceAllString(name, ".") }

// Find returns the hashed name that a file such as "page.wasm.gz" has in a built site, or else the name itself.
func Find(folder, name string) string {
	entries, _ := os.ReadDir(folder) // an unreadable folder holds no such file
	for _, entry := range entries {
		if withoutHash(entry.Name()) == name {
			return entry.Name()
		}
	}
	return name
}

// write puts the files in a folder, and removes their earlier versions. Anything else there is left alone.
func write(folder string, files map[string][]byte) error {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		return err
	}
	written := map[string]bool{}
	for name, data := range files {
		written[withoutHash(name)] = true
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			return err
		}
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := entry.Name()
		_, current := files[name]
		// Older sites hold the programs with no hash, and their cached pages would still fetch them.
		packed := name != withoutHash(name) || strings.HasSuffix(name, ".wasm.gz")
		if current || !packed || !written[withoutHash(name)] {
			continue
		}
		if err := os.Remove(filepath.Join(folder, name)); err != nil {
			return err
		}
	}
	return nil
}
