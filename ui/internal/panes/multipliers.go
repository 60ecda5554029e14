package panes

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/figure"
)

// The plot grows to hold multipliers up to this modulus. Larger ones are marked on its edge.
const furthestMultiplier = 2

func (v *wavesView) multipliersPane() *Pane {
	draw := func(r Request) Content {
		return v.withChosen(r, func(chosen *jobs.Chosen) Content { return drawMultipliers(r, chosen) })
	}
	return &Pane{ID: "multipliers", Heading: Heading{"Does this wave last?", "Floquet multipliers"}, Draw: v.where(draw)}
}

func drawMultipliers(r Request, chosen *jobs.Chosen) Content {
	if chosen.Failure != "" {
		return Content{Instead: "No result: " + chosen.Failure + "."}
	}
	stability := chosen.Stability
	if stability == nil {
		f, _ := plotMultipliers(r.Size, nil, 0, "")
		return Content{Figure: f, Busy: true, Caption: "Finding the multipliers…", Summary: "The multipliers are being computed."}
	}
	f, picks := plotMultipliers(r.Size, stability.Multipliers, stability.Unstable, "μ")
	push := func(multiplier, way int) {
		r.Restart(scenario.Changes{"start": scenario.StartWave, "wave": chosen.Rank, "multiplier": multiplier, "push": way})
	}
	var pushable []int // one of each conjugate pair
	for i, parts := range stability.Multipliers[:stability.Unstable] {
		picks[i].Text, picks[i].Do = picks[i].Text+" Click to push the ring along it, and again for the other way.", func() { push(i, r.nextWay(i)) }
		if parts[1] >= 0 {
			pushable = append(pushable, i)
		}
	}
	caption := describeMultipliers(stability)
	content := Content{
		Figure:  f,
		Caption: caption,
		Summary: caption,
		Pick:    pickAmong(picks),
		Key:     keyOf(f, []KeyEntry{{figure.BeyondMark, "beyond the plot"}}),
	}
	if len(pushable) > 0 {
		menu := Control{Label: scenario.Lookup("multiplier").Label, Chosen: max(slices.Index(pushable, r.Scenario.Multiplier), 0)}
		for _, i := range pushable {
			menu.Options = append(menu.Options, "μ = "+spellMultiplier(complex(stability.Multipliers[i][0], stability.Multipliers[i][1]), 5))
		}
		menu.Do = func(i int) { r.Input(scenario.Changes{"multiplier": pushable[i]}) }
		content.Controls = []Control{
			menu,
			{Label: "Push +", Do: func(int) { push(pushable[menu.Chosen], 1) }},
			{Label: "Push −", Do: func(int) { push(pushable[menu.Chosen], -1) }},
		}
	}
	return content
}

// plotMultipliers draws multipliers, of which the first so many are unstable, with a pick for each.
func plotMultipliers(size figure.Size, multipliers [][2]float64, unstable int, name string) (f *figure.Figure, picks []Pick) {
	reach := 1.25
	for _, parts := range multipliers {
		if modulus := math.Hypot(parts[0], parts[1]); modulus <= furthestMultiplier {
			reach = max(reach, modulus)
		}
	}
	f = unitCircle(size.Plot(), reach)
	for i, parts := range multipliers {
		value := complex(parts[0], parts[1])
		dot := figure.Dot{
			At:     figure.Point{X: real(value), Y: imag(value)},
			Style:  figure.Fading,
			Radius: min(2.5+2*min(cmplx.Abs(value), 1), rootRadius(len(multipliers))),
		}
		if i < unstable {
			dot.Style = figure.Growing
		}
		if beyond := max(math.Abs(dot.At.X)/f.X.Max, math.Abs(dot.At.Y)/f.Y.Max) / 0.93; beyond > 1 {
			dot.At = figure.Point{X: dot.At.X / beyond, Y: dot.At.Y / beyond}
			f.Symbol(figure.BeyondMark, dot.At)
		} else {
			f.Dots = append(f.Dots, dot)
		}
		picks = append(picks, Pick{At: dot.At, Text: name + " = " + spellMultiplier(value, 6) + "."})
	}
	tagOverlaps(f, f.Frame(size))
	return f, picks
}

// tagOverlaps writes how many unstable multipliers a dot stands for, where they cover each other.
func tagOverlaps(f *figure.Figure, frame figure.Frame) {
	near := 3 * (f.X.Max - f.X.Min) / frame.Width
	for i, dot := range f.Dots {
		covers := func(other figure.Dot) bool {
			return other.Style == figure.Growing && math.Hypot(other.At.X-dot.At.X, other.At.Y-dot.At.Y) < near
		}
		count := len(f.Dots) - len(slices.DeleteFunc(slices.Clone(f.Dots), covers))
		if count > 1 && slices.IndexFunc(f.Dots, covers) == i {
			f.Label(figure.Tag, figure.Point{X: 0.78 * dot.At.X, Y: 0.78 * dot.At.Y}, fmt.Sprint("×", count))
		}
	}
}

// nextWay reverses a push that has just been made.
func (r Request) nextWay(multiplier int) int {
	if s := r.Scenario; s.Multiplier == multiplier && s.Push == 1 {
		return -1
	}
	return 1
}

// unitCircle returns a figure with equal scales on both axes, so that the circle is round.
func unitCircle(box figure.Box, reach float64) *figure.Figure {
	perPixel := 1.12 * reach / min(box.Width, box.Height)
	f := &figure.Figure{
		X: figure.Axis{Label: "Real part", Min: -perPixel * box.Width, Max: perPixel * box.Width},
		Y: figure.Axis{Label: "Imaginary part", Min: -perPixel * box.Height, Max: perPixel * box.Height},
	}
	var circle []figure.Point
	for _, angle := range (figure.Axis{Max: 2 * math.Pi}).Samples(72) {
		circle = append(circle, figure.Point{X: math.Cos(angle), Y: math.Sin(angle)})
	}
	f.Rectangle(figure.UnstableRegion, figure.Point{X: f.X.Min, Y: f.Y.Min}, figure.Point{X: f.X.Max, Y: f.Y.Max})
	f.Area(figure.StableRegion, circle...)
	f.Line(figure.Boundary, circle...)
	return f
}

func describeMultipliers(s *jobs.Stability) string {
	modulus := math.Hypot(s.Multipliers[0][0], s.Multipliers[0][1])
	switch {
	case s.Unstable > 0:
		return fmt.Sprintf(
			"Unstable: %d outside the circle, up to |μ| = %s. Push, then fast-forward.",
			s.Unstable,
			spellMultiplier(complex(modulus, 0), 5),
		)
	case s.Neutral:
		return fmt.Sprintf("Neutral within accuracy: the largest is on the circle, to ±%.0e.", s.Error)
	default:
		return "Stable: all inside the circle. Each period shrinks a disturbance to " + spellModulus(modulus) + " of its size."
	}
}

func spellMultiplier(value complex128, digits int) string {
	spell := func(part float64) string {
		if size := math.Abs(part); size >= 1e6 || size > 0 && size < 1e-4 {
			return fmt.Sprintf("%.*g", min(digits, 3), part)
		}
		return numeral.Short(part, digits)
	}
	if imag(value) == 0 {
		return spell(real(value))
	}
	digits = min(digits, 4)
	return spell(real(value)) + " ± " + spell(math.Abs(imag(value))) + "i"
}
