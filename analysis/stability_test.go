package analysis

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"

	"ringroad/internal/modeltest"
	"ringroad/sim"
)

func must[T any](value T, err error) T { return modeltest.Must(value, err) }

// collocatedRoots is a second method: the eigenvalues of the delay equation's
// generator on Chebyshev nodes. They come with their conjugates.
func collocatedRoots(e equation) []complex128 {
	const nodes = 28
	const size = nodes + 2 // the past of the position, then the speed
	a := mat.NewDense(2*size, 2*size, nil)
	set := func(i, j int, z complex128) {
		a.Set(i, j, real(z))
		a.Set(size+i, size+j, real(z))
		a.Set(i, size+j, -imag(z))
		a.Set(size+i, j, imag(z))
	}
	time := func(i int) float64 { return e.delay * (math.Cos(math.Pi*float64(i)/nodes) - 1) / 2 }
	weight := func(i int) float64 {
		w := float64(1 - 2*(i%2))
		if i == 0 || i == nodes {
			w /= 2
		}
		return w
	}
	for i := 1; i <= nodes; i++ {
		diagonal := 0.0
		for j := 0; j <= nodes; j++ {
			if j != i {
				entry := weight(j) / weight(i) / (time(i) - time(j))
				set(i, j, complex(entry, 0))
				diagonal -= entry
			}
		}
		set(i, i, complex(diagonal, 0))
	}
	set(0, size-1, 1)
	// The speed one delay ago is the slope of the position there.
	for j := 0; j <= nodes; j++ {
		set(size-1, j, e.q1*complex(a.At(nodes, j), 0))
	}
	set(size-1, 0, e.q1*complex(a.At(nodes, 0), 0)-e.p0)
	set(size-1, nodes, e.q1*complex(a.At(nodes, nodes), 0)+e.q0)
	set(size-1, size-1, -e.p1)
	var eigen mat.Eigen
	eigen.Factorize(a, mat.EigenNone)
	unresolved := func(z complex128) bool { return math.Abs(imag(z))*e.delay > nodes }
	roots := slices.DeleteFunc(eigen.Values(nil), unresolved)
	sortRightmostFirst(roots)
	return roots
}

func TestRootsAgreeWithCollocation(t *testing.T) {
	r := modeltest.Source(1)
	for i := range 120 {
		m := modeltest.Mild(r)
		if i%2 == 1 {
			m = modeltest.SixInputs(r)
		}
		m.Delay = 0.3 + 4*r.Float64()
		k := 1 + r.IntN(m.N/2)
		got := must(ModeRoots(m, k, math.Inf(-1), 4))
		u := must(uniformFlow(m))
		want := inRealTime(collocatedRoots(u.equation(waveOf(k, m.N))), u.timeScale)
		for i, root := range got {
			if math.Abs(real(root)-real(want[2*i])) > 1e-6 || math.Abs(math.Abs(imag(root))-math.Abs(imag(want[2*i]))) > 1e-6 {
				t.Fatalf("%+v, mode %d: root %d is %v, want %v", m, k, i, root, want[2*i])
			}
		}
	}
}

func TestRootsAreFoundAcrossTheAllowedRanges(t *testing.T) {
	r := modeltest.Source(2)
	for range 20000 {
		m := modeltest.Wild(r)
		k := 1 + r.IntN(m.N/2)
		driver := m.Driver(0)
		l := closedFormAt(&driver, m.Headway(), m.Delay)
		e := must(uniformFlow(m)).equation(waveOf(k, m.N))
		rightmost, err := ModeRoots(m, k, math.Inf(-1), 1)
		if err != nil {
			t.Fatalf("%+v, mode %d: %v", m, k, err)
		}
		roots, err := ModeRoots(m, k, real(rightmost[0])-1, 6)
		if err != nil || math.Abs(real(roots[0]-rightmost[0])) > 1e-9*size(roots[0]) {
			t.Fatalf("%+v, mode %d: %v, %v, but the rightmost is %v", m, k, roots, err, rightmost)
		}
		for _, z := range roots {
			residual := z*(z+e.p1) - e.q0*cmplx.Exp(-z*complex(e.delay, 0))
			if size(residual) > 1e-9*size(z)*(size(z)+size(e.p1)) {
				t.Fatalf("%+v, mode %d: %v leaves %v", m, k, z, residual)
			}
		}
		if grows := real(roots[0]) > 0; grows != (l.slope > l.criticalSlope(waveOf(k, m.N), 0)) {
			t.Fatalf("%+v, mode %d: root %v contradicts the critical slope", m, k, roots[0])
		}
	}
}

// modeAmplitude is the complex amplitude of mode k in the ring's headways.
func modeAmplitude(ring *sim.Ring, k int) complex128 {
	m := ring.Model()
	var sum complex128
	for j := range m.N {
		sum += cmplx.Rect(ring.Headway(j)-m.Headway(), -2*math.Pi*float64(k*j)/float64(m.N))
	}
	return sum
}

func TestSimulatedDisturbanceFollowsTheRoot(t *testing.T) {
	r := modeltest.Source(3)
	compared := 0
	for i := range 160 {
		m := modeltest.Mild(r)
		if i%2 == 1 {
			m = modeltest.SixInputs(r)
		}
		k := 1 + r.IntN((m.N-1)/2)
		roots := must(ModeRoots(m, k, math.Inf(-1), 2))
		// The start knows nothing of the root, so the other roots must fade first.
		settle := 11 / real(roots[0]-roots[1])
		if math.Abs(real(roots[0]))*settle > 5 || real(must(LinearStability(m)).Rightmost)*settle > 8 {
			continue
		}
		start := sim.ModeStart(m, k, 0, 1e-6)
		start.Past = nil
		ring := must(sim.New(m, start))
		ring.AdvanceTo(settle)
		before := modeAmplitude(ring, k)
		const span = 0.5
		ring.AdvanceTo(settle + span)
		measured := cmplx.Log(modeAmplitude(ring, k)/before) / span
		if cmplx.Abs(measured-roots[0]) > 1e-4 {
			t.Errorf("%+v, mode %d: measured %v, computed %v", m, k, measured, roots[0])
		}
		compared++
	}
	if compared < 40 {
		t.Errorf("only %d models were compared", compared)
	}
}

func TestModeStartIsThatModeFromTheOutset(t *testing.T) {
	m := sim.Default()
	root := must(LinearStability(m)).Modes[3]
	ring := must(sim.New(m, sim.ModeStart(m, 4, root, 1e-6)))
	before := modeAmplitude(ring, 4)
	ring.AdvanceTo(1)
	if got := cmplx.Log(modeAmplitude(ring, 4) / before); cmplx.Abs(got-root) > 1e-6 {
		t.Errorf("measured %v, computed %v", got, root)
	}
}

func TestFlatOptimalVelocityIsNeutral(t *testing.T) {
	for _, law := range []sim.Law{sim.Cubic, sim.Step} {
		m := sim.Default()
		m.OV, m.L = law, 11
		if s := must(LinearStability(m)); !s.Stable() || !s.Neutral() || must(GrowingModes(m)) != 0 {
			t.Errorf("%s: %+v", law, s)
		}
	}
}

func TestStabilitySaysWhereItDoesNotApply(t *testing.T) {
	for name, change := range map[string]func(*sim.Model){
		"road works":      func(m *sim.Model) { m.Eps = 0.1 },
		"unequal drivers": func(m *sim.Model) { m.Spread = 0.1 },
		"the switch":      func(m *sim.Model) { m.OV, m.L = sim.Step, 22 },
	} {
		m := sim.Default()
		change(&m)
		if _, err := LinearStability(m); !errors.Is(err, ErrNotApplicable) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
