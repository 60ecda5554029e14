package orbit

import (
	"math"
	"slices"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// Where a wave first touches a corner of its law, its branch can turn back in a hairpin whose legs
// all but coincide. What tells them apart is how deep the wave reaches into the corner. So the least
// and the greatest margin from each corner are coordinates too, which the corrector can hold.

// These count widths of the solved law's rounding.
const (
	// A smaller scale would let the margins' roughness steer the steps.
	leastMarginScale = 1 / solvedRounding
	deepMargin       = 0.06 * leastMarginScale
)

// marginScale is that of a least margin. Once the wave is deep in the corner, the hairpin is past.
func marginScale(margin float64) float64 {
	if margin < -deepMargin {
		return math.Inf(1)
	}
	return math.Abs(margin) + leastMarginScale
}

// withinReach stops a guess's margins just inside any corner that it enters, where they can still be held.
func (p *Problem) withinReach(guess, from []float64) []float64 {
	for least := p.scalars(); least < p.firstCoefficient(); least += 2 {
		if from[least] > 0 {
			guess[least] = max(guess[least], -deepMargin/3)
		}
		if greatest := least + 1; from[greatest] < 0 {
			guess[greatest] = min(guess[greatest], deepMargin/3)
		}
	}
	return guess
}

// gaussPoint names a place at which the equation is collocated.
type gaussPoint struct {
	interval int
	share    float64
}

// gauge measures one wave's margins.
type gauge struct {
	wave   *Wave
	model  sim.Model
	driver sim.Driver
}

func (e *equations) gaugeOf(x []float64) gauge {
	m := e.modelAt(x)
	return gauge{e.wave(x), m, m.Driver(0)}
}

func (g *gauge) at(p gaussPoint) []float64 {
	var s sample
	s.take(g.wave, p.interval, p.share, g.model.Delay)
	in, share := s.inputs, g.driver.Works(s.position)
	in.Speed, in.LeaderSpeed = in.Speed/share, in.LeaderSpeed/share
	in.PastSpeed, in.PastLeaderSpeed = in.PastSpeed/share, in.PastLeaderSpeed/share
	in.CarLength = g.model.CarLength
	return g.model.Law.(law.Cornered).Margins(in)
}

func (g *gauge) atPhase(phase float64) []float64 {
	return g.at(placeIn(g.wave.Q.Mesh, phase-math.Floor(phase)))
}

// extremeMargins returns the least and then the greatest margin of each corner, and where they are.
func (e *equations) extremeMargins(x []float64) (margins []float64, places []gaussPoint) {
	if e.margins == 0 {
		return nil, nil
	}
	margins, places = make([]float64, e.margins), make([]gaussPoint, e.margins)
	for i := 0; i < e.margins; i += 2 {
		margins[i], margins[i+1] = math.Inf(1), math.Inf(-1)
	}
	g := e.gaugeOf(x)
	for interval := range g.wave.Q.intervals() {
		for _, share := range gaussNodes {
			p := gaussPoint{interval, share}
			for corner, margin := range g.at(p) {
				if least := 2 * corner; margin < margins[least] {
					margins[least], places[least] = margin, p
				}
				if greatest := 2*corner + 1; margin > margins[greatest] {
					margins[greatest], places[greatest] = margin, p
				}
			}
		}
	}
	return margins, places
}

func (p *Problem) isMargin(unknown int) bool {
	return unknown >= p.scalars() && unknown < p.firstCoefficient()
}

// lineariseWithMargins solves for the other unknowns, and derives the margins' changes from
// theirs. To hold a margin it holds the free parameters, and then moves along the tangents.
func (e *equations) lineariseWithMargins(x []float64, held []int) (correction []float64, tangents [][]float64, err error) {
	solvedFor := held
	if slices.ContainsFunc(held, e.isMargin) {
		solvedFor = []int{periodic.FirstFree, periodic.FirstFree + 1}[:len(held)]
	}
	correction, tangents, err = e.collocate(x, solvedFor)
	if err != nil {
		return nil, nil, err
	}
	margins, places := e.extremeMargins(x)
	scales := e.Scales(x)
	for _, direction := range append([][]float64{correction}, tangents...) {
		const difference = 1e-7
		nudge := difference / max(continuation.Size(direction, scales), difference)
		beside := e.gaugeOf(continuation.Moved(x, nudge, direction))
		for i, margin := range margins {
			direction[e.scalars()+i] = (beside.at(places[i])[i/2] - margin) / nudge
		}
	}
	for i, margin := range margins {
		correction[e.scalars()+i] += margin - x[e.scalars()+i]
	}
	correction, tangents = continuation.Holding(held, correction, tangents)
	// The mesh makes margins too rough to judge a correction by. They are measured once it is done.
	clear(correction[e.scalars():e.firstCoefficient()])
	return correction, tangents, nil
}

// TouchedMargin returns the unknown of the margin in whose hairpin a fold lies, or −1 for a smooth fold.
func TouchedMargin(fold continuation.Point) int {
	e := equationsOf(fold.System)
	scales := e.Scales(fold.X)
	for i := e.scalars(); i < e.firstCoefficient(); i++ {
		if steers := math.Abs(fold.Tangent[i]) > scales[i]/10; steers && math.Abs(fold.X[i]) < deepMargin {
			return i
		}
	}
	return -1
}

// measured returns the unknowns with their wave's own margins.
func (e *equations) measured(x []float64) []float64 {
	margins, _ := e.extremeMargins(x)
	return slices.Concat(x[:e.scalars()], margins, x[e.firstCoefficient():])
}
