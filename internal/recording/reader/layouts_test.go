package reader

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"ringroad/internal/recording"
	"ringroad/internal/recording/recordingtest"
)

var (
	ring, _ = recordingtest.Ring(recordingtest.Jam)
	platoon = recordingtest.Platoon(ring, 5)
	clean   = recordingtest.CSV(ring)
)

func read(t testing.TB, text string, options recording.Options) (Result, error) {
	return Read(t.Context(), strings.NewReader(text), int64(len(text)), options, func(float64) {})
}

// sample is one car at one time.
type sample struct {
	name          string
	t, x, v, head float64 // head is the headway, or NaN for a platoon's leader
}

func (s sample) wrapped() float64 { return math.Mod(s.x, ring.L) }

func sampleOf(rec *recording.Recording, car, i int) sample {
	s := sample{rec.Cars[car].Name, rec.Step * float64(i), rec.Cars[car].X[i], rec.Cars[car].V[i], math.NaN()}
	if car < rec.Followers() {
		s.head = rec.Headway(car, i)
	}
	return s
}

// long writes a row for each car and time, one car after another.
func long(rec *recording.Recording, head string, row func(sample) string) string {
	var text strings.Builder
	text.WriteString(head)
	for car := range rec.Cars {
		for i := range rec.Samples() {
			text.WriteString(row(sampleOf(rec, car, i)) + "\n")
		}
	}
	return text.String()
}

// wide writes a row for each time, with the cars from the front. A # in the header's part stands for a car's name.
func wide(rec *recording.Recording, head, part string, cells func(sample) string) string {
	var text strings.Builder
	text.WriteString(head)
	for _, car := range slices.Backward(rec.Cars) {
		text.WriteString(strings.ReplaceAll(part, "#", car.Name))
	}
	for i := range rec.Samples() {
		fmt.Fprintf(&text, "\n%.1f", rec.Step*float64(i))
		for car := range slices.Backward(rec.Cars) {
			text.WriteString(strings.ReplaceAll(cells(sampleOf(rec, car, i)), "NaN", ""))
		}
	}
	return text.String()
}

func inUTF16(text string) string {
	data := []byte{0xff, 0xfe}
	for _, code := range utf16.Encode([]rune(text)) {
		data = append(data, byte(code), byte(code>>8))
	}
	return string(data)
}

func german(text string) string { return strings.NewReplacer(",", ";", ".", ",").Replace(text) }

func onACircle(x float64) complex128 {
	return 300 + 70i + cmplx.Rect(ring.L/(2*math.Pi), -2*math.Pi*x/ring.L)
}

// onAnOval has two straights of a fifth of the lap each, and lies aslant.
func onAnOval(x float64) complex128 {
	straight, radius := ring.L/5, 0.3*ring.L/math.Pi
	along, turn := math.Mod(x, ring.L/2), cmplx.Rect(1, 0.4+math.Pi*math.Floor(2*x/ring.L))
	if along < straight {
		return turn * complex(along-straight/2, -radius)
	}
	return turn * (complex(straight/2, 0) + cmplx.Rect(radius, (along-straight)/radius-math.Pi/2))
}

func planar(rec *recording.Recording, head string, at func(x float64) complex128) string {
	return long(rec, head, func(s sample) string {
		return fmt.Sprintf("%s %.0f %.9f %.9f", s.name, s.t/rec.Step, real(at(s.x)), imag(at(s.x)))
	})
}

func floatingCarData() string {
	text := "<?xml version=\"1.0\"?>\n<!-- <vehicle id=\"none\"/> -->\n<fcd-export>\n"
	for i := range ring.Samples() {
		text += fmt.Sprintf("<timestep time=\"%.2f\">\n", ring.Step*float64(i))
		for _, car := range ring.Cars {
			at := onACircle(car.X[i])
			const vehicle = "  <vehicle id='%s' x=\"%.2f\" y=\"%.2f\" speed=\"%.2f\" pos=\"%.2f\" lane=\"e\"/>\n"
			text += fmt.Sprintf(vehicle, car.Name, real(at), imag(at), car.V[i], math.Mod(car.X[i], ring.L/4))
		}
		text += "</timestep>\n"
	}
	return text + "</fcd-export>"
}

// sameTraffic compares each car's headways and speeds, to within some metres and metres a second.
func sameTraffic(got, want *recording.Recording, within float64) error {
	if len(got.Cars) != len(want.Cars) || got.Samples() != want.Samples() || math.Abs(got.L-want.L) > 4*within || math.Abs(got.Step-want.Step) > 1e-6 {
		return fmt.Errorf("%d cars with %d samples %v apart, on %v", len(got.Cars), got.Samples(), got.Step, got.L)
	}
	least := math.Inf(1)
	for turn := range want.Cars { // a ring has no first car
		squares := 0.0
		for car := range got.Followers() {
			for i := range got.Samples() {
				a, b := sampleOf(got, car, i), sampleOf(want, (car+turn)%len(want.Cars), i)
				squares += (a.head-b.head)*(a.head-b.head) + (a.v-b.v)*(a.v-b.v)
			}
		}
		if off := math.Sqrt(squares / float64(got.Followers()*got.Samples())); off < least {
			least = off
		}
	}
	if !(least <= within) {
		return fmt.Errorf("it is off by %v", least)
	}
	return nil
}

func TestEveryLayoutGivesTheSameTraffic(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	rows := strings.Split(clean, "\n")[1:]
	random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	withSpeeds := func(s sample) string { return fmt.Sprintf(",%.3f,%.2f", s.wrapped(), 3.6*s.v) }
	lapOff := func(laps float64) func(sample) string {
		return func(s sample) string {
			if s.name == ring.Cars[len(ring.Cars)-1].Name {
				s.head += laps * ring.L
			}
			return fmt.Sprintf("%.1f\t%s\t%.3f\t%.3f\t%.3f", s.t, s.name, s.x, s.v, s.head)
		}
	}
	const commented = "# t[s]\tcar\tx[m]\tv[m/s]\theadway[m]\n"
	const peTrack = "# framerate: 5 fps\n# id frame x/m y/m\n"
	numbered := recordingtest.Platoon(ring, len(ring.Cars))
	numbered.L = ring.L
	winding := func(x float64) complex128 { return cmplx.Rect(400, x/400) }
	for name, c := range map[string]struct {
		text   string
		want   *recording.Recording
		within float64
	}{
		"clean":      {clean, ring, 0.002},
		"shuffled":   {"id,time,position,speed\n" + strings.Join(rows, "\n"), ring, 0.002},
		"named cars": {strings.ReplaceAll(wide(ring, "t", ",car#_x,car#_v", withSpeeds), "car6_", "Audi A4_"), ring, 0.005},
		"units in a comment": {long(ring, "# positions (in cm), times in ms\n#ID T X\n", func(s sample) string {
			return fmt.Sprintf("%s %.0f %.1f", s.name, 1000*s.t, 100*s.wrapped())
		}), ring, 0.03},
		"the digits of a clock": {long(ring, "id,time,x\n", func(s sample) string {
			return fmt.Sprintf("%s,%.1f,%.3f", s.name, 101530+s.t+40*math.Floor((s.t+30.01)/60), s.wrapped())
		}), ring, 0.03},
		"a platoon that wraps": {long(platoon, "id,t,x,v\n", func(s sample) string {
			return fmt.Sprintf("%s,%.1f,%.3f,%.3f", s.name, s.t, math.Mod(s.x-platoon.Cars[0].X[0]+450, 500), s.v)
		}), platoon, 0.002},
		"degrees unsaid": {planar(ring, "# 5 Hz\nid frame x y\n", func(x float64) complex128 {
			return complex(11+real(onACircle(x))/111195/0.5, 60+imag(onACircle(x))/111195)
		}), ring, 0.03},
		"a total":           {clean + "Total,108360,234780,8100\n", ring, 0.002},
		"old Mac, capitals": {strings.ToUpper(strings.ReplaceAll(clean, "\n", "\r")), ring, 0.002},
		"title, empty rows": {"\ufeffRun 3,,,\r\nDate,8,10,2019\r\n,,,\r\n" + strings.ReplaceAll(clean, "\n", "\r\n\r\n") + "End", ring, 0.002},
		"quoted commas":     {"\"" + strings.NewReplacer(",", `","`, ".", ",", "\n", "\"\n\"").Replace(clean) + "\"", ring, 0.002},
		"German sheet":      {inUTF16("Kreisfahrt\n\n" + german(wide(ring, "Zeit [s]", ",Position # [m],Geschwindigkeit # [km/h]", withSpeeds))), ring, 0.005},
		"km/h unsaid":       {wide(ring, "t", ",car#_x,car#_v", withSpeeds), ring, 0.005},
		"a row of units": {long(ring, "time;vehicle;pos;v\nms;;cm;mph\n", func(s sample) string {
			return fmt.Sprintf("%.0f;\xe9%s;%.1f;%.3f", 1000*s.t, s.name, 100*s.wrapped(), s.v/0.44704)
		}), ring, 0.002},
		"a clock, backwards": {long(ring, "Timestamp,Name,Position\n", func(s sample) string {
			clock := map[bool]string{true: "2024-05-01T23:59", false: "2024-05-02T00:00"}[s.t < 30]
			return fmt.Sprintf("%s:%04.1fZ,%s,%.4f", clock, math.Mod(s.t+30.001, 60), s.name, ring.L-s.wrapped())
		}), ring, 0.03},
		"noisy blocks": {long(ring, "", func(s sample) string {
			return fmt.Sprintf("  %.2f   %.4f", s.wrapped()+0.1*random.NormFloat64(), s.t)
		}), ring, 0.22},
		"SUMO":                {floatingCarData(), ring, 0.03},
		"an oval":             {planar(ring, peTrack, onAnOval), ring, 0.05},
		"never wrapping":      {long(ring, "id,t,x\n", func(s sample) string { return fmt.Sprintf("%s,%.1f,%.3f", s.name, s.t, s.x) }), ring, 0.05},
		"with headways":       {long(ring, commented, lapOff(0)), ring, 0.002},
		"one a lap too short": {long(ring, commented, lapOff(-1)), ring, 0.05},
		"one a lap too long":  {long(ring, commented, lapOff(1)), ring, 0.002},
		"a ring of gaps":      {wide(numbered, "time", ",speed#,gap#", func(s sample) string { return fmt.Sprintf(",%.3f,%.3f", s.v, s.head-5) }), ring, 0.002},
		"a platoon":           {recordingtest.CSV(platoon), platoon, 0.002},
		"a platoon of gaps":   {wide(platoon, "Time", ",Speed#,Gap#", func(s sample) string { return fmt.Sprintf(",%.3f,%.3f", 3.6*s.v, s.head-5) }), platoon, 0.002},
		"a straight road":     {planar(platoon, peTrack, func(x float64) complex128 { return cmplx.Rect(x, 2) }), platoon, 0.03},
		"a bend":              {planar(platoon, peTrack, winding), platoon, 0.03},
		"on the globe": {planar(platoon, "# 5 Hz\nid frame lon lat\n", func(x float64) complex128 {
			return complex(16+real(winding(x))/111195/0.5, 60+(imag(winding(x))-imag(winding(platoon.Cars[4].X[0])))/111195)
		}), platoon, 0.03},
	} {
		result, err := read(t, c.text, nil)
		if err == nil {
			err = sameTraffic(result.Recording, c.want, c.within)
		}
		if err != nil {
			t.Errorf("%s: %v\n%v", name, err, result.Assumptions)
		}
	}
}

func TestALeaderIsMadeFromTheGap(t *testing.T) {
	pair := recordingtest.Platoon(ring, 2)
	for _, header := range []string{"# t[s]\tv[m/s]\tgap[m]", "t\tv\ts"} {
		text := header + "\n"
		for i := range pair.Samples() {
			s := sampleOf(pair, 0, i)
			text += fmt.Sprintf("%.1f\t%.3f\t%.3f\n", s.t, s.v, s.head-5)
		}
		result, err := read(t, text, nil)
		if err != nil {
			t.Fatal(err)
		}
		leader := result.Recording.Cars[1]
		if err := sameTraffic(result.Recording, pair, 0.002); err != nil || math.Abs(leader.V[150]-pair.Cars[1].V[150]) > 0.03 {
			t.Error(header, err, leader.V[150])
		}
	}
}
