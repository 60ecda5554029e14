package panes

import (
	"image"
	"image/color"
	"math"

	"ringroad/internal/palette"
)

// column is one time in a picture of space and time, from the bottom upwards. Its ends meet, as a ring's do.
type column []color.RGBA

func (c column) clear() {
	for y := range c {
		c[y] = palette.Road
	}
}

func (c column) copyTo(picture *image.RGBA, x int) {
	for y, colour := range c {
		pixel := picture.Pix[picture.PixOffset(x, len(c)-1-y):][:4]
		pixel[0], pixel[1], pixel[2], pixel[3] = colour.R, colour.G, colour.B, colour.A
	}
}

// line paints a car's path, which rises by so many pixels in a column. Its pace is a share of the top speed.
func (c column) line(y, rise, pace, density float64, colour color.RGBA) {
	// Slow cars are drawn thicker, so that a queue closes into a band.
	slowness := min(max(1-2.5*pace, 0), 1)
	half := (0.75 + 1.1*slowness) * density * math.Sqrt(1+rise*rise)
	c.span(y-half, y+half, colour)
}

// span paints from one height to another, with soft ends.
func (c column) span(from, to float64, colour color.RGBA) {
	height := float64(len(c))
	laps := math.Floor(from/height) * height
	from, to = from-laps, min(to-laps, from-laps+height)
	for y := int(from); float64(y) < to; y++ {
		pixel := &c[y%len(c)]
		if cover := min(float64(y+1), to) - max(float64(y), from); cover < 1 {
			*pixel = palette.Mix(*pixel, colour, cover)
		} else {
			*pixel = colour
		}
	}
}
