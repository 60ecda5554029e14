package shooting

import (
	"fmt"
	"math"
	"slices"

	"ringroad/analysis"
	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/periodic"
	"ringroad/sim"
	"ringroad/sim/law"
)

// mesh says how a period is cut up.
type mesh struct {
	segments int
	// step is that of the variational equation, and the time between a node's rows.
	step float64
	rows int
	// fine means that the ring takes its own steps, as on the page, and not two to each of those.
	fine bool
}

// ringStep is the least step of the ring.
func (m mesh) ringStep() float64 {
	if m.fine {
		return math.SmallestNonzeroFloat64
	}
	return m.step / 2
}

const (
	fewestSegments, mostSegments = 2, 64
	// Before its growth is known, a segment lasts so many of the law's time scales.
	firstDuration = 12
	// A segment should magnify a disturbance by about exp(aimedGrowth). The mesh is kept while that is within a factor of slack.
	aimedGrowth, slack = 2.5, 1.7
	// mostCarSteps bounds the memory of the variational equation, at 80 or 112 bytes each.
	mostCarSteps = 8e5
	// A fine solution takes so many times the steps.
	fineFactor = 3
)

var errLongPeriod = fmt.Errorf("%w: the cars are so slow, or their steps so short, that a period takes over %d car-steps",
	analysis.ErrNotApplicable, int(mostCarSteps))

// longestStep resolves the fastest response in some states. The variational equation
// only guides Newton's method, and so may take much longer steps than the ring's stepper.
func (p *Problem) longestStep(m sim.Model, states [][]float64) float64 {
	const ofRelaxation, ofSwing, ofWorks, ofCorner = 1.4, 0.45, 0.4, 0.1
	longest := ofSwing * p.scales.Time
	if p.cornered {
		longest = ofCorner * p.scales.Time
	}
	for car := range m.N {
		driver := m.Driver(car)
		for _, row := range states {
			by := driver.Derivatives(row[car], floquet.InputsOf(car, row, row, m.L))
			damping := math.Abs(by.Speed) + math.Abs(by.LeaderSpeed) + math.Abs(by.PastSpeed) + math.Abs(by.PastLeaderSpeed)
			swinging := math.Sqrt(2 * (math.Abs(by.Position) + math.Abs(by.Headway) + math.Abs(by.PastHeadway)))
			longest = min(longest, ofRelaxation/damping, ofSwing/swinging)
			if p.kind.Rotating {
				longest = min(longest, ofWorks*m.Width()/math.Abs(row[m.N+car]))
			}
		}
	}
	return longest
}

func (p *Problem) hasCorners(l law.Law) bool {
	cornered, is := l.(law.Cornered)
	return is && len(cornered.Rounded(1, p.scales.Typical(l, p.model.CarLength)).Margins(law.Inputs{})) > 0
}

// meshWith returns the mesh of so many segments, with steps that are even multiples of the stepper's.
func (p *Problem) meshWith(m sim.Model, segments int, longestStep float64) mesh {
	step := longestStep
	if ring, err := sim.New(m, sim.UniformStart(m)); err == nil {
		step = 2 * ring.StepSize() * max(math.Floor(longestStep/(2*ring.StepSize())+1e-6), 1)
	}
	cycles := p.kind.Cycles
	segments = (min(max(segments, fewestSegments), mostSegments) + cycles - 1) / cycles * cycles
	return mesh{segments: segments, step: step, rows: p.rowsFor(m, step)}
}

// rowsFor reaches back one delay, and further if the delay may grow.
func (p *Problem) rowsFor(m sim.Model, step float64) int {
	if p.free.UnknownOf(analysis.Delay) >= 0 || p.free.UnknownOf(analysis.AutoDelay) >= 0 {
		return 2 + int(math.Ceil(1.3*m.LongestDelay()/step))
	}
	return 1 + int(math.Ceil(m.LongestDelay()/step-1e-9))
}

// sampled returns the unknowns with some scalars whose nodes lie on a motion.
func (e *equations) sampled(scalars []float64, state stateAt) []float64 {
	x := slices.Clone(scalars[:e.free.Scalars()])
	for i := range e.segments {
		x = append(x, e.nodeAt(state, float64(i)*e.duration(x), e.evenAt(x, i))...)
	}
	return x
}

// posed does the same on a first mesh, whose growth is not yet known.
func (p *Problem) posed(scalars []float64, state stateAt) (*equations, []float64) {
	const samples = 24
	m, states := p.modelAt(scalars), make([][]float64, samples)
	for i := range states {
		states[i] = make([]float64, 2*m.N)
		state(scalars[periodic.Period]*float64(i)/samples, states[i])
	}
	segments := int(scalars[periodic.Period] / (firstDuration * p.scales.Time))
	e := &equations{p, p.meshWith(m, segments, p.longestStep(m, states))}
	return e, e.sampled(scalars, state)
}

func (e *equations) carSteps(x []float64, step float64) float64 {
	return float64(e.model.N) * x[periodic.Period] / step
}

// segmentsFor returns how many segments suit a motion, given how much the worst of its present ones magnifies.
func segmentsFor(growth float64, segments int) int {
	if growth > slack*aimedGrowth || growth < aimedGrowth/slack/slack {
		return int(math.Ceil(float64(segments) * max(growth/aimedGrowth, 0.25)))
	}
	return segments
}

// suitedMesh returns the mesh for a solution, given by how much its worst segment magnifies.
func (e *equations) suitedMesh(x []float64, growth float64, fine bool) mesh {
	m, segments := e.modelAt(x), segmentsFor(growth, e.segments)
	states := make([][]float64, e.segments)
	for i := range states {
		states[i] = e.history(x, i).Rows[0]
	}
	step := e.longestStep(m, states)
	if fine || e.nearItsDoubling(x) {
		step = min(step, max(step/fineFactor, 2*e.carSteps(x, 1)/mostCarSteps))
	}
	// A segment must outlast a node's rows.
	segments = min(segments, int(x[periodic.Period]/(2*m.LongestDelay()+4*step)))
	suited := e.meshWith(m, segments, step)
	if e.step < 1.15*suited.step && e.step > 0.6*suited.step {
		suited.step, suited.rows = e.step, e.rowsFor(m, e.step)
	}
	suited.fine = fine
	return suited
}

// Adapt implements [continuation.Discretised].
func (e *equations) Adapt(x []float64, tolerance float64, pass int) (*continuation.Adapted, error) {
	suited := e.suitedMesh(x, e.growth, tolerance < 2*periodic.Fine.Mesh)
	if suited == e.mesh || pass > 0 {
		if e.fine { // no path goes on from here, and its tables are large
			e.jacobian = nil
		}
		return continuation.Unchanged(e, x), nil
	}
	next := &equations{e.Problem, suited}
	resample := func(x []float64) []float64 { return next.sampled(x, e.motionOf(x)) }
	return carried(e, x, next, resample, e.free.Scalars()), nil
}

// carried takes a solution to the next system, in which so many scalars keep their meaning.
func carried(from continuation.System, x []float64, next continuation.System, resample func([]float64) []float64, scalars int) *continuation.Adapted {
	resampled, scales := resample(x), from.Scales(x)
	carry := func(direction []float64) []float64 {
		nudge := 1e-6 / continuation.Size(direction, scales)
		return difference(resample(continuation.Moved(x, nudge, direction)), resampled, nudge)
	}
	return &continuation.Adapted{System: next, X: resampled, Carry: carry, Kept: scalars}
}

// difference turns a into (a − b)/over.
func difference(a, b []float64, over float64) []float64 {
	for i := range a {
		a[i] = (a[i] - b[i]) / over
	}
	return a
}
