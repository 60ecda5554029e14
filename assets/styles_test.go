package assets

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A browser drops a rule that it does not know, and says nothing. So the style sheets may use only what is listed here.
// Before adding a name, look it up for Safari 16.4, Chrome 109 and Firefox 115.
var vocabulary = []struct {
	kind    string
	pattern *regexp.Regexp
	known   string
}{
	{"function", regexp.MustCompile(`[^:\w-]([a-z][\w-]*)\(`), `
		calc clamp inset linear-gradient max min minmax repeat rotate translate var`},
	{"at-rule", regexp.MustCompile(`@([\w-]+)`), `keyframes media`},
	{"media feature", regexp.MustCompile(`\(([a-z-]+):`), `
		forced-colors max-height max-width min-height min-width pointer prefers-color-scheme prefers-reduced-motion`},
	{"pseudo-class", regexp.MustCompile(`:([a-z][\w-]*)`), `
		after backdrop before disabled empty first-child focus focus-visible hover is last-child not nth-child root`},
	{"unit", regexp.MustCompile(`[\s(,-]\d*\.?\d+([a-z]+)\b`), `cqmin deg dvh em fr mm ms px rem s vh vw`},
	{"property", regexp.MustCompile(`[{;]\s*(-?[a-z][\w-]*): `), `
		-webkit-print-color-adjust -webkit-user-select accent-color align-items align-self animation appearance
		aspect-ratio background background-color border border-bottom border-color border-left border-radius
		border-right border-top bottom box-shadow box-sizing break-after break-inside clip-path color color-scheme
		column-gap columns contain container-type content cursor display fill flex flex-direction flex-wrap font
		font-family font-size font-variant-numeric font-weight forced-color-adjust gap grid-area grid-auto-rows grid-column
		grid-template grid-template-columns grid-template-rows height inset justify-content justify-items justify-self
		left line-height margin margin-bottom margin-inline margin-left margin-right margin-top max-height max-width
		min-height min-width opacity order outline outline-color outline-offset overflow overflow-wrap overflow-x
		overflow-y overscroll-behavior padding padding-block padding-bottom padding-inline padding-left padding-top paint-order place-content
		place-items pointer-events position print-color-adjust resize right scroll-margin scroll-padding-bottom scroll-padding-top stroke
		stroke-dasharray stroke-linecap stroke-linejoin stroke-width text-align text-anchor text-decoration
		text-overflow text-rendering text-transform top touch-action transform transform-origin transition translate user-select vertical-align visibility
		white-space width z-index`},
}

var (
	comment    = regexp.MustCompile(`(?s)/\*.*?\*/`)
	atRuleHead = regexp.MustCompile(`@(media|keyframes)[^{]*\{`)
	// Once the heads of at-rules are gone, only nesting opens two blocks in a row.
	nesting = regexp.MustCompile(`\{[^}]*\{`)
)

// tooNew lists what a style sheet uses beyond the vocabulary.
func tooNew(sheet string) []string {
	sheet = comment.ReplaceAllString(sheet, "")
	var found []string
	for _, words := range vocabulary {
		for _, match := range words.pattern.FindAllStringSubmatch(sheet, -1) {
			if !slices.Contains(strings.Fields(words.known), match[1]) {
				found = append(found, words.kind+" "+match[1])
			}
		}
	}
	if nesting.MatchString(atRuleHead.ReplaceAllString(sheet, "")) {
		found = append(found, "nesting")
	}
	if strings.Contains(sheet, "subgrid") {
		found = append(found, "subgrid")
	}
	return found
}

func TestTheStyleSheetsSuitTheOldestBrowsers(t *testing.T) {
	names, err := filepath.Glob("*.css")
	if err != nil || len(names) == 0 {
		t.Fatal("no style sheets: ", err)
	}
	for _, name := range names {
		sheet, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, feature := range tooNew(string(sheet)) {
			t.Errorf("%s: %s is not known to work in Safari 16.4, Chrome 109 and Firefox 115", name, feature)
		}
	}
}

func TestNewerStylesAreNoticed(t *testing.T) {
	for sheet, want := range map[string]string{
		"a { color: light-dark(red, blue); }":          "function light-dark",
		"a { color: color-mix(in srgb, red, blue); }":  "function color-mix",
		"a:has(b) { top: 0; }":                         "pseudo-class has",
		"a { top: 1lh; }":                              "unit lh",
		"a { text-wrap: balance; }":                    "property text-wrap",
		"a { grid-template: subgrid / subgrid; }":      "subgrid",
		"@media print { a { top: 0; b { top: 0; } } }": "nesting",
		"@media (scripting: none) { a { top: 0; } }":   "media feature scripting",
		"@starting-style { a { opacity: 0; } }":        "at-rule starting-style",
	} {
		if got := tooNew(sheet); !slices.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", sheet, got, want)
		}
	}
}
