// Package palette holds the one colour scale, which means speed everywhere.
package palette

import (
	"fmt"
	"image/color"
	"strings"
)

// Road is the colour behind cars and trajectories.
var Road = color.RGBA{0x2f, 0x36, 0x42, 0xff}

// The scale brightens steadily from stopped to top speed, so it also reads in grey.
var stops = [...]color.RGBA{
	{0xd9, 0x26, 0x38, 0xff}, {0xf0, 0x74, 0x34, 0xff}, {0xf9, 0xb8, 0x4e, 0xff}, {0xf0, 0xe8, 0x9c, 0xff}, {0xd8, 0xf6, 0xf2, 0xff},
}

// Speed returns the colour for a share of the top speed.
func Speed(share float64) color.RGBA {
	if !(share > 0) {
		return stops[0]
	}
	if share >= 1 {
		return stops[len(stops)-1]
	}
	along := share * float64(len(stops)-1)
	i := int(along)
	return Mix(stops[i], stops[i+1], along-float64(i))
}

// Mix returns the opaque colour a share of the way from a to b.
func Mix(a, b color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// CSS spells a colour.
func CSS(c color.RGBA) string { return fmt.Sprintf("#%06x", int(c.R)<<16|int(c.G)<<8|int(c.B)) }

// Gradient spells the whole scale, for a legend.
func Gradient() string {
	colours := make([]string, len(stops))
	for i, stop := range stops {
		colours[i] = CSS(stop)
	}
	return "linear-gradient(to right, " + strings.Join(colours, ", ") + ")"
}
