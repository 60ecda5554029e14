package lesson

import (
	"strings"
	"testing"
)

// titled is the sample lesson with these bytes as its title.
func titled(t *testing.T, title string) []byte {
	return []byte(strings.Replace(format1(t), "Fußgängers’ <b>view</b>", title, 1))
}

func TestWindows1252KeepsItsAccentsAndIsOwnedUpTo(t *testing.T) {
	for saved, want := range map[string][2]string{
		"Der Fu\xdfg\xe4nger\x92s \x80 \x9f": {"Der Fußgänger’s € Ÿ", "line 3 has “Fußgänger’s”"},
		// The last two bytes happen to be UTF-8 as well.
		"\x84Ein gr\xfcner Gru\xdf\x93": {"„Ein grüner Gruß“", "line 3 has “„Ein”"},
	} {
		lesson, err := Parse(titled(t, saved))
		if err != nil || lesson.Title != want[0] || !strings.Contains(lesson.Warning, want[1]) {
			t.Errorf("%q: got %+v, %v", saved, lesson, err)
		}
	}
	lesson, err := Parse(titled(t, "Grüße"))
	if err != nil || lesson.Warning != "" {
		t.Errorf("UTF-8: got %+v, %v", lesson, err)
	}
}

func TestOtherEncodingsAreRefused(t *testing.T) {
	for name, data := range map[string][]byte{
		"Cyrillic":             titled(t, "\xcf\xf0\xee\xe1\xea\xe0"),
		"an unused byte":       titled(t, "a\x81"),
		"UTF-8 with one stray": titled(t, "grüne Straße caf\xe9"),
		"marked as UTF-8":      append([]byte(utf8Mark), titled(t, "caf\xe9")...),
	} {
		_, err := Parse(data)
		if err == nil || !strings.Contains(err.Error(), "line 3 has a letter that is not in UTF-8") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
