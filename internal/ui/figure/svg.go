package figure

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"ringroad/internal/ui/numeral"
	"ringroad/internal/ui/palette"
)

// SVG writes the figure at a size. The style sheet gives it its colours.
func (f *Figure) SVG(size Size) string {
	w := writer{frame: f.Frame(size), out: make([]byte, 0, 16<<10)}
	box := w.frame.Box
	w.open("svg", "figure").number("width", size.Width).number("height", size.Height).put(` xmlns="http://www.w3.org/2000/svg">`)

	// A nested viewport clips the data to the axes.
	w.open("svg", "plot").number("x", box.Left).number("y", box.Top).number("width", box.Width).number("height", box.Height).put(">")
	w.put(`<g transform="translate(`).pair(-box.Left, -box.Top).put(`)">`)
	for _, area := range f.Areas {
		w.path("area "+area.Style, area.Points)
	}
	for _, line := range f.Lines {
		w.path("line "+line.Style, line.Points)
	}
	w.dots(f.Dots)
	w.put("</g></svg>")

	w.axes()
	for _, label := range f.Labels {
		w.label(label)
	}
	w.dots(f.Markers)
	return string(w.put("</svg>").out)
}

type writer struct {
	frame Frame
	out   []byte
}

func (w *writer) put(text string) *writer {
	w.out = append(w.out, text...)
	return w
}

// pixels writes tenths of a pixel. Formatting floats in general is slow in wasm.
func (w *writer) pixels(value float64) *writer {
	if value < 0 {
		w.out, value = append(w.out, '-'), -value
	}
	tenths := int64(value*10 + 0.5)
	w.out = append(strconv.AppendInt(w.out, tenths/10, 10), '.', byte('0'+tenths%10))
	return w
}

func (w *writer) pair(x, y float64) *writer { return w.pixels(x).put(" ").pixels(y) }

func (w *writer) open(tag string, class Style) *writer {
	return w.put("<").put(tag).put(` class="`).put(string(class)).put(`"`)
}

func (w *writer) number(name string, value float64) *writer {
	return w.put(" ").put(name).put(`="`).pixels(value).put(`"`)
}

var escaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;")

func (w *writer) text(class Style, x, y float64, text string) {
	w.open("text", class).number("x", x).number("y", y).put(">").put(escaper.Replace(text)).put("</text>")
}

func (w *writer) path(class Style, points []Point) {
	w.open("path", class).put(` d="`)
	command := "M"
	for _, p := range points {
		if math.IsNaN(p.X) || math.IsNaN(p.Y) {
			command = "M"
			continue
		}
		w.put(command).pair(w.frame.Pixel(p))
		command = "L"
	}
	w.put(`"/>`)
}

// dots writes each run of like dots as one path, because the browser's cost is per element.
func (w *writer) dots(dots []Dot) {
	for i, dot := range dots {
		if i == 0 || dot.Style != dots[i-1].Style || dot.Fill != dots[i-1].Fill {
			if i > 0 {
				w.put(`"/>`)
			}
			w.open("path", "dot "+dot.Style)
			if dot.Fill != (color.RGBA{}) {
				w.put(` fill="`).put(palette.CSS(dot.Fill)).put(`"`)
			}
			w.put(` d="`)
		}
		if x, y := w.frame.Pixel(dot.At); !math.IsNaN(x + y) {
			w.put("M").pair(x-dot.Radius, y)
			w.put("a").pair(dot.Radius, dot.Radius).put(" 0 1 0 ").pair(2*dot.Radius, 0)
			w.put("a").pair(dot.Radius, dot.Radius).put(" 0 1 0 ").pair(-2*dot.Radius, 0).put("z")
		}
	}
	if len(dots) > 0 {
		w.put(`"/>`)
	}
}

func (w *writer) label(label Label) {
	const halfLetter, lineHeight = 3.3, 13
	box := w.frame.Box
	lines := strings.Split(label.Text, "\n")
	halfWidth, halfHeight := 0.0, lineHeight*float64(len(lines))/2
	for _, line := range lines {
		halfWidth = max(halfWidth, halfLetter*float64(utf8.RuneCountInString(line))+2)
	}
	x, y := w.frame.Pixel(label.At)
	x = min(max(x, box.Left+halfWidth), box.Left+box.Width-halfWidth)
	y = min(max(y, box.Top+halfHeight), box.Top+box.Height-halfHeight)
	for i, line := range lines {
		w.text("label "+label.Style, x, y-halfHeight+lineHeight*float64(i)+10, line)
	}
}

func (w *writer) axes() {
	const tickLength = 4
	f := w.frame
	bottom := f.Top + f.Height
	xs, ys := f.X.ticks(f.Width/36), f.Y.ticks(f.Height/24)
	w.open("path", "axis").put(` d="M`).pair(f.Left, f.Top).put("V").pixels(bottom).put("h").pixels(f.Width)
	for _, value := range xs {
		w.put("M").pair(f.Pixel(Point{value, f.Y.Min})).put("v").pixels(tickLength)
	}
	for _, value := range ys {
		w.put("M").pair(f.Pixel(Point{f.X.Min, value})).put("h").pixels(-tickLength)
	}
	w.put(`"/>`)
	for _, value := range xs {
		x, _ := f.Pixel(Point{X: value})
		w.text("tick", x, bottom+16, numeral.Short(value, 6))
	}
	for _, value := range ys {
		_, y := f.Pixel(Point{Y: value})
		w.text("tick side", f.Left-6, y+4, numeral.Short(value, 6))
	}
	w.text("title", f.Left+f.Width/2, bottom+32, f.X.Label)
	w.put(`<g transform="rotate(-90)">`)
	w.text("title", -f.Top-f.Height/2, 11, f.Y.Label)
	w.put("</g>")
}
