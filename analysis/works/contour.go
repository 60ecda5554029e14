package works

import (
	"context"
	"errors"
	"math"
)

// A contour follows the zeros of a function over the surface, without derivatives:
// each step looks for the change of sign on a circle. So it also turns corners,
// as where one pair of multipliers takes over from another.
type contour struct {
	// level is positive on the left.
	level level
	// The contour passes offset to the left of here, and here looks along the last step.
	here   judged
	offset float64
	// radius is the length of the next step. The contour is expected to bend by turn on it.
	radius, turn float64
	longest      float64 // of a step
	slope        float64 // of the level, across the contour
	cornered     bool    // whether the last step was free to turn a corner
	measured     bool    // whether the last step measured it
}

const (
	// A step that bends by more than sharpTurn is shortened, down to cornerRadius.
	sharpTurn, cornerRadius = 0.45, 0.008
	// The change of sign is interpolated within this angle.
	narrowAngle = 0.1
)

var errLost = errors.New("it was lost there")

// probe is the level at an angle on the circle.
type probe struct {
	judged
	angle, value, correction float64
}

// allowed bounds the correction. Away from folds no other sheet is near, so a sharp front may move by its own width.
func (c *contour) allowed() float64 {
	if imag(c.here.leading) == 0 {
		return usualCorrection * c.radius
	}
	return c.radius * min(usualCorrection+4*c.radius, 1.2)
}

func (c *contour) probe(ctx context.Context, angle float64) (probe, error) {
	sin, cos := math.Sincos(angle)
	n, correction, err := c.here.step(ctx, pair{c.radius * cos, c.offset + c.radius*sin}, c.here.liveliest(c.here.turned(angle).ahead))
	if err == nil && !c.here.leadsTo(n, correction, c.allowed()) {
		err = errDiverged
	}
	if err != nil {
		return probe{}, err
	}
	j, value, err := c.level(ctx, n)
	return probe{j, angle, value, correction}, err
}

// search returns two probes that are close together, with the zero between or just beside them.
func (c *contour) search(ctx context.Context, widest float64) (a, b probe, err error) {
	if b, err = c.probe(ctx, c.turn); err != nil {
		return a, b, err
	}
	// Every other step may trust the slope that the one before has measured.
	if miss := b.value / (c.slope * c.radius); c.measured && math.Abs(miss) < 0.02 {
		c.measured = false
		return probe{angle: b.angle - miss - narrowAngle, value: -narrowAngle * c.slope * c.radius}, b, nil
	}
	c.measured = true
	swing := math.Copysign(min(max(1.3*math.Abs(b.value)/(c.slope*c.radius), 0.04), 0.3), -b.value)
	for a = b; a.value*b.value > 0 || a.angle == b.angle; swing *= 2 {
		if math.Abs(b.angle) >= widest {
			return a, b, errLost
		}
		a = b
		most := 0.5 - 0.13*math.Abs(a.angle) // a sharp corner leaves only a narrow gap behind
		if b, err = c.probe(ctx, min(max(a.angle+min(max(swing, -most), most), -widest), widest)); err != nil {
			return a, b, err
		}
		if math.Abs(b.angle-a.angle) <= narrowAngle && math.Abs(b.value) < 0.3*math.Abs(a.value) {
			return a, b, nil
		}
	}
	for math.Abs(b.angle-a.angle) > narrowAngle {
		middle, err := c.probe(ctx, a.angle+(b.angle-a.angle)*min(max(a.value/(a.value-b.value), 0.25), 0.75))
		if err != nil {
			return a, b, err
		}
		if middle.value*a.value > 0 {
			a = middle
		} else {
			b = middle
		}
	}
	return a, b, nil
}

// advance takes a step, and returns its length. With anyTurn it may bend as much as it likes, as the first step must.
func (c *contour) advance(ctx context.Context, anyTurn bool) (distance float64, err error) {
	const about = 0.97 * math.Pi
	attempt := func(widest float64) bool {
		var a, b probe
		if a, b, err = c.search(ctx, widest); err == nil {
			distance = c.radius
			c.accept(a, b, widest > sharpTurn)
		}
		return err == nil || ctx.Err() != nil
	}
	for ; !anyTurn && c.radius > cornerRadius; c.radius, c.turn = c.radius/3, c.turn/3 {
		if attempt(sharpTurn) {
			return distance, err
		}
	}
	// A small circle may miss the contour by the error of the last step, so larger ones follow.
	for _, c.radius = range [...]float64{max(c.radius, cornerRadius/3), 3 * cornerRadius, 8 * cornerRadius, cornerRadius / 8, 20 * cornerRadius} {
		if c.measured = false; attempt(about) {
			break
		}
	}
	return distance, err
}

func (c *contour) accept(a, b probe, anyTurn bool) {
	zero := a.angle + (b.angle-a.angle)*a.value/(a.value-b.value)
	c.slope = math.Abs((b.value - a.value) / (b.angle - a.angle) / c.radius)
	if math.Abs(a.value) < math.Abs(b.value) {
		b = a
	}
	c.here, c.offset, c.cornered = b.judged, c.radius*(zero-b.angle), anyTurn
	c.here.node = b.turned(zero)
	stretch := min(max(0.45*sharpTurn/math.Abs(zero), 0.7), 2.2, c.longest/c.radius, 0.6*c.allowed()/b.correction)
	if c.radius, c.turn = stretch*c.radius, zero*(1+stretch)/2; math.Abs(zero) > sharpTurn {
		c.turn = 0
	}
	c.turn = min(max(c.turn, -0.7*sharpTurn), 0.7*sharpTurn)
}

// at returns the scalars of the contour itself, beside the node.
func (c *contour) at() (at [firstSpeed]float64) {
	for i, value := range c.here.scalars() {
		at[i] = value + c.offset*c.here.change(c.here.left, i)
	}
	return at
}
