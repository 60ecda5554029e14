package site

import (
	"path/filepath"
	"slices"
	"strings"
)

// notices gathers the licence of Go and of every module that is linked into a program.
func (b *builder) notices() string {
	args := []string{"list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"}
	for _, name := range programs {
		args = append(args, "./ui/"+name)
	}
	modules := strings.FieldsFunc(b.run(args...), func(r rune) bool { return r == '\n' })
	slices.Sort(modules)

	text := "Ringroad contains the following software, under these licences.\n"
	for _, module := range append([]string{"Go\t" + b.run("env", "GOROOT")}, slices.Compact(modules)...) {
		name, folder, _ := strings.Cut(module, "\t")
		text += "\n==== " + name + " ====\n\n" + b.licence(folder)
		for _, pattern := range []string{"NOTICE*", "THIRD_PARTY_LICENSES/*"} {
			others, err := filepath.Glob(filepath.Join(folder, pattern))
			b.check(err)
			for _, other := range others {
				text += "\n" + b.read(other)
			}
		}
	}
	return text
}

// licence also looks beside the folder, where some packagers of Go put it.
func (b *builder) licence(folder string) string {
	for _, pattern := range []string{"LICENSE*", "../LICENSE", "/usr/share/doc/golang*-go/copyright", "/usr/share/licenses/go*/LICENSE"} {
		if !filepath.IsAbs(pattern) {
			pattern = filepath.Join(folder, pattern)
		}
		if found, _ := filepath.Glob(pattern); len(found) > 0 {
			return b.read(found[0])
		}
	}
	return b.read(folder, "LICENSE") // reports that it is missing
}
