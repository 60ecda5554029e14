package site

import (
	"bytes"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"strings"
	"text/template"
)

// The assets that make up the style sheet and the page's script, in order.
var (
	styleSheets = []string{
		"theme.css", "page.css", "controls.css", "ring.css", "panes.css", "dialogs.css", "loading.css",
		"layouts.css", "lessons.css", "laws.css", "data.css", "media.css",
	}
	pageScripts = []string{
		"dom.js", "programs.js", "stageframe.js", "workers.js", "script.js", "download.js",
		"picture.js", "svg.js", "png.js", "save.js", "loader.js",
	}
)

// slots are the gaps in index.html.
type slots struct{ Icon, Style, Guard, Dialogs, Scripts string }

// assemble makes the two forms of the site. index.html holds no code or style, which a
// strict policy would refuse, and ringroad.html holds everything.
func (b *builder) assemble() {
	// These are the files that the page's script asks for: by their names on the host, or by an element's id.
	hostedAs, embedded := map[string]string{}, ""
	for _, name := range programs {
		packed := b.compile(name)
		hostedAs[name+".wasm"] = b.host(name+".wasm.gz", string(packed))
		embedded += dataBlock(name+".wasm", base64.StdEncoding.EncodeToString(packed))
	}
	for _, name := range []string{"worker.js", "stage.js"} {
		script := b.script("", name)
		hostedAs[name] = b.host(name, script)
		embedded += dataBlock(name, script)
	}
	names, err := json.Marshal(hostedAs)
	b.check(err)

	script := b.script(fmt.Sprintf("const files = %s;\n", names), pageScripts...)
	icon, style, guard := b.asset("icon.svg"), b.joined(styleSheets), b.asset("guard.js")
	dialogs, notices := b.asset("dialogs.html"), b.notices()
	b.files["licences.txt"] = []byte(notices)
	b.files["index.html"] = b.page(slots{
		Icon:    b.host("icon.svg", icon),
		Style:   fmt.Sprintf(`<link rel="stylesheet" href="%s">`, b.host("style.css", style)),
		Guard:   fmt.Sprintf(`<script src="%s"></script>`, b.host("guard.js", guard)),
		Dialogs: dialogs,
		Scripts: fmt.Sprintf(`<script src="%s"></script>`, b.host("page.js", script)),
	})
	b.files["ringroad.html"] = b.page(slots{
		Icon:    "data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString([]byte(icon)),
		Style:   "<style>\n" + style + "</style>",
		Guard:   "<script>\n" + guard + "</script>",
		Dialogs: dialogs,
		Scripts: embedded + "<script>\n" + script + "</script>\n" + dataBlock("licences", notices),
	})
}

// host adds a file to the site, and returns its name there.
func (b *builder) host(name, content string) string {
	hashed := hashedName(name, content)
	b.files[hashed] = []byte(content)
	return hashed
}

func (b *builder) joined(assets []string) string {
	var all strings.Builder
	for _, name := range assets {
		all.WriteString(b.asset(name) + "\n")
	}
	return all.String()
}

// script puts assets in one scope with what runs Go. wasm_exec.js must come from the
// toolchain that compiled the programs; go.js gives it a Reflect of its own.
func (b *builder) script(preamble string, assets ...string) string {
	runtime := b.read(b.run("env", "GOROOT"), "lib", "wasm", "wasm_exec.js")
	return "(() => {\n" + preamble + "function installGo(Reflect) {\n" + runtime + "}\n" +
		b.asset("go.js") + "\n" + b.joined(assets) + "})();\n"
}

// dataBlock is text that the browser keeps in the page, and does not run.
func dataBlock(id, text string) string {
	return fmt.Sprintf("<script type=\"text/plain\" id=\"%s\">%s</script>\n", id, text)
}

func (b *builder) page(filling slots) []byte {
	layout, err := template.New("page").Parse(b.read(b.root, "index.html") + `{{define "editor"}}` + b.asset("editor.html") + "{{end}}")
	b.check(err)
	if err != nil {
		return nil
	}
	var page bytes.Buffer
	b.check(layout.Execute(&page, filling))
	return page.Bytes()
}
