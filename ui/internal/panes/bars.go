package panes

import "ringroad/ui/internal/figure"

// barPair is a row that compares two values. One that is not positive has no bar.
type barPair struct {
	text          string
	first, second float64
}

// drawBarPairs gives each row its own scale, on which the larger value fills the width.
func drawBarPairs(pairs []barPair, first, second string) Content {
	const bar, margin = 0.2, 0.06 // of a row
	f := &figure.Figure{X: figure.Axis{Label: "Share of the larger (%)", Max: 100}, Y: figure.Axis{Max: float64(len(pairs))}}
	content := Content{Figure: f, Key: []KeyEntry{{figure.BeforeBar, first}, {figure.AfterBar, second}}}
	draw := func(style figure.Style, bottom, value, other float64) {
		share := 100.0
		if other > value {
			share *= value / other
		}
		if value > 0 {
			f.Rectangle(style, figure.Point{Y: bottom}, figure.Point{X: share, Y: bottom + bar})
		}
	}
	for i, pair := range pairs {
		bottom := float64(len(pairs)-1-i) + margin
		draw(figure.AfterBar, bottom, pair.second, pair.first)
		draw(figure.BeforeBar, bottom+bar, pair.first, pair.second)
		f.Label(figure.RowTitle, figure.Point{Y: bottom + 2*bar}, pair.text)
		content.Summary += pair.text + ". "
	}
	return content
}
