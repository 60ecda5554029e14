package reader

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"ringroad/internal/numeral"
)

// role is what a column holds.
type role int

// The roles. A place is along the road, unless there is a north too.
const (
	clock role = iota
	place
	north
	speed
	gap
	ringLength
	identity
	// part tells lanes or runs apart.
	part
	roles
)

// keyOf gives the assumption that chooses a role's column.
var keyOf = map[role]string{clock: "time", identity: "car", place: "position", north: "y", speed: "speed", gap: "gap"}

// meaning is what some names stand for.
type meaning struct {
	role role
	// unit is implied by the name.
	unit string
	// planar means one of two coordinates, and fronts a distance from front to front.
	planar, fronts bool
	// words are in lower case, without anything but letters, the likeliest first.
	words string
}

// vocabulary lists the meanings of each role with the likeliest first.
var vocabulary = []*meaning{
	{
		role:  clock,
		words: "time t zeit temps tiempo tempo tijd timestamp timesteptime simtime simulationtime elapsedtime elapsed seconds sec datetime timestep",
	},
	{role: clock, unit: frames, words: "frame frameid framenumber frameno frames fr step"},
	{
		role:  identity,
		words: "id car vehicle veh fahrzeug fahrzeugid auto voiture véhicule person personid pid ped pedid agent trackid driver name no nr number",
	},
	{role: place, planar: true, words: "x posx positionx xpos xposition east easting e utmx xutm"},
	{role: place, planar: true, unit: degrees, words: "lon long lng longitude"},
	{role: place, words: "position pos place location ort weg strecke posición posizione odometer station distance dist s angle theta phi winkel"},
	{role: north, planar: true, words: "y posy positiony ypos yposition north northing n utmy yutm"},
	{role: north, planar: true, unit: degrees, words: "lat latitude"},
	{role: speed, words: "speed v velocity vel geschwindigkeit vitesse velocidad velocità snelheid vx"},
	{role: speed, unit: "ft/s", words: "vvel"}, // NGSIM's, which states no units
	{
		role:  gap,
		words: "gap ivs spacegap spatialgap netgap bumpergap clearance lücke range leadergap gaptoleader leaderdistance distancetoleader d",
	},
	{role: gap, fronts: true, words: "headway spaceheadway spatialheadway distanceheadway spacing abstand h dx"},
	{role: ringLength, words: "ringlength tracklength"},
	{role: part, words: "lane laneid lanenumber spur run runid trial experiment trajectoryid"},
}

// The names of the two cars in a file that numbers none.
const leaderName, followerName = "leader", "follower"

// affixes may stand before or after a word, and some of them name a car. Of two that begin alike, the longer comes first.
var affixes = [][2]string{
	{"vehicle", ""},
	{"veh", ""},
	{"car", ""},
	{"fahrzeug", ""},
	{"local", ""},
	{"global", ""},
	{"of", ""},
	{"leader", leaderName},
	{"leading", leaderName},
	{"lead", leaderName},
	{"lv", leaderName},
	{"front", leaderName},
	{"preceding", leaderName},
	{"follower", ""},
	{"following", ""},
	{"follow", ""},
	{"fav", ""},
	{"fv", ""},
	{"ego", ""},
	{"own", ""},
	{"subject", ""},
}

// name is a column's, taken apart: "Speed 3 [km/h]" has the stem "Speed", the car "3" and the unit "km/h".
type name struct {
	stem, car, unit string
	// meaning is nil for an unknown word. The lower its rank, the likelier it is meant.
	meaning *meaning
	word    string
	rank    int
}

func parseName(text string) name {
	var n name
	text, n.unit = splitUnit(numeral.Narrow(text))
	n.stem = text
	numbers := strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsDigit(r) })
	if len(numbers) > 1 {
		return n
	}
	if len(numbers) == 1 {
		n.car = numbers[0]
		n.stem = strings.Trim(strings.Join(strings.Fields(strings.Replace(text, n.car, "", 1)), " "), " _.-#")
	}
	n.lookUp(strings.ToLower(strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }), "")), 0)
	switch {
	case n.meaning == nil:
	case n.meaning.role == gap && timeUnits.has(n.unit): // a time headway
		n.meaning = nil
	case n.meaning.role == identity && n.car != "" && speedUnits.has(n.unit):
		n.lookUp("speed", 1)
	case n.meaning.role == identity && n.car != "" && n.word != "id": // "car 3" heads that car's positions
		n.lookUp("position", 1)
	}
	return n
}

// lookUp sets the meaning of some letters, which may have up to two affixes.
func (n *name) lookUp(letters string, stripped int) bool {
	const mostAffixes, perMeaning, perAffix = 2, 1000, 100
	for i, m := range vocabulary {
		if at := slices.Index(strings.Fields(m.words), letters); at >= 0 {
			n.meaning, n.word, n.rank = m, letters, i*perMeaning+stripped*perAffix+at
			return true
		}
	}
	for _, affix := range affixes {
		for _, rest := range [...]string{strings.TrimPrefix(letters, affix[0]), strings.TrimSuffix(letters, affix[0])} {
			if rest != letters && stripped < mostAffixes && n.lookUp(rest, stripped+1) {
				n.car = affix[1] + n.car
				return true
			}
		}
	}
	return false
}

// splitUnit takes a unit off a name, as in "x [m]", "x (m)", "x/m", "x in m" and "x_m".
func splitUnit(text string) (rest, unit string) {
	text = strings.TrimRight(strings.TrimSpace(text), "._") // R and MATLAB turn brackets into these
	if open := strings.IndexAny(text, "[("); open > 0 {
		unit, after, _ := strings.Cut(strings.ReplaceAll(text[open+1:], "]", ")"), ")")
		if !isNumber(unit) {
			return strings.TrimSpace(text[:open] + after), strings.TrimSpace(unit)
		}
	}
	for i, r := range text {
		if i > 0 && strings.ContainsRune("/_ ,.", r) && isUnit(text[i+1:]) && !namesOnlyACar(text[:i]) {
			return strings.TrimRight(strings.TrimSuffix(text[:i], " in"), " ,._"), strings.TrimSpace(text[i+1:])
		}
	}
	return text, ""
}

// namesOnlyACar tells that the s of "car1_s" is no unit.
func namesOnlyACar(text string) bool {
	word := strings.ToLower(strings.TrimRight(text, "0123456789_ "))
	return slices.ContainsFunc(affixes, func(affix [2]string) bool { return affix[0] == word })
}

// nameCars gives a meaning to columns such as "Audi_x" and "pos_AV", whose cars have names and not numbers.
// A name counts only if it has a position, or a speed where nothing has one, so "speed_limit" stays unknown.
func nameCars(names []name, header []string) {
	found, placed, bare := make([]name, len(names)), map[string]bool{}, map[role]bool{}
	for i, n := range names {
		if n.meaning != nil {
			found[i] = n
		} else {
			found[i] = splitCar(header[i])
		}
		if m := found[i].meaning; m != nil {
			placed[found[i].car] = placed[found[i].car] || m.role == place
			bare[m.role] = bare[m.role] || found[i].car == ""
		}
	}
	anyPlaced := slices.Contains(slices.Collect(maps.Values(placed)), true)
	for i, n := range found {
		if n.meaning != nil && (placed[n.car] && !bare[place] || !anyPlaced && !bare[speed]) {
			names[i] = n
		}
	}
}

func splitCar(text string) name {
	text, unit := splitUnit(text)
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" _.-:", r) })
	if len(words) < 2 {
		return name{}
	}
	last := len(words) - 1
	for _, split := range [...][2]string{{words[last], strings.Join(words[:last], " ")}, {words[0], strings.Join(words[1:], " ")}} {
		if n := parseName(split[0]); n.meaning != nil && n.car == "" && n.meaning.role >= place && n.meaning.role <= gap {
			n.car, n.unit = split[1], unit
			return n
		}
	}
	return name{}
}
