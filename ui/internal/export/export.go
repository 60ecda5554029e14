// Package export writes figures and records as CSV, in the units on show.
//
// The last column holds the scenario's link, in the first row only, so that any CSV reader takes the file.
package export

import (
	"io"
	"math"
	"strconv"
	"strings"

	"ringroad/internal/recording"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
)

// Without this, Excel reads a file in the system's code page, and garbles α and λ.
const byteOrderMark = "\ufeff"

type column struct {
	name string
	unit units.Quantity
}

// table writes rows of text and then numbers. It keeps the first error.
type table struct {
	to      io.Writer
	system  units.System
	numbers []column
	link    string
	line    []byte
	err     error
}

func newTable(to io.Writer, system units.System, link string, texts []string, numbers ...column) *table {
	t := &table{to: to, system: system, numbers: numbers, link: "link"}
	for _, c := range numbers {
		texts = append(texts, system.Heading(c.name, c.unit))
	}
	_, t.err = io.WriteString(to, byteOrderMark)
	t.row(texts)
	t.link = link
	return t
}

// quoted writes text as a cell. A label may come from someone else's
// link or file, so an apostrophe keeps a spreadsheet from running it as a formula of its own.
func quoted(text string) string {
	if strings.IndexAny(text, "=+-@\t\r") == 0 {
		text = "'" + text
	}
	if !strings.ContainsAny(text, ",\"\r\n;") {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

func (t *table) row(texts []string, values ...float64) {
	t.line = t.line[:0]
	for _, text := range texts {
		t.line = append(append(t.line, quoted(text)...), ',')
	}
	for i, value := range values {
		t.line = append(strconv.AppendFloat(t.line, value*t.system.Factor(t.numbers[i].unit), 'g', 10, 64), ',')
	}
	t.line, t.link = append(append(t.line, quoted(t.link)...), '\r', '\n'), ""
	if t.err == nil {
		_, t.err = t.to.Write(t.line)
	}
}

// Figure writes every point of a figure's lines and dots. A series is named by its entry in names, or else by its style.
// Parts count the unbroken pieces of line.
func Figure(to io.Writer, f *figure.Figure, names map[figure.Style]string, link string) error {
	t := newTable(to, f.Units, link, []string{"series", "part"}, column{f.X.Label, f.X.Unit}, column{f.Y.Label, f.Y.Unit})
	part := 0
	point := func(style figure.Style, p figure.Point) {
		name, named := names[style]
		if !named {
			name = string(style)
		}
		if math.IsNaN(p.X+p.Y) || math.IsInf(p.X+p.Y, 0) {
			part++
		} else {
			t.row([]string{name, strconv.Itoa(part)}, p.X, p.Y)
		}
	}
	for _, line := range f.Lines {
		part++
		for _, p := range line.Points {
			point(line.Style, p)
		}
	}
	part = 0
	for _, dots := range [...][]figure.Dot{f.Dots, f.Symbols, f.Markers} {
		for _, dot := range dots {
			point(dot.Style, dot.At)
		}
	}
	return t.err
}

// Trajectories writes every car at every sample over which the flow on screen is averaged. Positions are not wrapped.
func Trajectories(to io.Writer, run *live.Run, system units.System, link string) error {
	t := newTable(
		to,
		system,
		link,
		nil,
		column{"time", units.Time},
		column{"car", 0},
		column{"position", units.Length},
		column{"speed", units.Speed},
		column{"headway", units.Length},
		column{"ring length", units.Length},
	)
	record := run.Record
	for i := min(record.From(run.MeasuredFrom()), record.Len()-1); i < record.Len(); i++ {
		s := record.At(i)
		for car, place := range s.Places {
			t.row(nil, s.Time, float64(car), (s.Laps+float64(place))*s.Length, float64(s.Speeds[car]), s.Headway(car), s.Length)
		}
	}
	return t.err
}

// Detector writes the detector's latest passages.
func Detector(to io.Writer, run *live.Run, system units.System, link string) error {
	t := newTable(
		to,
		system,
		link,
		nil,
		column{"time", units.Time},
		column{"car", 0},
		column{"speed", units.Speed},
		column{"headway", units.Length},
		column{"density", units.Density},
		column{"flow", units.Flow},
	)
	for _, p := range run.Passages {
		t.row(nil, p.Time, float64(p.Car), p.Speed, p.Headway, p.Density(), p.Flow())
	}
	return t.err
}

// Recording writes every car at every sample. It has no ring length if the road is open.
func Recording(to io.Writer, rec *recording.Recording, system units.System, link string) error {
	numbers := []column{{"time", units.Time}, {"position", units.Length}, {"speed", units.Speed}, {"ring length", units.Length}}
	if !rec.Ring() {
		numbers = numbers[:3]
	}
	t := newTable(to, system, link, []string{"car"}, numbers...)
	for i := range rec.Samples() {
		for _, car := range rec.Cars {
			t.row([]string{car.Name}, []float64{rec.Step * float64(i), car.X[i], car.V[i], rec.L}[:len(numbers)]...)
		}
	}
	return t.err
}
