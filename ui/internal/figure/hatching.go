package figure

import (
	"cmp"
	"math"

	"ringroad/internal/numeric/order"
)

// The slopes of hatching, with y down.
const rising, falling = -1.0, 1.0

// hatchings tell regions apart where there is no colour. They are plain lines and no SVG pattern,
// so that a saved picture can have them too.
var hatchings = map[Style][]float64{BistableRegion: {rising}, CollidingRegion: {rising, falling}}

// hatchSpacing is the distance between lines, in pixels along y.
const hatchSpacing = 8

// area returns a region's fill, and then its hatching if it has any.
func (p *pen) area(area Path) []Shape {
	fill := p.path("area", area)
	if hatchings[area.Style] == nil {
		return []Shape{fill}
	}
	// A break begins another polygon, as it does in the fill.
	polygons := [][]Point{nil}
	for _, point := range area.Points {
		x, y := p.frame.Pixel(point)
		if math.IsNaN(x + y) {
			polygons = append(polygons, nil)
			continue
		}
		last := len(polygons) - 1
		polygons[last] = append(polygons[last], Point{x, y})
	}
	for _, slope := range hatchings[area.Style] {
		p.hatch(slope, polygons)
	}
	return []Shape{fill, {Class: "hatching " + string(area.Style), Data: p.lift()}}
}

// crossing is where a line of the hatching meets an edge, which runs one way across it or the other.
type crossing struct {
	x       float64
	winding int
}

// appendCrossings adds those of a polygon with the line y = slope·x + height.
func appendCrossings(crossings []crossing, polygon []Point, slope, height float64) []crossing {
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		before, after := from.Y-slope*from.X-height, to.Y-slope*to.X-height
		if (before < 0) != (after < 0) {
			x := from.X + (to.X-from.X)*before/(before-after)
			crossings = append(crossings, crossing{x, cmp.Compare(after, before)})
		}
	}
	return crossings
}

// hatch draws lines across the plot, where they lie within polygons whose corners are in pixels.
func (p *pen) hatch(slope float64, polygons [][]Point) {
	box := p.frame.Box
	lowest := box.Top - max(slope*box.Left, slope*(box.Left+box.Width))
	highest := lowest + box.Height + box.Width
	var crossings []crossing
	for height := hatchSpacing * math.Ceil(lowest/hatchSpacing); height < highest; height += hatchSpacing {
		crossings = crossings[:0]
		for _, polygon := range polygons {
			crossings = appendCrossings(crossings, polygon, slope, height)
		}
		order.By(crossings, func(c *crossing) float64 { return c.x })
		winding := 0
		for _, c := range crossings {
			letter := byte('L')
			if winding == 0 {
				letter = 'M'
			}
			winding += c.winding
			p.command(letter, c.x, slope*c.x+height)
		}
	}
}
