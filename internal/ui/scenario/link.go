package scenario

import (
	"errors"
	"fmt"
	"net/url"
	"strings"
)

const (
	formatVersion = "1"
	longestLink   = 64 << 10
)

// Link returns the part of an address after "#". Keys at their default are left out.
func (s Scenario) Link() string {
	link, defaults := "v="+formatVersion, Default()
	for _, p := range Params {
		if p.differs(&s, &defaults) {
			link += "&" + p.Key + "=" + p.Text(s)
		}
	}
	return link
}

// FromLink reads the part of an address after "#". It always returns a valid
// scenario: each bad value is named in the error, and the rest still applies.
func FromLink(link string) (Scenario, error) {
	if len(link) > longestLink {
		return Default(), errors.New("the link is longer than 64 KB, and was not read")
	}
	changes := Changes{}
	for pair := range strings.SplitSeq(strings.TrimPrefix(link, "#"), "&") {
		if key, value, _ := strings.Cut(pair, "="); key != "" {
			changes[unescape(key)] = Typed(unescape(value))
		}
	}
	version, versioned := changes["v"]
	delete(changes, "v")

	s, problems := Default().withGood(changes)
	if versioned && version != Typed(formatVersion) {
		problems = append(problems, fmt.Errorf("the link has format v=%s, and this page knows format %s", quote(version), formatVersion))
	}
	if conflicts := s.conflicts(); conflicts != nil {
		s.L = Default().Headway() * float64(s.N)
		problems = append(problems, conflicts...)
	}
	return s, errors.Join(problems...)
}

func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}
