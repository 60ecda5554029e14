package reader

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"ringroad/internal/recording"
	"ringroad/internal/recording/recordingtest"
)

func TestDroppedSamplesAreBridgedAndCounted(t *testing.T) {
	text := long(ring, "id,time,position\n", func(s sample) string {
		switch {
		case s.name == "1" && s.t > 10.1 && s.t < 10.7:
			return ""
		case s.name == "6" && math.Abs(s.t-20) < 0.01:
			return "6,20.0,NA"
		case s.name == "11" && math.Abs(s.t-30) < 0.01:
			return "11,30.0,-999"
		}
		return fmt.Sprintf("%s,%.1f,%.3f", s.name, s.t, s.wrapped())
	})
	result, err := read(t, text, nil)
	if err != nil || sameTraffic(result.Recording, ring, 0.03) != nil || result.Notes[0] != "5 dropped samples bridged; the longest hole lasts 0.8 s." {
		t.Errorf("got %v, %v", result.Notes, err)
	}
}

func TestAnAmbiguousFileAsksAndTheAnswerSettlesIt(t *testing.T) {
	rows := func(format string, timeUnit, lengthUnit float64) string {
		return long(ring, "", func(s sample) string { return fmt.Sprintf(format, s.name, s.t/timeUnit, s.wrapped()/lengthUnit) })
	}
	for _, c := range []struct{ text, key, answer string }{
		{"id,frame,x\n" + rows("%s,%.0f,%.3f", 0.2, 1), "frameRate", "5"},
		{"id,time,x\n" + rows("%s,%.0f,%.3f", 0.001, 1), "timeUnit", "ms"},
		{"id,time,x\n" + rows("%s,%.1f,%.1f", 1, 0.01), "lengthUnit", "CM"},
		{"id,time,x [furlongs]\n" + rows("%s,%.1f,%.3f", 1, 1), "lengthUnit", "m"},
		{"id,time,matka\n" + rows("%s,%.1f,%.3f", 1, 1), "position", "matka"},
		{"id,aika,x\n" + rows("%s,%.1f,%.3f", 1, 1), "time", "aika"},
		{"id,time,angle [deg]\n" + rows("%s,%.1f,%.3f", 1, ring.L/360), "L", "130"},
		{"lane,id,time,x\n" + rows("1,%s,%.1f,%.3f", 1, 1) + rows("2,%s,%.1f,%.3f", 1, 2), "part", "lane 1"},
		{strings.Replace(clean, "id,", "kuljettaja,", 1), "car", "kuljettaja"},
		{strings.Replace(clean, "position,speed", "position [m],speed [km/h]", 1), "speedUnit", "m/s"},
		{"id\ttime [ms]\tx\n" + long(ring, "", func(s sample) string {
			return strings.Replace(fmt.Sprintf("%s\t%.0f\t%.3f", s.name, 1000*s.t, s.wrapped()+200), ".", ",", 1)
		}), "decimal", "comma"},
		{wide(ring, "time", ",Anna#b#", func(s sample) string { return fmt.Sprintf(",%.3f", s.wrapped()) }), "position", everyColumn},
	} {
		_, err := read(t, c.text, nil)
		question, asked := errors.AsType[*Question](err)
		if !asked || question.Key != c.key {
			t.Errorf("%.30q: got %v, want a question on %s", c.text, err, c.key)
			continue
		}
		result, err := read(t, c.text, recording.Options{c.key: c.answer})
		if err == nil {
			err = sameTraffic(result.Recording, ring, 0.03)
		}
		if err != nil {
			t.Errorf("%s = %s: %v", c.key, c.answer, err)
		}
	}
}

func TestEachAssumptionCanBeChanged(t *testing.T) {
	first, err := read(t, clean, nil)
	if err != nil {
		t.Fatal(err)
	}
	same := recording.Options{}
	for _, a := range first.Assumptions {
		same[a.Key] = a.Value
	}
	if again, err := read(t, clean, same); err != nil || sameTraffic(again.Recording, ring, 0.002) != nil {
		t.Errorf("with its own assumptions %v as options: %v", same, err)
	}
	open, err := read(t, clean, recording.Options{"order": "9, 4, 11, 6, 1", "ring": "no", "speed": none})
	if err != nil || sameTraffic(open.Recording, platoon, 0.03) != nil {
		t.Errorf("five of its cars as a platoon: %v", err)
	}
	for key, value := range map[string]string{"L": "200", "order": "1, 6, 99", "separator": "tab", "colour": "red", "ring": "perhaps", "encoding": "UTF-16"} {
		if _, err := read(t, clean, recording.Options{key: value}); err == nil {
			t.Errorf("%s = %s is taken", key, value)
		}
	}
}

func TestABadFileIsToldWhatIsWrong(t *testing.T) {
	lines := strings.SplitAfter(clean, "\n")
	replaced := func(line int, text string) string {
		return strings.Join(lines[:line-1], "") + text + strings.Join(lines[line:], "")
	}
	passing := long(platoon, "id,t,x\n", func(s sample) string {
		return fmt.Sprintf("%s,%.1f,%.3f", s.name, s.t, s.x+map[string]float64{"3": s.t}[s.name])
	})
	for want, text := range map[string]string{
		"empty":                 " \n",
		"workbook":              "PK\x03\x04rest",
		"not text":              "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR and much more",
		"JSON":                  `{"format": 2}`,
		"no vehicle":            "<html><p>1, 2</p></html>",
		"no table of numbers":   "Dear reader,\nthis is a letter.",
		"too short":             strings.Join(lines[:61], ""),
		"line 3 has “abc”":      replaced(3, "6,0.0,abc,1\n"),
		"line 900 has 5 cells":  replaced(900, "6,14.8,1,5,1\n"),
		"names 4 columns":       strings.ReplaceAll(clean, ".", ","),
		"does not stay behind":  passing,
		"only one car":          recordingtest.CSV(recordingtest.Platoon(ring, 1)),
		"different rows":        clean + "1,3.0,55.5,1\n",
		"a detector or a chart": "time,car,speed,headway,density,flow\n1,2,3,4,5,6\n2,3,4,5,6,7",
	} {
		if _, err := read(t, text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Read(t.Context(), nil, LargestFile+1, nil, nil); err == nil || !strings.Contains(err.Error(), "limit is 250 MB") {
		t.Errorf("a file too large gives %v", err)
	}
}

func TestCarsThatComeAndGoAreCutToTheirCommonTime(t *testing.T) {
	text := long(platoon, "id,t,x\n", func(s sample) string {
		if s.name == "1" && s.t > 8 || s.name == "5" && s.t < 12 {
			return ""
		}
		return fmt.Sprintf("%s,%.1f,%.3f", s.name, s.t, s.x)
	})
	result, err := read(t, text, nil)
	if err != nil || result.Notes[0] != "Cars come and go, so only 4 of the 5 count, from 12 to 60 s." {
		t.Errorf("got %v, %v", result.Notes, err)
	}
}

func TestWhatIsDoubtfulIsNoted(t *testing.T) {
	pair := recordingtest.Platoon(ring, 2)
	cutIn := "t [s],v [m/s],gap [m]"
	for i := range pair.Samples() {
		s := sampleOf(pair, 0, i)
		cutIn += fmt.Sprintf("\n%.1f,%.3f,%.3f", s.t, s.v, s.head+20*math.Floor(s.t/40))
	}
	numbered := wide(ring, "time", ",car#", func(s sample) string { return fmt.Sprintf(",%.3f", s.wrapped()) })
	renamed := long(ring, "id,t,x\n", func(s sample) string {
		if s.name == "1" && s.t > 40 {
			s.name = "99"
		}
		return fmt.Sprintf("%s,%.1f,%.3f", s.name, s.t, s.wrapped())
	})
	for want, text := range map[string]string{
		"1 jump, the first at 40 s":    cutIn,
		"Not used: “AV”":               strings.Replace(numbered, "car6", "AV", 1),
		"12 of the 13 count, from 0 ":  renamed,
		"these are assumed: s, m, m/s": clean,
		"taken to be open":             recordingtest.CSV(platoon),
	} {
		if result, err := read(t, text, nil); err != nil || !strings.Contains(strings.Join(result.Notes, " "), want) {
			t.Errorf("got %v, %v; want %q", result.Notes, err, want)
		}
	}
}

func TestRowsWithoutTimesAreFrames(t *testing.T) {
	text := long(ring, "id,x\n", func(s sample) string { return fmt.Sprintf("%s,%.3f", s.name, s.wrapped()) })
	result, err := read(t, text, recording.Options{"time": none, "frameRate": "5"})
	if err != nil || sameTraffic(result.Recording, ring, 0.03) != nil {
		t.Error(err)
	}
}

func FuzzParseNumber(f *testing.F) {
	for _, seed := range []string{"-12.5", "0.1", "123456789.12345", "1e3", "1,234.5", ".5"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want, err := strconv.ParseFloat(text, 64)
		if got, ok := parsePlain([]byte(text), '.'); ok && (err != nil || got != want) {
			t.Errorf("got %v, want %v, %v", got, want, err)
		}
	})
}

func FuzzRead(f *testing.F) {
	short := ring.Thinned(25)
	few := recordingtest.Platoon(short, 3)
	f.Add(recordingtest.CSV(few), "", "")
	f.Add(inUTF16(german(wide(few, "Zeit", ",v#,gap#", func(s sample) string { return fmt.Sprintf(",%.1f,%.1f", s.v, s.head) }))), "gapTo", "ahead")
	f.Add(planar(short, "# 0.2 fps\n# id frame x y\n", onAnOval), "L", "130")
	f.Add(planar(few, "id t x y\n", onACircle), "order", "1,2")
	f.Add(long(few, "% l = 130 m\n", func(s sample) string { return fmt.Sprintf("%.1f %.1f", s.wrapped(), s.t) }), "ring", "yes")
	f.Add(`<timestep time="0"><vehicle id="a&amp;" x="1" y='2'/><!-- > -->`, "", "")
	f.Fuzz(func(t *testing.T, text, key, value string) {
		options := recording.Options{}
		if key != "" {
			options[key] = value
		}
		checkMeasurable(t, text, options)
	})
}

// checkMeasurable reports whether a text is read. Whatever is read must be a recording that can be measured.
func checkMeasurable(t *testing.T, text string, options recording.Options) bool {
	result, err := read(t, text, options)
	if err != nil {
		return false
	}
	rec := result.Recording
	s := rec.Summarise()
	sum := s.MeanSpeed + s.Deviation + rec.MeanHeadway() + rec.ShortestHeadway() + rec.Duration()
	if s.JamSpeed != nil {
		sum += *s.JamSpeed
	}
	if len(rec.Cars) < 2 || !(rec.MeanHeadway() > 0) || math.IsNaN(sum) || math.IsInf(sum, 0) {
		t.Errorf("%.300q with %v gives %d cars with %+v", text, options, len(rec.Cars), s)
	}
	return true
}

// Changing bytes seldom gets past the first stages, so these tables are well formed, and only their content is wild.
func TestWildTablesAreReadOrRefused(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	anyOf := func(choices string) string {
		all := strings.Split(choices, "|")
		return all[random.IntN(len(all))]
	}
	columns := []func(car, i float64) float64{
		func(car, i float64) float64 { return 3*i - 9*car + math.Sin(i+car) },
		func(car, i float64) float64 { return math.Mod(3*i+9*car, 40) },
		func(car, i float64) float64 { return 3 + math.Cos(i+car) },
		func(car, i float64) float64 { return 20 * math.Cos(i/5+car) },
		func(car, i float64) float64 { return 20 * math.Sin(i/5+car) },
		func(car, _ float64) float64 { return car },
		func(_, _ float64) float64 { return 0 },
		func(_, _ float64) float64 { return 1e15 * random.NormFloat64() },
	}
	accepted := 0
	for range 1000 {
		cars, samples, holes, isWide := 1+random.IntN(5), 8+random.IntN(25), random.Float64()*float64(random.IntN(3)/2), random.IntN(2) == 0
		var names []string
		var values []func(car, i float64) float64
		for range 1 + random.IntN(3) {
			names, values = append(names, anyOf("x#|x#|y#|v#|gap#|headway#|lon#|lat#|pos# [deg]|ring length|t#")), append(values, columns[random.IntN(len(columns))])
		}
		cells := func(car, i int) (text string) {
			for _, value := range values {
				if text += ","; random.Float64() >= holes {
					text += strconv.FormatFloat(value(float64(car), float64(i)), 'f', 2, 64)
				}
			}
			return text
		}
		text := "t,id," + strings.ReplaceAll(strings.Join(names, ","), "#", "")
		if isWide {
			text = "t"
			for car := range cars {
				text += "," + strings.ReplaceAll(strings.Join(names, ","), "#", strconv.Itoa(car))
			}
		}
		for i := range samples {
			for car := range cars {
				if !isWide {
					text += fmt.Sprintf("\n%d,%d", i, car)
				} else if car == 0 {
					text += fmt.Sprintf("\n%d", i)
				}
				text += cells(car, i)
			}
		}
		key, value, _ := strings.Cut(anyOf("ring=|ring=|ring=yes|ring=no|L=40|order=1,0|order=0|gapTo=behind|speed=none|position=none|smoothing=99|lengthUnit=degrees"), "=")
		if checkMeasurable(t, text, recording.Options{key: value}) {
			accepted++
		}
	}
	if accepted < 50 {
		t.Errorf("only %d were read", accepted)
	}
}
