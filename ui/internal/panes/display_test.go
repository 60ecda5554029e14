package panes

import (
	"slices"
	"strings"
	"testing"

	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
	"ringroad/ui/internal/sessiontest"
)

func TestAxesHoldStillDuringADrag(t *testing.T) {
	for view, panes := range Views() {
		s, worker := sessiontest.Open(t, "n=5&L=10&view="+view)
		for _, pane := range panes {
			if view != scenario.ViewOnset && pane.ID != "bifurcation" && pane.ID != "loop" {
				continue
			}
			d := Display{Pane: pane}
			d.Draw(request(s))
			worker.Finish()
			before := d.Draw(request(s)).Figure
			s.Drag(true)
			s.Input(scenario.Changes{"delay": 0, "L": 24, "v0": 2})
			d.Draw(request(s))
			worker.Finish()
			if f := d.Draw(request(s)).Figure; f.Y != before.Y || f.X != before.X && pane.ID != "spacetime" {
				t.Errorf("%s: from %v, %v to %v, %v", pane.ID, before.X, before.Y, f.X, f.Y)
			}
			s.Drag(false)
			s.Undo()
		}
	}
}

func TestTheUnstableRegionLooksSmallerWithoutADelay(t *testing.T) {
	s, _ := sessiontest.Open(t, "")
	d := Display{Pane: hopfPane()}
	tip := func(style figure.Style) float64 {
		f := d.Draw(request(s)).Figure
		line := f.Lines[slices.IndexFunc(f.Lines, func(line figure.Path) bool { return line.Style == style })]
		return f.Y.Share(extreme(line.Points, true).Y)
	}
	s.Compare(true)
	before := tip(figure.Boundary)
	s.Input(scenario.Changes{"delay": 0})
	if now, ghost := tip(figure.Boundary), tip(figure.Ghost); now > before/2 || ghost != before {
		t.Errorf("the tip went from %v to %v, and its ghost is at %v", before, now, ghost)
	}
	if key := d.Draw(request(s)).Key; key[len(key)-1].Text != "before: τ\u00a0=\u00a00.4" {
		t.Errorf("got %v", key)
	}
	if s.Compare(false); d.Draw(request(s)).Figure.Uses(figure.Ghost) {
		t.Error("the ghost stays")
	}
}

func TestTheRulerAndThePointerReadInTheUnitsOnShow(t *testing.T) {
	s, _ := sessiontest.Open(t, "law=idm")
	d := Display{Pane: spaceTimePane()}
	c := d.Draw(request(s))
	c.Ruler.Press(figure.Point{X: -40, Y: 150})
	c.Ruler.Press(figure.Point{X: -20, Y: 50})
	if caption := d.Draw(request(s)).Caption; !strings.Contains(caption, "18\u00a0km/h, backwards") {
		t.Errorf("got %q", caption)
	}
	x, y := c.Figure.Frame(paneSize).Pixel(figure.Point{X: -30, Y: 100})
	if pick := c.PickAt(paneSize, x, y); pick.Text != "Time from now: −30\u00a0s · Position on the ring: 100\u00a0m" {
		t.Errorf("got %q", pick.Text)
	}
}
