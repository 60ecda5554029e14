package figure

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"ringroad/internal/palette"
)

// Shape is an SVG path.
type Shape struct {
	Class  string
	Data   string
	Colour string // empty leaves it to the style sheet
	Width  float64
}

// Text is an SVG text, in pixels.
type Text struct {
	Class string
	X, Y  float64
	Text  string
}

// Drawing is a figure at one size, as lists of SVG elements. The page keeps its
// elements and changes only what differs, which is what makes a drag cheap.
// Each list is one layer, and they are drawn in the order of the fields.
type Drawing struct {
	Plot           Box
	Paths, Dots    []Shape // clipped to the plot
	Axes           []Shape
	XTicks, YTicks []Text
	Labels         []Text
	Markers        []Shape
}

// Draw lays the figure out. The style sheet gives it its colours.
func (f *Figure) Draw(size Size) Drawing {
	p := &pen{frame: f.Frame(size), data: make([]byte, 0, 4<<10)}
	d := Drawing{Plot: p.frame.Box, Dots: p.dots(f.Dots), Markers: p.dots(f.markersOnThePlot())}
	for _, area := range f.Areas {
		d.Paths = append(d.Paths, p.area(area)...)
	}
	for _, line := range f.Lines {
		d.Paths = append(d.Paths, p.path("line", line))
	}
	for _, symbol := range f.Symbols {
		if p.to('M', symbol.At) {
			d.Dots = append(d.Dots, Shape{Class: "symbol " + string(symbol.Style), Data: p.lift() + outlines[symbol.Style]})
		}
	}
	d.addAxes(p, f.Units)
	for _, label := range f.Labels {
		d.addLabel(p.frame, label)
	}
	return d
}

// markersOnThePlot leaves a marker at the edge if a drag has taken it beyond the axes.
func (f *Figure) markersOnThePlot() []Dot {
	markers := slices.Clone(f.Markers)
	for i, marker := range markers {
		markers[i].At = f.Within(marker.At)
	}
	return markers
}

// Within returns the nearest point of the plot.
func (f *Figure) Within(p Point) Point {
	return Point{min(max(p.X, f.X.Min), f.X.Max), min(max(p.Y, f.Y.Min), f.Y.Max)}
}

func (d *Drawing) addLabel(frame Frame, label Label) {
	const lineHeight, roomForARow = 13, 190
	if label.Style == RowTitle {
		x, y := frame.Pixel(label.At)
		x += 3
		if frame.Width < roomForARow { // such a plot has no ticks on its left
			x = 0
		}
		d.Labels = append(d.Labels, Text{"label " + string(label.Style), math.Round(x), math.Round(y - 3), label.Text})
		return
	}
	lines := strings.Split(label.Text, "\n")
	halfWidth, halfHeight := 0.0, lineHeight*float64(len(lines))/2
	for _, line := range lines {
		halfWidth = max(halfWidth, textWidth(line)/2+2)
	}
	x, y := frame.Pixel(label.At)
	x = min(max(x, frame.Left+halfWidth), frame.Left+frame.Width-halfWidth)
	y = min(max(y, frame.Top+halfHeight), frame.Top+frame.Height-halfHeight)
	for i, line := range lines {
		d.Labels = append(
			d.Labels,
			Text{"label " + string(label.Style), math.Round(x), math.Round(y - halfHeight + lineHeight*float64(i) + 10), line},
		)
	}
}

// textWidth estimates generously, for a wide typeface.
func textWidth(text string) float64 { return 7.2 * float64(utf8.RuneCountInString(text)) }

// pen writes path data.
type pen struct {
	frame Frame
	data  []byte
}

// command writes tenths of a pixel by hand, as formatting floats is slow in wasm.
func (p *pen) command(letter byte, values ...float64) {
	for _, value := range values {
		p.data, letter = append(p.data, letter), ' '
		if value < 0 {
			p.data, value = append(p.data, '-'), -value
		}
		tenths := int64(value*10 + 0.5)
		p.data = append(strconv.AppendInt(p.data, tenths/10, 10), '.', byte('0'+tenths%10))
	}
}

// to moves or draws to a point, and reports false if it is no point.
func (p *pen) to(letter byte, at Point) bool {
	x, y := p.frame.Pixel(at)
	if math.IsNaN(x + y) {
		return false
	}
	p.command(letter, x, y)
	return true
}

func (p *pen) lift() string {
	data := string(p.data)
	p.data = p.data[:0]
	return data
}

func (p *pen) path(kind string, path Path) Shape {
	down := false
	for _, point := range path.Points {
		if down {
			down = p.to('L', point)
		} else {
			down = p.to('M', point)
		}
	}
	return Shape{Class: kind + " " + string(path.Style), Data: p.lift()}
}

// dots draws each run of like dots as one path of strokes with no length and
// round caps, because the browser's cost is per element. A narrower copy on top
// fills a dot that has a rim.
func (p *pen) dots(dots []Dot) []Shape {
	var shapes []Shape
	for i, dot := range dots {
		if p.to('M', dot.At) {
			p.data = append(p.data, "h0"...)
		}
		if i+1 < len(dots) && dots[i+1].Style == dot.Style && dots[i+1].Fill == dot.Fill && dots[i+1].Radius == dot.Radius {
			continue
		}
		whole := Shape{Class: "dot " + string(dot.Style), Data: p.lift(), Width: 2 * dot.Radius}
		shapes = append(shapes, whole)
		if rim := rims[dot.Style]; rim > 0 {
			core := Shape{Class: "core " + string(dot.Style), Data: whole.Data, Width: 2 * dot.Radius * (1 - rim)}
			if dot.Fill != (color.RGBA{}) {
				core.Colour = palette.CSS(dot.Fill)
			}
			shapes = append(shapes, core)
		}
	}
	return shapes
}

// rims gives the width of a dot's rim, as a share of its radius.
var rims = map[Style]float64{Fading: 0.36, Measured: 0.22, Handle: 0.25, Here: 0.4}
