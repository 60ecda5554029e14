package panes

import (
	"strings"
	"time"

	"ringroad/internal/numeral"
	"ringroad/internal/units"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/live"
)

var chainPane = &Pane{
	ID: "chain", Heading: Heading{"Who brakes hardest?", "One brake, passed from driver to driver"},
	Refresh: 60 * time.Millisecond, Draw: drawChain,
}

// drawChain has a column for each car behind the one that was braked, as high as the speed that it lost.
func drawChain(r Request) Content {
	const halfWidth, headroom = 0.36, 1.15
	dips, system := r.Run.Chain(), r.System()
	f := &figure.Figure{
		X: figure.Axis{Label: "Places behind the car that braked", Min: -0.6, Max: live.ChainCars - 0.4},
		Y: figure.Axis{Label: "Speed lost", Unit: units.Speed, Max: r.Scenario.FullSpeed() / 6},
	}
	if dips == nil {
		f.Label(figure.Caption, figure.Point{X: f.X.At(0.5), Y: f.Y.At(0.5)}, "Nobody has braked yet")
		return Content{Figure: f, Caption: "Each column will be one driver.", Summary: "Nobody has braked yet."}
	}
	for _, dip := range dips {
		if headroom*dip.Lost() > f.Y.Max {
			f.Y.Max = numeral.FineCeil(headroom * dip.Lost())
		}
	}
	var losses []string
	for i, dip := range dips {
		x, lost := float64(i), dip.Lost()
		if lost < f.Y.Max/50 {
			continue
		}
		left, right := x-halfWidth, x+halfWidth
		f.Rectangle(figure.Column, figure.Point{X: left}, figure.Point{X: right, Y: lost})
		f.Label(figure.Caption, figure.Point{X: x, Y: lost + f.Y.Max/16}, system.Number(units.Speed, lost, 2))
		losses = append(losses, system.Say(units.Speed, lost, 2))
	}
	return Content{
		Figure: f, Caption: "Each column is one driver. The first is the one that braked.",
		Summary: "The car that braked, and those behind it, have lost in turn: " + strings.Join(losses, ", ") + ".",
	}
}
