package panes

import (
	"math"
	"slices"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

// Control is a menu, or a button if it has no options.
type Control struct {
	Label   string
	Options []string
	Chosen  int
	Do      func(option int)
	// Leading marks the button that most visitors should press.
	Leading bool
}

// menu returns the menu of a parameter's choices.
func (r Request) menu(key string) Control {
	p := r.Scenario.Param(key)
	menu := Control{Label: p.Label, Do: func(i int) { r.Input(scenario.Changes{key: scenario.Typed(p.Choices[i].Value)}) }}
	for i, choice := range p.Choices {
		menu.Options = append(menu.Options, choice.Label)
		if choice.Value == p.Text(r.Scenario) {
			menu.Chosen = i
		}
	}
	return menu
}

// Pick is a point that says something when pointed at, and may do something when clicked.
type Pick struct {
	At   figure.Point
	Text string
	Do   func()
	// Bare means that nothing is there but the axes' values.
	Bare bool
}

// fingertip is how many pixels a press may be off.
const fingertip = 16

func pickAmong(picks []Pick) func(figure.Frame, float64, float64) *Pick {
	return func(frame figure.Frame, x, y float64) *Pick { return nearestPick(picks, frame, x, y, fingertip) }
}

func nearestPick(picks []Pick, frame figure.Frame, x, y, within float64) (found *Pick) {
	for i := range picks {
		px, py := frame.Pixel(picks[i].At)
		if distance := math.Hypot(px-x, py-y); distance < within {
			found, within = &picks[i], distance
		}
	}
	return found
}

// KeyEntry names a style.
type KeyEntry struct {
	Style figure.Style
	Text  string
}

// keyOf keeps the entries that a figure needs.
func keyOf(f *figure.Figure, entries []KeyEntry) []KeyEntry {
	return slices.DeleteFunc(entries, func(e KeyEntry) bool { return !f.Uses(e.Style) })
}
