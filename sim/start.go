package sim

import (
	"math"
	"math/cmplx"

	"ringroad/sim/law"
)

// Start is the state of a ring at time 0. The functions that make one need a valid model.
type Start struct {
	X, V []float64
	// Past, if set, writes the positions and speeds at a time before 0.
	// Without it, every earlier headway is what it is at time 0.
	Past func(t float64, x, v []float64)
}

// UniformStart spaces the cars evenly, each at the speed it wants there.
func UniformStart(m Model) Start {
	s := Start{X: make([]float64, m.N), V: make([]float64, m.N)}
	speed := startingSpeed(m, m.Headway())
	for j := range m.N {
		s.X[j] = float64(j) * m.Headway()
		s.V[j] = speed * m.Factors(j).V0
	}
	return s
}

// startingSpeed is the steady speed at a headway. Under a law that has none, cars start standing.
func startingSpeed(m Model, headway float64) float64 {
	speed, _ := law.SteadySpeed(m.Following(), headway, m.CarLength)
	return speed
}

// BrakeStart is uniform flow in which car 0 has just lost a share of its speed.
func BrakeStart(m Model, share float64) Start {
	s := UniformStart(m)
	s.V[0] *= 1 - share
	return s
}

// RandomStart is uniform flow with seeded speeds, each up to a share above or below its own.
func RandomStart(m Model, share float64) Start {
	s := UniformStart(m)
	for j := range s.V {
		s.V[j] *= 1 + share*noise(m.Seed, startStream, j)
	}
	return s
}

// ModeStart is uniform flow plus k sine waves of headway with the given amplitude,
// which evolve like exp(root·t). With a root of mode k, this start and its past
// solve the linearised model.
func ModeStart(m Model, k int, root complex128, amplitude float64) Start {
	uniform := UniformStart(m)
	angle := 2 * math.Pi * float64(k) / float64(m.N)
	shift := complex(amplitude, 0) / (cmplx.Rect(1, angle) - 1)
	state := func(t float64, x, v []float64) {
		// A fading mode was ever larger in the past, so it is held beyond the delay.
		rate := root
		if t < -m.LongestDelay()*(1+timeSlack) {
			t, rate = -m.LongestDelay(), 0
		}
		for j := range x {
			wave := shift * cmplx.Exp(root*complex(t, 0)+complex(0, angle*float64(j)))
			x[j] = uniform.X[j] + real(wave)
			v[j] = uniform.V[j] + real(rate*wave)
		}
	}
	s := Start{X: make([]float64, m.N), V: make([]float64, m.N), Past: state}
	state(0, s.X, s.V)
	return s
}

// JamStart stands a third of the cars in one queue, with half the mean gap or 0.8
// of the law's length scale, whichever is less. The others share the rest of the road, each at the speed it wants.
func JamStart(m Model) Start {
	s := UniformStart(m)
	queued := max(m.N/3, 1)
	cars := m.solidLength()
	tight := cars + min((m.Headway()-cars)/2, 0.8*m.Scales().Length)
	loose := (m.L - float64(queued)*tight) / float64(m.N-queued)
	speed := startingSpeed(m, loose)
	for j := range m.N {
		s.X[j] = float64(min(j, queued))*tight + float64(max(j-queued, 0))*loose
		s.V[j] = 0
		if j > queued {
			s.V[j] = speed * m.Factors(j).V0
		}
	}
	return s
}

// GapStart stands all cars: car 0 with the given headway, and the others evenly
// spaced in the rest of the ring (Helbing and Moussaid 2009).
func GapStart(m Model, gap float64) Start {
	s := Start{X: make([]float64, m.N), V: make([]float64, m.N)}
	for j := 1; j < m.N; j++ {
		s.X[j] = gap + float64(j-1)*(m.L-gap)/float64(m.N-1)
	}
	return s
}
