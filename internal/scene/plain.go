package scene

import (
	"image/color"
	"math"

	"ringroad/internal/palette"
)

// PlainSide is the side of the square in which [Plain] draws. Its paths are in whole units.
const PlainSide = 5000

const (
	// Sprites are sized for a ring of about 500 pixels.
	plainUnitsPerPixel = 10
	// Speeds are rounded to so many shades, because a browser's cost is per path, and a path has one colour.
	plainShades = 24
)

var (
	edgeLineColour = color.RGBA{0x86, 0x88, 0x8d, 0xff}
	worksColour    = color.RGBA{0xff, 0xb8, 0x0d, 0xff}
	stripeColour   = color.RGBA{0x14, 0x14, 0x14, 0xff}
	windowColour   = color.RGBA{0x1a, 0x24, 0x33, 0xff}
	crossColour    = color.RGBA{0xff, 0xff, 0xff, 0xff}
)

// Patch is a filled SVG path.
type Patch struct{ Colour, Data string }

// Plain draws scenes as a few flat patches, for wherever the stage cannot. It reuses its memory.
type Plain struct {
	rounded Scene
	sprites []Sprite
	// The sprites of a layer that share a colour share a patch.
	layer map[color.RGBA][]byte
	order []color.RGBA
}

// Road returns the empty road, with its works.
func (p *Plain) Road(s *Scene) []Patch {
	const radius, half = RoadRadius * PlainSide, RoadHalfWidth * PlainSide
	band := annulus
	if s.Open {
		band = openBand
	}
	patches := []Patch{
		{palette.CSS(palette.Road), band(radius, half)},
		{palette.CSS(edgeLineColour), band(radius-0.86*half, 0.016*half) + band(radius+0.86*half, 0.016*half)},
	}
	if s.Works == 0 {
		return patches
	}
	// As on the stage, the works on a long ring are wider than they are, to stay visible.
	const lap = 2 * math.Pi * radius
	laps := min(3*max(float64(s.WorksWidth), 0.5*half/lap), 1)
	pieces := 2*int(laps*lap/half/0.62) + 1
	halfPiece := laps * lap / float64(pieces) / 2
	for piece := range pieces {
		place := 0.5 + laps*((float64(piece)+0.5)/float64(pieces)-0.5)
		road := anchorAt(place, radius)
		p.add(palette.Mix(palette.Road, worksColour, 0.1+0.2*float64(s.Works)), road, box(0, 0, 1.3*halfPiece, 0.84*half))
		for _, edge := range [...]float64{-1.04 * half, 1.04 * half} {
			colour := [...]color.RGBA{worksColour, stripeColour}[piece%2]
			p.add(colour, road, box(0, edge, halfPiece*(1+edge/radius), 0.2*half))
		}
	}
	return p.flush(patches)
}

// Traffic returns the detector, the cars and their marks.
func (p *Plain) Traffic(s *Scene) []Patch {
	cars := p.rounded.Cars[:0]
	cars = append(cars, s.Cars...)
	for j := range cars {
		cars[j].Speed = float32(math.Round(float64(cars[j].Speed)*plainShades) / plainShades)
	}
	p.rounded = *s
	p.rounded.Cars = cars
	const side = PlainSide / plainUnitsPerPixel

	p.sprites = p.rounded.appendCars(p.sprites[:0], side)
	for _, sprite := range p.sprites {
		p.addShape(sprite)
	}
	patches := p.finishLayer(nil)
	p.sprites = p.rounded.appendMarks(p.sprites[:0], side)
	for _, sprite := range p.sprites {
		p.addShape(sprite)
	}
	return p.finishLayer(patches)
}

// finishLayer adds the layer's patches, and on top of them the details of its sprites.
func (p *Plain) finishLayer(patches []Patch) []Patch {
	patches = p.flush(patches)
	for _, sprite := range p.sprites {
		p.addDetail(sprite)
	}
	return p.flush(patches)
}

func (p *Plain) addShape(s Sprite) {
	at, x, y := placeSprite(s)
	switch s.Shape {
	case Bar:
		p.add(s.Colour, at, box(0, 0, x, y))
	case Body:
		p.add(s.Colour, at, octagon(x, y, 0.35*y))
	case LorryBody:
		p.add(s.Colour, at, box(-0.27*x, 0, 0.73*x, y))
		p.add(s.Colour, at, box(0.76*x, 0, 0.24*x, 0.88*y))
	case Outline:
		stroke := 0.2 * min(y, 2.5*x)
		p.add(s.Colour, at, box(0, y-stroke/2, x, stroke/2))
		p.add(s.Colour, at, box(0, stroke/2-y, x, stroke/2))
		p.add(s.Colour, at, box(x-stroke/2, 0, stroke/2, y))
		p.add(s.Colour, at, box(stroke/2-x, 0, stroke/2, y))
	case Cross:
		p.add(s.Colour, at.turnedTo(0), octagon(x, y, 0.58*x))
	case Pointer:
		p.add(s.Colour, at, []offset{{0, -y}, {0.9 * x, 0.8 * y}, {-0.9 * x, 0.8 * y}})
	}
}

func (p *Plain) addDetail(s Sprite) {
	if s.Shape == Bar {
		return
	}
	at, x, y := placeSprite(s)
	switch s.Shape {
	case Body:
		p.add(windowColour, at, box(0.32*x, 0, 0.14*x, 0.72*y))
	case LorryBody:
		p.add(windowColour, at, box(0.83*x, 0, 0.06*x, 0.68*y))
	case Cross:
		p.add(crossColour, at.turnedTo(0.125), box(0, 0, 0.68*x, 0.14*x))
		p.add(crossColour, at.turnedTo(0.375), box(0, 0, 0.68*x, 0.14*x))
	}
}

func placeSprite(s Sprite) (at anchor, halfLength, halfWidth float64) {
	const scale = plainUnitsPerPixel
	return anchorAt(s.Place, scale*s.Radius), scale * s.HalfLength, scale * s.HalfWidth
}

func (p *Plain) add(colour color.RGBA, at anchor, corners []offset) {
	if p.layer == nil {
		p.layer = map[color.RGBA][]byte{}
	}
	data := p.layer[colour]
	if len(data) == 0 {
		p.order = append(p.order, colour)
	}
	p.layer[colour] = at.appendPolygon(data, corners)
}

func (p *Plain) flush(patches []Patch) []Patch {
	for _, colour := range p.order {
		patches = append(patches, Patch{palette.CSS(colour), string(p.layer[colour])})
		p.layer[colour] = p.layer[colour][:0]
	}
	p.order = p.order[:0]
	return patches
}
