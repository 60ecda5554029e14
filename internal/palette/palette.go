// Package palette holds the colour scales. One of them means speed everywhere.
package palette

import (
	"fmt"
	"image/color"
	"strings"
)

// Road is the colour behind cars and trajectories.
var Road = color.RGBA{0x2f, 0x36, 0x42, 0xff}

// Scale is a run of colours that brightens steadily, so that it also reads in grey.
type Scale [5]color.RGBA

var (
	// Speeds runs from stopped to top speed. Only its slow end is warm, so calm traffic does not look like a warning.
	Speeds = Scale{{0xd9, 0x26, 0x38, 0xff}, {0xf0, 0x74, 0x34, 0xff}, {0x72, 0xbe, 0xdc, 0xff}, {0xa4, 0xdc, 0xf8, 0xff}, {0xe4, 0xf6, 0xff, 0xff}}
	// Amounts is for whatever is not a speed.
	Amounts = Scale{{0x6a, 0x4c, 0xd8, 0xff}, {0x3f, 0x86, 0xe8, 0xff}, {0x35, 0xb8, 0xcf, 0xff}, {0x86, 0xe3, 0xa6, 0xff}, {0xf4, 0xfb, 0xd2, 0xff}}
)

// At returns the colour at a share of the scale.
func (s *Scale) At(share float64) color.RGBA {
	if !(share > 0) {
		return s[0]
	}
	if share >= 1 {
		return s[len(s)-1]
	}
	along := share * float64(len(s)-1)
	i := int(along)
	return Mix(s[i], s[i+1], along-float64(i))
}

// Speed returns the colour for a share of the top speed.
func Speed(share float64) color.RGBA { return Speeds.At(share) }

// Mix returns the opaque colour a share of the way from a to b.
func Mix(a, b color.RGBA, share float64) color.RGBA {
	mix := func(a, b uint8) uint8 { return uint8(float64(a) + share*(float64(b)-float64(a)) + 0.5) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// CSS spells a colour.
func CSS(c color.RGBA) string { return fmt.Sprintf("#%06x", int(c.R)<<16|int(c.G)<<8|int(c.B)) }

// Gradient spells the whole scale, for a legend.
func (s *Scale) Gradient() string {
	colours := make([]string, len(s))
	for i, stop := range s {
		colours[i] = CSS(stop)
	}
	return "linear-gradient(to right, " + strings.Join(colours, ", ") + ")"
}

// Automated picks out automated cars, on the road and in space and time.
var Automated = color.RGBA{0xb4, 0xe6, 0x1e, 0xff}
