package lesson

import (
	"strings"
	"testing"
)

func TestTheUsualSlipsAreNamed(t *testing.T) {
	changed := func(from, to string) string { return strings.Replace(format1(t), from, to, 1) }
	for text, want := range map[string]string{
		"":                                      "it is empty",
		"[]":                                    "one lesson",
		"```json\n" + format1(t):                "line 1 is not JSON: remove the ```",
		"// mine\n" + format1(t):                "line 1 is not JSON: remove the comment",
		changed(`"No"]`, `"No", ]`):             "line 10 is not JSON: remove the comma",
		changed(`"Yes"`, `“Yes”`):               "line 10 is not JSON: put texts between straight",
		changed(`"answer": 1`, `"answer": 1.0`): `"answer", which needs a whole number`,
		changed(`["Yes", "No"]`, `"Yes"`):       `"choices", which needs a list`,
		changed(`"format": 1,`, ""):             `it needs "format": 2`,
		changed(`"summary"`, `"remarks"`):       `no field "remarks"`,
	} {
		_, err := Parse([]byte(text))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSpacesRoundAnActionDoNotHideIt(t *testing.T) {
	lesson, err := Parse([]byte(strings.Replace(format1(t), `"L=44"`, "\" brake\u00a0\"", 1)))
	if err != nil || actions[lesson.Steps[0].Act] == nil {
		t.Errorf("got %+v, %v", lesson, err)
	}
}
