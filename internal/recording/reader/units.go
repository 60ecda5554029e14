package reader

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"ringroad/internal/numeral"
)

// The units that are no plain factor.
const (
	frames      = "frames"
	clockDigits = "hhmmss"
	degrees     = "degrees"
	radians     = "radians"
	modelUnits  = "model units"
)

// unit has a size in metres and seconds, and other spellings.
type unit struct {
	name      string
	size      float64
	spellings string
}

// unitList has the likeliest first.
type unitList []unit

var (
	timeUnits = unitList{
		{"s", 1, "sec secs second seconds sek sekunden"}, {"ms", 1e-3, "msec milliseconds"}, {"min", 60, "minutes"}, {"h", 3600, "hours"},
		{"µs", 1e-6, "us μs"}, {"ns", 1e-9, ""}, {frames, 1, "frame"}, {clockDigits, 1, ""},
	}
	lengthUnits = unitList{
		{"m", 1, "metre metres meter meters"},
		{"cm", 0.01, ""},
		{"ft", 0.3048, "feet foot"},
		{"km", 1000, ""},
		{"mm", 0.001, ""},
		{"miles", 1609.344, "mi mile"},
		{degrees, 1, "deg °"},
		{radians, 1, "rad"},
	}
	speedUnits = unitList{
		{"m/s", 1, "mps ms m_s m/sec ms-1 ms^-1 m.s-1"}, {"km/h", 1 / 3.6, "kmh kph kmph km_h km/hr"}, {"mph", 0.44704, "mi/h"},
		{"ft/s", 0.3048, "ft_s ft/sec"}, {"cm/s", 0.01, "cm_s"},
	}
)

// find returns the unit that a text spells, or nil.
func (list unitList) find(text string) *unit {
	text = strings.ToLower(strings.Join(strings.Fields(text), ""))
	if text == strings.ReplaceAll(modelUnits, " ", "") {
		return &list[0]
	}
	for i, u := range list {
		if text == u.name || slices.Contains(strings.Fields(u.spellings), text) {
			return &list[i]
		}
	}
	return nil
}

func (list unitList) has(text string) bool { return list.find(text) != nil }

func isUnit(text string) bool {
	return timeUnits.has(text) || lengthUnits.has(text) || speedUnits.has(text)
}

// statedUnit returns the unit that a column's name gives or implies, or "".
func statedUnit(n name) string {
	if n.unit == "" && n.meaning != nil {
		return n.meaning.unit
	}
	return n.unit
}

// candidates returns the unit that the options or a column's name state, or else all that it could be.
func (r *reading) candidates(key string, list unitList, n name) unitList {
	if u := list.find(cmp.Or(r.given(key), statedUnit(n))); u != nil {
		return unitList{*u}
	}
	return slices.DeleteFunc(slices.Clone(list), func(u unit) bool { return u.name == degrees || u.name == radians || u.name == "miles" })
}

// chooseUnit takes a guess only if the column's name has no unit. It asks about one that is unknown.
func (r *reading) chooseUnit(key string, list unitList, n name, guess, doubt string) (*unit, error) {
	if stated := statedUnit(n); list.has(stated) && guess != "" {
		guess = list.find(stated).name
	} else if stated != "" && !list.has(stated) {
		guess, doubt = "", fmt.Sprintf("the unit %s of %s is not known", quote(stated), quote(n.stem))
	}
	if statedUnit(n) == "" && r.given(key) == "" && guess != "" {
		r.unitless = append(r.unitless, guess)
	}
	r.modelUnits = r.modelUnits || strings.EqualFold(n.unit, modelUnits)
	names := make([]string, len(list))
	for i, u := range list {
		names[i] = u.name
	}
	chosen, err := r.choose(key, names, guess, doubt)
	return list.find(chosen), err
}

// evidence is what the numbers say about their units, in those of the file and in seconds.
type evidence struct {
	// ratio is that of the speeds which lengths imply to the file's own speeds, or 0 if it is not known.
	ratio float64
	// slack is by what share the ratio may be off, and guessSlack the same if that takes an unusual unit.
	slack, guessSlack float64
	// pace is the mean speed that lengths imply, or else that of the speeds.
	pace float64
}

// toMetres converts lengths and speeds, and returns the size of the file's unit of length.
// Where a unit is not stated, it takes that in which speeds and lengths agree.
func (r *reading) toMetres(cars []*trace, l *layout, of role, e evidence) (float64, error) {
	const fastest = 45 // m/s, on average
	lengths, speeds := r.candidates("lengthUnit", lengthUnits, l.names[of]), r.candidates("speedUnit", speedUnits, l.names[speed])
	lengthGuess, speedGuess, doubt := lengths[0].name, speeds[0].name, ""
	withSpeeds := slices.ContainsFunc(cars, func(car *trace) bool { return car.has(speed) })
	switch {
	case e.ratio > 0:
		lengthGuess, speedGuess = agreeing(lengths, speeds, e)
		doubt = "its speeds disagree with how its lengths change, by a factor of " + numeral.Short(max(e.ratio, 1/e.ratio), 2) +
			". A unit is wrong, or a column, or its times count frames; speeds can also be left out"
	case e.pace > fastest && withSpeeds && len(speeds) > 1:
		speedGuess, doubt = "", "its speeds have no unit, and average "+numeral.Short(e.pace, 2)
	case e.pace > fastest && !withSpeeds && len(lengths) > 1:
		lengthGuess, doubt = "", "its positions have no unit, and change by "+numeral.Short(e.pace, 2)+" a second"
	}
	length, err := r.chooseUnit("lengthUnit", lengthUnits, l.names[of], lengthGuess, doubt)
	if err != nil {
		return 0, err
	}
	pace := &speedUnits[0]
	if withSpeeds {
		if pace, err = r.chooseUnit("speedUnit", speedUnits, l.names[speed], speedGuess, doubt); err != nil {
			return 0, err
		}
		if speedGuess == "" && e.ratio > 0 { // the options do not mend it
			return 0, &Question{"speedUnit", doubt}
		}
	}
	gapUnit := cmp.Or(lengthUnits.find(l.names[gap].unit), length)
	if of == gap {
		gapUnit = length
	}
	for _, car := range cars {
		car.values[place].Scale(length.size)
		car.values[gap].Scale(gapUnit.size)
		car.values[speed].Scale(pace.size)
	}
	return length.size, nil
}

// agreeing returns the likeliest units in which lengths and speeds agree. If none do, that of speed is "".
func agreeing(lengths, speeds unitList, e evidence) (length, speed string) {
	length, least := lengths[0].name, math.Inf(1)
	for i, l := range lengths {
		for j, s := range speeds {
			slack := e.slack
			if i+j > 0 {
				slack = e.guessSlack
			}
			off := math.Abs(math.Log(e.ratio*l.size/s.size)) / slack
			if cost := off + float64(2*i+j)/4; off <= 1 && cost < least {
				length, speed, least = l.name, s.name, cost
			}
		}
	}
	return length, speed
}
