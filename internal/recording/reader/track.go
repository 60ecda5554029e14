package reader

import (
	"math"
	"math/cmplx"
	"slices"
)

// road is what the places say about it, in the file's unit of length.
type road struct {
	// lap is the length after which places repeat, or 0.
	lap float64
	// surveyed means that the lap was measured along coordinates.
	surveyed bool
	// winding means that the coordinates follow neither a line nor a loop, and so are still there.
	winding bool
}

// findRoad turns coordinates into places along the road where it can, and unwraps the places.
func (r *reading) findRoad(cars []*trace, l *layout, byGaps bool) (found road, err error) {
	for _, car := range cars {
		if byGaps && car.has(speed) {
			car.values[place], car.values[north] = nil, nil
		}
	}
	planar := slices.DeleteFunc(slices.Clone(cars), func(car *trace) bool { return !car.has(north) || !car.has(place) })
	if len(planar) > 0 {
		r.projectGlobe(planar, &l.names[place])
		cloud := cloudOf(planar)
		switch loop := cloud.loop(); {
		case cloud.straight():
			flatten(planar, func(p complex128) float64 { return real((p - cloud.centre) / cloud.axis) })
		case loop != nil:
			flatten(planar, loop.placeOf)
			found.lap, found.surveyed = loop.length(), true
		default:
			return road{winding: true}, nil
		}
	} else if found.lap, err = r.unrollAngles(cars, l.names[place]); err != nil {
		return found, err
	}
	if found.lap == 0 {
		found.lap = wrapLength(cars, r.statedLength(cars))
	}
	unwrap(cars, found.lap)
	return found, nil
}

func (t *trace) point(sample int) complex128 {
	return complex(t.values[place][sample], t.values[north][sample])
}

func flatten(cars []*trace, placeOf func(complex128) float64) {
	for _, car := range cars {
		for i := range car.values[place] {
			p := car.point(i)
			car.values[place][i] = math.NaN()
			if !cmplx.IsNaN(p) {
				car.values[place][i] = placeOf(p)
			}
		}
		car.values[north] = nil
	}
}

// cloud is some of the cars' points in the plane, with the smallest box round them that lies along their main axis.
type cloud struct {
	points        []complex128
	centre, axis  complex128
	length, width float64
}

func cloudOf(cars []*trace) *cloud {
	const mostPoints = 50_000
	c, all := &cloud{}, 0
	for _, car := range cars {
		all += len(car.values[place])
	}
	var mean, moment complex128
	for _, car := range cars {
		for i := 0; i < len(car.values[place]); i += 1 + all/mostPoints {
			if p := car.point(i); !cmplx.IsNaN(p) {
				c.points, mean = append(c.points, p), mean+p
			}
		}
	}
	mean /= complex(float64(len(c.points)), 0)
	for _, p := range c.points {
		moment += (p - mean) * (p - mean)
	}
	c.axis = cmplx.Rect(1, cmplx.Phase(moment)/2)
	var left, right, low, high float64
	for _, p := range c.points {
		q := (p - mean) / c.axis
		left, right, low, high = min(left, real(q)), max(right, real(q)), min(low, imag(q)), max(high, imag(q))
	}
	c.centre, c.length, c.width = mean+c.axis*complex((left+right)/2, (low+high)/2), right-left, high-low
	return c
}

func (c *cloud) straight() bool { return c.width <= 0.02*c.length }

// rounded returns a point as it lies when the box is pressed into a square. That makes an oval about as round as a circle.
func (c *cloud) rounded(p complex128) complex128 {
	q := (p - c.centre) / c.axis
	return complex(real(q)/c.length, imag(q)/c.width)
}

const sectors = 120

func (c *cloud) sectorOf(p complex128) int {
	return min(int((cmplx.Phase(c.rounded(p))/(2*math.Pi)+0.5)*sectors), sectors-1)
}

// loop is the middle line of a closed track: a polygon through the mean point of each sector round the centre.
type loop struct {
	*cloud
	corners []complex128
	// along holds the way to each corner, and at last back to the first.
	along []float64
	// cornerOf holds the corner in or before each sector.
	cornerOf [sectors]int
}

// loop returns nil unless the points lie all round the centre, in a thin band.
func (c *cloud) loop() *loop {
	const widestHole, thickest = sectors / 12, 0.15
	if c.straight() {
		return nil
	}
	var sums, counts [sectors]complex128
	for _, p := range c.points {
		sector := c.sectorOf(p)
		sums[sector] += p
		counts[sector]++
	}
	l, hole := &loop{cloud: c, along: []float64{0}}, 0
	for sector := range 2 * sectors { // twice round, for a hole that spans the start
		hole++
		if counts[sector%sectors] != 0 {
			hole = 0
		}
		if hole > widestHole {
			return nil
		}
	}
	for sector, count := range counts {
		if count != 0 {
			l.corners = append(l.corners, sums[sector]/count)
		}
		l.cornerOf[sector] = len(l.corners) - 1
	}
	l.smooth()
	for i, corner := range l.corners {
		l.along = append(l.along, l.along[i]+cmplx.Abs(l.corner(i+1)-corner))
	}
	thickness := 0.0
	for _, p := range c.points {
		sector := c.sectorOf(p)
		off := cmplx.Abs(c.rounded(p))/cmplx.Abs(c.rounded(sums[sector]/counts[sector])) - 1
		thickness += off * off / float64(len(c.points))
	}
	if !(thickness < thickest*thickest) {
		return nil
	}
	return l
}

// smooth takes out the zigzag that noise leaves, which would lengthen the line. Its weights leave a cubic as it is.
func (l *loop) smooth() {
	if len(l.corners) < sectors {
		return // they are too uneven for fixed weights
	}
	smooth := make([]complex128, len(l.corners))
	for i := range smooth {
		smooth[i] = (17*l.corner(i) + 12*(l.corner(i-1)+l.corner(i+1)) - 3*(l.corner(i-2)+l.corner(i+2))) / 35
	}
	l.corners = smooth
}

func (l *loop) wrapped(corner int) int {
	return (corner%len(l.corners) + len(l.corners)) % len(l.corners)
}

func (l *loop) corner(i int) complex128 { return l.corners[l.wrapped(i)] }

func (l *loop) length() float64 { return l.along[len(l.corners)] }

// placeOf returns the way along the line to its nearest point, which lies in or near the point's own sector.
func (l *loop) placeOf(p complex128) (place float64) {
	const reach = 3
	nearest, own := math.Inf(1), l.cornerOf[l.sectorOf(p)]
	for i := own - reach; i < own+reach; i++ {
		from := l.wrapped(i)
		side, offset := l.corner(from+1)-l.corners[from], p-l.corners[from]
		share := min(max(dot(offset, side)/dot(side, side), 0), 1)
		away := offset - complex(share, 0)*side
		if distance := dot(away, away); distance < nearest {
			nearest, place = distance, l.along[from]+share*(l.along[from+1]-l.along[from])
		}
	}
	return place
}

func dot(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }
