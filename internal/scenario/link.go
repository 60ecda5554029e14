package scenario

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"ringroad/sim"
)

const (
	formatVersion = "1"
	longestLink   = 64 << 10
	mostEncodings = 3     // that a link gathers on its way
	highlightMark = ":~:" // begins what a browser adds for highlighted text
)

var ampersands = strings.NewReplacer("&amp;", "&", "&AMP;", "&", "&#38;", "&", "&#038;", "&")

// Link returns the part of an address after "#". Keys at their default are left
// out. Those that a preset or a law supplies are all spelt, so the link outlives any change to either.
func (s Scenario) Link() string {
	link, defaults := "v="+formatVersion, Default()
	defaults.Automation.LawName = s.usualController()
	base := defaults
	if p := PresetNamed(s.Preset); p != nil {
		base = defaults.OfPreset(p)
	}
	for _, p := range Params {
		supplied := s.Law != nil && slices.Contains(suppliedByLaws, p.Key)
		if supplied || p.differs(&s, &defaults) || s.Preset != None && p.differs(&s, &base) {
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
	changes := ChangesIn(link)
	version, versioned := changes["v"]
	delete(changes, "v")
	s, problems := Default().fromPreset(changes).withGood(changes)
	if versioned && version != Typed(formatVersion) {
		problems = append(problems, fmt.Errorf("the link has format v=%s, and this page knows format %s", quote(version), formatVersion))
	}
	if conflicts := s.conflicts(); conflicts != nil {
		s.Drivers = slices.DeleteFunc(slices.Clone(s.Drivers), func(f sim.Factors) bool { return f.Car >= s.N })
		if Lookup("L").Clamp(s, s.L) != s.L {
			s.L = s.usual().ringLength(s.N)
		}
		problems = append(problems, conflicts...)
	}
	return s.withoutOutgrownPreset(), errors.Join(problems...)
}

// LinkOf returns the link in an address: its fragment, or its query where a mail
// program has put "?" for "#". A query that holds no setting belongs to the host.
// So does one whose only setting is embed, which Moodle adds to every page that it frames.
func LinkOf(query, fragment string) string {
	if len(fragment) > longestLink || holdsASetting(ChangesIn(fragment)) {
		return fragment
	}
	if len(query) > longestLink {
		return query
	}
	inQuery := ChangesIn(query)
	delete(inQuery, "embed")
	if holdsASetting(inQuery) {
		return query
	}
	return fragment
}

func holdsASetting(changes Changes) bool {
	for key := range changes {
		if key == "v" || Lookup(key) != nil {
			return true
		}
	}
	return false
}

// ChangesIn splits a link into its keys, and undoes what mail programs, chats and course pages do to one.
func ChangesIn(link string) Changes {
	changes := Changes{}
	for range mostEncodings { // no other value holds a % or an &, so nothing is lost by decoding too often
		link = takePlainFormulas(ampersands.Replace(link), changes)
		link = ampersands.Replace(unescape(link))
	}
	link = takePlainFormulas(link, changes)
	link, _, _ = strings.Cut(link, highlightMark)
	for pair := range strings.FieldsFuncSeq(link, func(r rune) bool { return r == '&' || r == '?' || r == '#' }) {
		key, value, _ := strings.Cut(strings.TrimFunc(pair, surrounds), "=")
		key = strings.TrimSpace(key)
		if key != "" && !tracks(strings.ToLower(key)) {
			key, value = keyLike(key), strings.TrimSpace(value)
			changes[key] = Typed(value)
			if key == formulaKey || key == Automated.Key(formulaKey) {
				changes[key] = unpackFormula(value)
			}
		}
	}
	return changes
}

// surrounds reports whether a character is one that prose puts round a link.
func surrounds(r rune) bool {
	return unicode.IsSpace(r) || strings.ContainsRune(".,;:!()[]<>{}\"'`*+/\\…“”‘’«»。、，）\u200b\ufeff", r)
}

func tracks(key string) bool {
	prefixed := func(prefix string) bool { return strings.HasPrefix(key, prefix) }
	return strings.HasSuffix(key, "clid") ||
		slices.ContainsFunc([]string{"utm_", "mc_", "_", "pk_", "mtm_", "mkt_", "igsh", "trk", "hsa_"}, prefixed) ||
		slices.Contains([]string{"si", "ref", "ref_src", "source", "gbraid", "wbraid", "usp", "srsltid", "gad_source"}, key)
}

// keyLike returns the key that differs only in letter case, if there is one.
func keyLike(key string) string {
	if strings.EqualFold(key, "v") {
		return "v"
	}
	for _, p := range Params {
		if strings.EqualFold(key, p.Key) {
			return p.Key
		}
	}
	return key
}

// unescape decodes every %XX, and leaves any other % alone.
func unescape(text string) string {
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '%' && i+2 < len(text) {
			if code, err := strconv.ParseUint(text[i+1:i+3], 16, 8); err == nil {
				plain.WriteByte(byte(code))
				i += 2
				continue
			}
		}
		plain.WriteByte(text[i])
	}
	return plain.String()
}
