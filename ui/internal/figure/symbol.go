package figure

import "strings"

// The styles of symbols. Each has a shape of its own, so that colour is never the only cue.
const (
	HopfMark       Style = "hopf-mark"
	FoldMark       Style = "fold-mark"
	DoublingMark   Style = "doubling-mark"
	TorusMark      Style = "torus-mark"
	BeyondMark     Style = "beyond-mark"
	JamMark        Style = "jam-mark"
	FixedMark      Style = "fixed-mark"
	DegenerateMark Style = "degenerate-mark"
)

const cross = "m-4 -4l8 8m0 -8l-8 8"

// outlines are SVG path data, relative to the symbol's centre.
var outlines = map[Style]string{
	HopfMark:       "m0 -5v10m-4.3 -7.5l8.6 5m0 -5l-8.6 5",
	FoldMark:       cross,
	DoublingMark:   "m0 -5l5 8.5h-10z",
	TorusMark:      "m-3.5 -3.5h7v7h-7z",
	BeyondMark:     "m0 -5v10m-5 -5h10",
	JamMark:        "m-3 -3h6v6h-6z",
	FixedMark:      "m0 -6l6 6l-6 6l-6 -6z",
	DegenerateMark: "m0 -5l5 5l-5 5l-5 -5z",
}

// Symbol marks a special point with the shape of a style.
func (f *Figure) Symbol(style Style, at Point) {
	f.Symbols = append(f.Symbols, Dot{At: at, Style: style})
}

// Uses reports whether anything in the figure has a style.
func (f *Figure) Uses(style Style) bool {
	for _, paths := range [...][]Path{f.Areas, f.Lines} {
		for _, path := range paths {
			if path.Style == style {
				return true
			}
		}
	}
	for _, dots := range [...][]Dot{f.Dots, f.Symbols, f.Markers} {
		for _, dot := range dots {
			if dot.Style == style {
				return true
			}
		}
	}
	return false
}

// Swatch returns a sample of a style for a key, 16 by 12 pixels.
func Swatch(style Style) []Shape {
	if !strings.HasSuffix(string(style), "-region") {
		return []Shape{strokeSwatch(style)}
	}
	unit := Axis{Max: 1}
	p := &pen{frame: Frame{unit, unit, Box{Width: 16, Height: 12}}}
	return p.area(Path{style, []Point{{0, 0}, {1, 0}, {1, 1}, {0, 1}}})
}

func strokeSwatch(style Style) Shape {
	switch style {
	case Here:
		return Shape{Class: "symbol " + string(style), Data: "M3.5 6a4.5 4.5 0 0 0 9 0a4.5 4.5 0 0 0 -9 0"}
	case Swept, Recorded:
		return Shape{Class: "dot " + string(style), Data: "M3 8h0M8 4h0M13 7h0", Width: 4}
	case Live, Growing:
		return Shape{Class: "dot " + string(style), Data: "M8 6h0", Width: 9}
	}
	if outline, isSymbol := outlines[style]; isSymbol {
		return Shape{Class: "symbol " + string(style), Data: "M8 6" + outline}
	}
	return Shape{Class: "line " + string(style), Data: "M0 6h16"}
}
