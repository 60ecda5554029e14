package export

import (
	"encoding/csv"
	"math"
	"strconv"
	"strings"
	"testing"

	"ringroad/internal/modeltest"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/sessiontest"
)

func rowsOf(text *strings.Builder) [][]string {
	return modeltest.Must(csv.NewReader(strings.NewReader(text.String())).ReadAll())
}

func number(text string) float64 { return modeltest.Must(strconv.ParseFloat(text, 64)) }

func TestFlowFromTheTrajectoriesIsTheFlowOnScreen(t *testing.T) {
	for link, perHour := range map[string]float64{"drivers=0:0.8:0.6;3:1.1:1": 1, "units=real&eps=0.2": 3600} {
		s, _ := sessiontest.Open(t, link)
		sessiontest.Skip(s, 300)
		s.Input(scenario.Changes{"L": 47})
		sessiontest.Skip(s, 120)
		var text strings.Builder
		if err := Trajectories(&text, s.Run, s.Scenario.System(), s.Scenario.Link()); err != nil {
			t.Fatal(err)
		}
		rows, cars, covered := rowsOf(&text), s.Scenario.N, 0.0
		for car := range cars {
			covered += number(rows[len(rows)-cars+car][2]) - number(rows[1+car][2])
		}
		got := perHour * covered / number(rows[1][5]) / (number(rows[len(rows)-1][0]) - number(rows[1][0]))
		if want := s.Run.Record.Averages(s.Run.MeasuredFrom()).Flow * s.Scenario.System().Factor(units.Flow); math.Abs(got/want-1) > 2e-4 || rows[1][6] != s.Scenario.Link() {
			t.Errorf("%s: flow %v, want %v; %v", link, got, want, rows[:2])
		}
	}
}

func TestTheDetectorsRecordHasUnits(t *testing.T) {
	s, _ := sessiontest.Open(t, "L=66&kick=0&units=real&metres=10&seconds=2")
	sessiontest.Skip(s, 20)
	var text strings.Builder
	if err := Detector(&text, s.Run, s.Scenario.System(), "here"); err != nil {
		t.Fatal(err)
	}
	rows := rowsOf(&text)
	if strings.Join(rows[0], "|") != "\ufefftime (s)|car|speed (km/h)|headway (m)|density (veh/km)|flow (veh/h)|link" ||
		math.Abs(number(rows[1][2])-16) > 1e-6 || math.Abs(number(rows[1][5])-16*1000.0/30) > 1e-4 {
		t.Errorf("got %v", rows[:2])
	}
}

func TestAFigureKeepsItsBreaksAndNames(t *testing.T) {
	f := &figure.Figure{X: figure.Axis{Label: "Growth rate, Re λ", Unit: units.Rate}, Y: figure.Axis{Label: "y"}}
	f.Line(figure.Stable, figure.Point{X: 1, Y: 2}, figure.Point{Y: math.Inf(1)}, figure.Point{X: 3, Y: 4})
	f.Mark(figure.Here, figure.Point{X: 5, Y: 6})
	var text strings.Builder
	err := Figure(&text, f, map[figure.Style]string{figure.Stable: "flow"}, "#v=1")
	if want := "\ufeffseries,part,\"Growth rate, Re λ (model units)\",y,link\r\nflow,1,1,2,#v=1\r\nflow,2,3,4,\r\nhere,0,5,6,\r\n"; text.String() != want || err != nil {
		t.Errorf("got %q, %v", text.String(), err)
	}
}

func TestALabelFromAFormulaStaysText(t *testing.T) {
	f := &figure.Figure{X: figure.Axis{Label: "=1+1"}, Y: figure.Axis{Label: "@a,b"}}
	var text strings.Builder
	if err := Figure(&text, f, nil, ""); err != nil || !strings.Contains(text.String(), `,'=1+1,"'@a,b",`) {
		t.Errorf("got %q, %v", text.String(), err)
	}
}

func TestSavedTrajectoriesAreReadBack(t *testing.T) {
	for link, metres := range map[string]float64{"": 1, "units=real": 5.23, "law=idm&start=jam": 1} {
		s, worker := sessiontest.Open(t, link)
		sessiontest.Skip(s, 400)
		want, length := s.Run.Record.Averages(s.Run.MeasuredFrom()).Speed*s.Scenario.System().Factor(units.Speed), s.Scenario.L*metres
		var text strings.Builder
		if err := Trajectories(&text, s.Run, s.Scenario.System(), s.Scenario.Link()); err != nil {
			t.Fatal(err)
		}
		for range 2 { // the second file is saved from the recording
			sessiontest.Load(s, text.String())
			if worker.Finish(); s.Problem != nil || s.Opening != nil {
				t.Fatal(link, s.Problem, s.Opening)
			}
			rec := s.Recording()
			if got := rec.Summarise().MeanSpeed * s.Scenario.System().Factor(units.Speed); math.Abs(got/want-1) > 0.002 || math.Abs(rec.L/length-1) > 1e-6 || rec.ModelUnits != (link == "") {
				t.Errorf("%q: mean speed %v on %v, want %v on %v", link, got, rec.L, want, length)
			}
			rec.Cars[0].Name = `=1+1,"x"`
			text.Reset()
			if err := Recording(&text, rec, s.Scenario.System(), ""); err != nil || rowsOf(&text)[1][0] != `'=1+1,"x"` {
				t.Errorf("%v, %.100s", err, text.String())
			}
		}
	}
}
