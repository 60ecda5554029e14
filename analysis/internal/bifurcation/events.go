package bifurcation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/family"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/internal/numeric/solve"
)

// Torus points are located to this share of a step where stability does not change at them, or where that is costly.
const roughPrecision = 1e-3

// spectrum is what is kept of a wave's multipliers.
type spectrum struct{ floquet.Multipliers }

func spectrumOf(ctx context.Context, o family.Orbit, accuracy floquet.Accuracy) (*spectrum, error) {
	s, err := o.Multipliers(ctx, accuracy)
	if err != nil {
		return nil, err
	}
	return &spectrum{s}, nil
}

// withoutFold drops the multiplier nearest to +1, if it is real.
func (s *spectrum) withoutFold() *spectrum {
	rest := *s
	nearest := slices.Index(s.Values, slices.MinFunc(s.Values, func(a, b complex128) int { return cmp.Compare(cmplx.Abs(a-1), cmplx.Abs(b-1)) }))
	if imag(s.Values[nearest]) == 0 && real(s.Values[nearest]) > 0 {
		rest.Values = slices.Delete(slices.Clone(s.Values), nearest, nearest+1)
	}
	return &rest
}

// doubling changes sign where a multiplier passes −1, and nowhere else.
func (s *spectrum) doubling() float64 {
	sign, distance := 1.0, 1.0
	for _, value := range s.Values {
		distance = min(distance, cmplx.Abs(value+1))
		if imag(value) == 0 && real(value) < -1 {
			sign = -sign
		}
	}
	return sign * distance
}

// ranked returns the multiplier with the given rank by modulus, or 0 if it is too small to have been found.
func (s *spectrum) ranked(rank int) complex128 {
	if rank >= len(s.Values) {
		return 0
	}
	return s.Values[rank]
}

// eventsBefore locates the bifurcations between a point and the one before it.
func (c *classifier) eventsBefore(i int) ([]Point, error) {
	relevant := func(s *spectrum) *spectrum {
		if c.waves[i-1].Fold || c.waves[i].Fold {
			return s.withoutFold()
		}
		return s
	}
	before, after := relevant(c.spectra[i-1]), relevant(c.spectra[i])
	fewer, more := min(before.Unstable(), after.Unstable()), max(before.Unstable(), after.Unstable())
	if c.of.Generation() > 0 && fewer > 0 { // there are dozens, and no ring comes near them
		return nil, nil
	}
	tests := map[Event]func(*spectrum) float64{}
	if a, b := before.doubling(), after.doubling(); a*b < 0 && math.Abs(a) > before.Error && math.Abs(b) > after.Error {
		tests[PeriodDoubling] = (*spectrum).doubling
	}
	if more-fewer >= 2 && !before.Neutral() && !after.Neutral() {
		tests[Torus] = func(s *spectrum) float64 { return math.Tanh(cmplx.Abs(relevant(s).ranked(fewer+1)) - 1) }
	}

	var events []Point
	for event, test := range tests {
		accuracy, precision := floquet.Event, family.EventPrecision
		if event == Torus && (fewer > 0 || c.sampled) {
			accuracy, precision = floquet.Draft, roughPrecision
		}
		var there *spectrum
		found, err := c.branch.Locate(i-1, func(p continuation.Point) (value float64, err error) {
			if there, err = spectrumOf(c.ctx, family.OrbitOf(p.System, p.X), accuracy); err != nil {
				return 0, err
			}
			return test(there), nil
		}, precision, periodic.Event)
		switch {
		case errors.Is(err, solve.ErrNoRoot): // the finer multipliers do not cross
		case err != nil:
			return events, err
		case event == PeriodDoubling || imag(relevant(there).ranked(fewer+1)) != 0:
			events = append(events, Point{Summary: found.Summary, Value: found.Value, Unstable: fewer, Neutral: true, Event: event, Doubled: c.of.Generation()})
			if event == PeriodDoubling && fewer < family.MostUnstable {
				c.diagram.doublings = append(c.diagram.doublings, found)
			}
		}
	}
	from := c.points[i-1].Value
	slices.SortFunc(events, func(a, b Point) int { return cmp.Compare(math.Abs(a.Value-from), math.Abs(b.Value-from)) })
	return events, nil
}
