package panes

import (
	"fmt"

	"ringroad/analysis"
	"ringroad/analysis/triggers"
	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/session"
)

// jamLine adds a jam's constants to the fundamental diagram (Helbing and Moussaid 2009, fig. 5).
type jamLine struct{ task session.Task[jobs.JamLine] }

// of returns the jam of the formulas and the measured one, where each exists and has no cars that collide or reverse.
func (l *jamLine) of(r Request) (formula, measured *triggers.Jam) {
	s := r.Scenario
	if s.Eps > 0 || !s.EqualDrivers() || s.N > triggers.MostScannedCars {
		l.task.Stop()
	} else {
		l.task.Want(r.Session, jobs.JamLineJob, scenario.OfAnyLength(s.Model), nil)
		if !l.task.Stale && l.task.Err == nil {
			measured = l.task.Result.Jam
		}
	}
	if formulas, apply := triggers.FormulasFor(s.Model); apply {
		formula = new(formulas.Jam())
	}
	physical := func(jam *triggers.Jam) *triggers.Jam {
		const slack = 1e-3 // of the speed outside
		if jam != nil && (jam.JamHeadway <= s.CarLength || jam.JamSpeed < -slack*jam.FreeSpeed) {
			return nil
		}
		return jam
	}
	return physical(formula), physical(measured)
}

// drawJamLine draws the line of the formulas or else the measured one, and marks the measured ends.
func drawJamLine(content *Content, s scenario.Scenario, formula, measured *triggers.Jam, awaited bool) {
	f, shown, source := content.Figure, formula, "formula"
	if shown == nil {
		shown, source = measured, "measured"
	}
	content.Busy = content.Busy || awaited
	// The key stays while a drag waits for the worker, so that the plot keeps its size.
	if shown != nil || awaited {
		content.Key = append(content.Key, KeyEntry{figure.Predicted, "jam line, " + source}, KeyEntry{figure.Drop, "capacity drop"})
	}
	if formula != nil {
		content.Key = append(content.Key, KeyEntry{figure.JamMark, "measured"})
	}
	if shown == nil {
		return
	}
	ends := func(jam *triggers.Jam) (out, in figure.Point) {
		return figure.Point{X: 1 / jam.FreeHeadway, Y: jam.Outflow}, figure.Point{X: 1 / jam.JamHeadway, Y: jam.JamSpeed / jam.JamHeadway}
	}
	out, in := ends(shown)
	peak := figure.Point{X: analysis.Capacity(s.Model).Density, Y: shown.Capacity}
	f.Line(figure.Predicted, out, in)
	f.Line(figure.Drop, peak, figure.Point{X: peak.X, Y: out.Y})
	describe := func(source string, jam *triggers.Jam) string {
		return fmt.Sprintf(
			"%s: outflow %s, capacity drop %s, jam density %s, front speed %s. ",
			source,
			s.System().Say(units.Flow, jam.Outflow, 4),
			s.System().Say(units.Flow, jam.CapacityDrop, 3),
			s.System().Say(units.Density, 1/jam.JamHeadway, 4),
			s.System().Say(units.Speed, jam.FrontSpeed, 4),
		)
	}
	var text string
	if formula != nil {
		text = describe("Formula", formula)
	}
	if measured != nil {
		text += describe("Measured", measured)
		measuredOut, measuredIn := ends(measured)
		f.Symbol(figure.JamMark, measuredOut)
		f.Symbol(figure.JamMark, measuredIn)
	}
	content.Summary += " " + text
	content.Pick = pickAmong([]Pick{{At: out, Text: text}, {At: in, Text: text}, {At: peak, Text: text}})
}
