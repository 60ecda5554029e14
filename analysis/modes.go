package analysis

import (
	"math"

	"ringroad/internal/numeric/order"
)

// modeCounts tells how many roots of every mode grow, without computing any.
//
// A car answers its leader by the factor N/D, and mode k has the root λ where
// D/N = exp(iφ), with φ = 2πk/n. So a root lies on the imaginary axis only at the
// few frequencies at which |D| = |N|, and only for the φ that is the phase of D/N
// there. Between those φ the count is constant, and for long waves it has a closed form.
type modeCounts struct {
	unison    int // of mode 0, in which all cars change speed alike
	longWaves int
	changes   []countChange // in order of φ
}

type countChange struct {
	phase, omega float64
	by           int
}

// excess is (|D|² − |N|²)/ω² at λ = iω, which is positive where a car damps its leader's swing:
//
//	ω² + constant + byCos·cos ωτ + bySin·ω·sin ωτ + bySinc·sin(ωτ)/ω
type excess struct{ constant, byCos, bySin, bySinc, delay float64 }

func (l linear) excess() excess {
	return excess{
		constant: l.speed*l.speed + l.pastSpeed*l.pastSpeed - l.leaderSpeed*l.leaderSpeed - l.pastLeaderSpeed*l.pastLeaderSpeed - 2*l.headway,
		byCos:    2 * (l.speed*l.pastSpeed - l.leaderSpeed*l.pastLeaderSpeed - l.pastHeadway),
		bySin:    2 * l.pastSpeed,
		bySinc:   2 * (l.pastHeadway*(l.speed+l.leaderSpeed) - l.headway*(l.pastSpeed+l.pastLeaderSpeed)),
		delay:    l.delay,
	}
}

func (e *excess) at(omega float64) float64 {
	if omega == 0 {
		return e.constant + e.byCos + e.bySinc*e.delay
	}
	sin, cos := math.Sincos(omega * e.delay)
	return e.given(omega, sin, cos)
}

// given takes the sine and the cosine of ωτ.
func (e *excess) given(omega, sin, cos float64) float64 {
	return omega*omega + e.constant + e.byCos*cos + sin*(e.bySin*omega+e.bySinc/omega)
}

// zeros calls found with each positive zero, and with whether the excess rises through it.
func (e *excess) zeros(tolerance float64, found func(omega float64, rising bool)) {
	// Samples are this far apart in ωτ, in addition to the fewest.
	const fewestSamples, spacing, mostSamples = 5, 0.3, 2000
	before := e.at(0)
	if e.delay == 0 {
		if before < 0 {
			found(math.Sqrt(-before), true)
		}
		return
	}
	rest := e.bySin*e.bySin/4 - e.constant + math.Abs(e.byCos) + math.Abs(e.bySinc)*e.delay
	if rest <= 0 {
		return
	}
	bound := 1.001 * (math.Abs(e.bySin)/2 + math.Sqrt(rest))
	samples := fewestSamples + int(min(bound*e.delay/spacing, mostSamples))
	step := bound / float64(samples)
	between := func(from, to, atFrom, atTo float64) {
		found(e.zeroBetween(from, to, atFrom, atTo, tolerance*step), atTo >= 0)
	}
	// Turning by one step is far cheaper than a sine.
	stepSin, stepCos := math.Sincos(step * e.delay)
	sin, cos, twoBefore := 0.0, 1.0, math.NaN()
	for i := 1; i <= samples; i++ {
		omega := step * float64(i)
		sin, cos = sin*stepCos+cos*stepSin, cos*stepCos-sin*stepSin
		here := e.given(omega, sin, cos)
		switch side := math.Copysign(1, here); {
		case (before < 0) != (here < 0):
			between(omega-step, omega, before, here)
		case side*before < side*here && side*before < side*twoBefore:
			// It turns towards zero, and may touch it between samples. A parabola tells where.
			turn := omega - step + step*(twoBefore-here)/(2*(twoBefore-2*before+here))
			if atTurn := e.at(turn); side*atTurn < 0 {
				between(omega-2*step, turn, twoBefore, atTurn)
				between(turn, omega, atTurn, here)
			}
		}
		twoBefore, before = before, here
	}
}

// zeroBetween uses the Illinois form of regula falsi in ω², in which the excess is nearly linear.
// It stops at a step within the tolerance, or when the bracket has closed.
func (e *excess) zeroBetween(older, newer, atOlder, atNewer, tolerance float64) float64 {
	const mostSteps, rounding = 100, 4e-16
	for range mostSteps {
		share := atNewer / (atNewer - atOlder)
		omega := math.Sqrt((1-share)*newer*newer + share*older*older)
		if !(math.Abs(omega-newer) > tolerance+rounding*omega) {
			return omega
		}
		here := e.at(omega)
		if (here < 0) != (atNewer < 0) {
			older, atOlder = newer, atNewer
		} else {
			atOlder /= 2
		}
		newer, atNewer = omega, here
	}
	return newer
}

func (l linear) modeCounts() modeCounts { return l.modeCountsIn(nil, 0) }

// modeCountsIn keeps the changes in an empty slice. It locates their frequencies to a share of their spacing, or with 0 to all digits.
func (l *linear) modeCountsIn(room []countChange, tolerance float64) modeCounts {
	e := l.excess()
	counts := modeCounts{unison: l.growingInUnison(), changes: room}
	counts.longWaves = counts.unison
	// The root that leaves 0 has a real part of −V'·(|D/N| − 1).
	slope := -(l.headway + l.pastHeadway) * (l.speed + l.leaderSpeed + l.pastSpeed + l.pastLeaderSpeed)
	if slope*e.at(0) < 0 {
		counts.longWaves++
	}
	e.zeros(tolerance, func(omega float64, rising bool) {
		phase := l.phase(omega)
		change := countChange{phase: math.Abs(phase), omega: omega, by: 1}
		if rising == (phase > 0) {
			change.by = -1
		}
		counts.changes = append(counts.changes, change)
	})
	order.By(counts.changes, func(c *countChange) float64 { return c.phase })
	return counts
}

// phase returns that of D/N at λ = iω.
func (l *linear) phase(omega float64) float64 {
	sin, cos := math.Sincos(omega * l.delay)
	byHeadway := complex(l.headway+l.pastHeadway*cos, -l.pastHeadway*sin)
	ahead := byHeadway + complex(omega*l.pastLeaderSpeed*sin, omega*(l.leaderSpeed+l.pastLeaderSpeed*cos))
	own := byHeadway - complex(omega*(omega+l.pastSpeed*sin), omega*(l.speed+l.pastSpeed*cos))
	ratio := own * complex(real(ahead), -imag(ahead))
	return math.Atan2(imag(ratio), real(ratio))
}

// growingInUnison counts the growing roots of λ = a + b·exp(−λτ), by which all cars change speed alike (Hayes 1950).
func (l linear) growingInUnison() int {
	a, b := l.speed+l.leaderSpeed, l.pastSpeed+l.pastLeaderSpeed
	count := 0
	if a+b > 0 {
		count++
	}
	if math.Abs(b) > math.Abs(a) && l.delay > 0 {
		omega := math.Sqrt(b*b - a*a)
		first := math.Pi + math.Atan2(omega/b, a/b)
		count += 2 * max(int(math.Ceil((omega*l.delay-first)/(2*math.Pi))), 0)
	}
	return count
}

func phaseOf(k, n int) float64 { return 2 * math.Pi * float64(k) / float64(n) }

// growing returns how many roots of mode k grow.
func (c modeCounts) growing(k, n int) int {
	count := c.longWaves
	for _, change := range c.changes {
		if change.phase < phaseOf(k, n) {
			count += change.by
		}
	}
	return count
}

// eachGrowing visits the stretches of φ over which modes grow.
func (c modeCounts) eachGrowing(visit func(from, to float64)) {
	count, from := c.longWaves, 0.0
	for _, change := range c.changes {
		if count > 0 {
			visit(from, change.phase)
		}
		count, from = count+change.by, change.phase
	}
	if count > 0 {
		visit(from, math.Pi*(1+1e-12))
	}
}

// growingModes returns how many of the modes k = 1 … n/2 grow.
func (c modeCounts) growingModes(n int) (modes int) {
	c.eachGrowing(func(from, to float64) { modes += int(to/phaseOf(1, n)) - int(from/phaseOf(1, n)) })
	return modes
}

// stable reports whether no root of a ring of n cars grows.
func (c modeCounts) stable(n int) bool { return c.unison == 0 && c.growingModes(n) == 0 }

// firstGrowing returns the lowest mode that grows, or 0 if none but that may.
func (c modeCounts) firstGrowing(n int) int {
	for k := 1; k <= n/2; k++ {
		if c.growing(k, n) > 0 {
			return k
		}
	}
	return 0
}

// growingShare is the share of all φ that grow. Unlike the count of modes it changes continuously.
func (c modeCounts) growingShare() (share float64) {
	c.eachGrowing(func(from, to float64) { share += (to - from) / math.Pi })
	return share
}
