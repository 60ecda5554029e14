package waves

import (
	"context"
	"math"

	"ringroad/analysis"
	"ringroad/analysis/internal/family"
	"ringroad/sim"
)

// Origins is what a bifurcation diagram shows besides its branches. It needs no continuation, and for equal drivers is quick.
type Origins struct {
	// Uniform is uniform flow as waves of amplitude and period 0, in stretches of one stability.
	Uniform [][]Point
	Hopf    []Origin
}

// Origin is a Hopf point, with the small waves that its normal form predicts. Unequal drivers have no normal form.
type Origin struct {
	analysis.Onset `json:"-"`
	// Uniform is the point itself, as a wave of no amplitude.
	Uniform   Point
	Predicted []Point
}

// OriginsOf returns those of the waves with k jams along a parameter.
func OriginsOf(ctx context.Context, m sim.Model, k int, along analysis.Range) (Origins, error) {
	onsets, err := family.Onsets(ctx, m, k, along)
	if err != nil {
		return Origins{}, err
	}
	origins := Origins{Uniform: uniformStretches(m, along)}
	for _, o := range onsets {
		origin := Origin{Onset: o, Uniform: uniformAt(m, along.Parameter, o.Value)}
		origin.Uniform.Period = 2 * math.Pi / o.Omega
		origin.Uniform.WaveSpeed = origin.Uniform.MeanSpeed - o.L/(float64(k)*origin.Uniform.Period)
		if m.EqualDrivers() {
			origin.Predicted = predicted(m, o, along)
		}
		origins.Hopf = append(origins.Hopf, origin)
	}
	return origins, nil
}

// uniformAt has Unknown for its count where there is no steady flow to linearise about, and otherwise 0 or 1.
func uniformAt(m sim.Model, along analysis.Parameter, value float64) Point {
	m = along.With(m, value)
	speed, growing, err := steadyFlow(m)
	p := Point{Value: value, Summary: sine(m, speed, 0, 0)}
	if err != nil {
		p.Unstable = Unknown
	} else if growing {
		p.Unstable = 1
	}
	return p
}

func steadyFlow(m sim.Model) (speed float64, growing bool, err error) {
	if m.EqualDrivers() {
		flow, err := analysis.Assess(m)
		return flow.Speed, !flow.Stable, err
	}
	flow, err := analysis.Steady(m)
	if err == nil {
		growing, err = analysis.Grows(m)
	}
	return flow.Speed, growing, err
}

func uniformStretches(m sim.Model, along analysis.Range) (stretches [][]Point) {
	const samples, bisections = 100, 10
	stretch := []Point{uniformAt(m, along.Parameter, along.From)}
	finish := func() {
		if stretch[0].Unstable != Unknown {
			stretches = append(stretches, stretch)
		}
	}
	for i := 1; i <= samples; i++ {
		next := uniformAt(m, along.Parameter, along.At(float64(i)/samples))
		if before, after := stretch[len(stretch)-1], next; before.Unstable != after.Unstable {
			for range bisections {
				if middle := uniformAt(m, along.Parameter, (before.Value+after.Value)/2); middle.Unstable == before.Unstable {
					before = middle
				} else {
					after = middle
				}
			}
			stretch = append(stretch, before)
			finish()
			stretch = []Point{after}
		}
		stretch = append(stretch, next)
	}
	finish()
	return stretches
}

// predicted goes as far as the normal form is of any use.
func predicted(m sim.Model, o analysis.Onset, along analysis.Range) (points []Point) {
	const samples, ofTopSpeed, ofRange, ofPeriod = 40, 0.2, 0.08, 0.25
	largest := ofTopSpeed * m.Scales().Speed
	if reach := ofRange * (along.To - along.From); math.Abs(o.Shift(largest)) > reach {
		largest *= math.Sqrt(reach / math.Abs(o.Shift(largest)))
	}
	for i := range samples + 1 {
		amplitude := largest * float64(i) / samples
		small, value := o.Predict(amplitude), o.Value+o.Shift(amplitude)
		if math.Abs(small.Period*o.Omega/(2*math.Pi)-1) > ofPeriod {
			break
		}
		headwaySwing := 2 * math.Sin(math.Pi*float64(o.K)/float64(m.N)) * amplitude / o.Omega
		p := Point{Value: value, Unstable: Unknown, Summary: sine(along.Parameter.With(m, value), small.MeanSpeed, amplitude, headwaySwing)}
		p.Period, p.WaveSpeed = small.Period, small.WaveSpeed
		points = append(points, p)
	}
	return points
}

// sine measures a wave whose speed and headway swing as sines.
func sine(m sim.Model, speed, speedSwing, headwaySwing float64) Summary {
	cars, headway := float64(m.N), m.Headway()
	return Summary{
		L: m.L, CarLength: m.CarLength, Amplitude: speedSwing, MeanSpeed: speed,
		MinSpeed: speed - speedSwing, MinHeadway: headway - headwaySwing,
		Norm: math.Sqrt((cars-1)*(headway*headway+headwaySwing*headwaySwing/2) + cars*(speed*speed+speedSwing*speedSwing/2)),
	}
}
