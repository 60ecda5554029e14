package shooting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"ringroad/analysis/internal/continuation"
	"ringroad/analysis/internal/floquet"
	"ringroad/analysis/internal/krylov"
)

// A period forgets all but a few directions. A basis of those is carried through the segments, and made orthonormal
// at each node, so that the strongest does not bury the others (Godunov 1961; Conte 1966). Where it ends, the next
// march begins, which is subspace iteration (Lust and Roose 1998).

const (
	// The basis grows until a period multiplies its weakest direction by less than this.
	forgotten = 0.05
	// It has at least so many directions besides the shifts.
	fewestDirections = 6
)

// subspace holds the directions that grew most in the last march.
type subspace struct {
	directions [][]float64
	// step is the time between their rows, in the law's time scale.
	step float64
}

// on returns the subspace on a mesh with so many rows of some cars. Finding it anew there would take ten marches.
func (s subspace) on(step float64, rows, cars int) subspace {
	carried := subspace{slices.Clone(s.directions), step}
	for i, direction := range s.directions {
		if step != s.step || len(direction) != 2*cars*rows {
			history := floquet.History{Step: s.step, Rows: slices.Collect(slices.Chunk(direction, 2*cars))}
			carried.directions[i] = history.Resampled(step, rows)
		}
	}
	return carried
}

// stretch is the variational equation along a segment.
type stretch interface {
	Advance(disturbance []float64) []float64
}

// march is the variational equation along a period, with its dominant basis.
type march struct {
	stretches []stretch
	// shifts holds, at each node, the disturbances that lead to the same motion: along the road if that is even, and in time.
	shifts [][][]float64
	// bases holds the orthonormal basis at each node and at the end. It begins with the shifts.
	bases [][][]float64
	// factors[i][j] is the image of direction j of basis i, in basis i + 1. It has j + 1 entries.
	factors [][][]float64
	// growths holds the logarithm of each direction's growth in a period. None after the first few, the growing ones, is positive.
	growths []float64
	growing int
	// byScalar holds what a change of each scalar unknown does on its own.
	byScalar []passage
}

func (m *march) rank() int { return len(m.growths) }

func (m *march) trivial() int { return len(m.shifts[0]) }

// settle marches until the basis holds every direction that is not forgotten.
func (m *march) settle(dominant *subspace, cars, size int) {
	const fewestNew, spare = 4, 3
	most := min(size, 2*cars+fewestDirections)
	complete := func() bool {
		return m.rank() == most || m.rank() >= m.trivial()+fewestDirections && !(m.growths[m.rank()-1] > math.Log(forgotten))
	}
	dominant.directions = dominant.directions[:min(len(dominant.directions), most-m.trivial())]
	// Only a second march tells how much a direction that began as noise grows.
	for m.pass(dominant); !complete(); m.pass(dominant) {
		for !complete() {
			noise := make([][]float64, min(max(fewestNew, m.rank()/4), most-m.rank()))
			for i := range noise {
				noise[i] = floquet.Noise(size, uint64(m.rank()+i))
			}
			dominant.directions = m.widen(noise)
		}
	}
	kept := len(dominant.directions)
	for kept > fewestDirections && m.growths[m.trivial()+kept-spare] < math.Log(forgotten/5) {
		kept--
	}
	dominant.directions = dominant.directions[:kept]
}

// pass carries the shifts and a subspace through one period.
func (m *march) pass(dominant *subspace) {
	basis, shiftFactor := orthonormalised(nil, cloned(m.shifts[0]))
	m.bases, m.factors, m.growths = [][][]float64{basis}, nil, nil
	for i := range m.stretches {
		basis, factor := orthonormalised(nil, m.shiftImages(i, shiftFactor))
		m.bases, m.factors = append(m.bases, basis), append(m.factors, factor)
		_, shiftFactor = orthonormalised(nil, cloned(m.shifts[(i+1)%len(m.shifts)]))
	}
	dominant.directions = m.widen(cloned(dominant.directions))
}

// widen takes some directions over, and carries them through the period beside those that the bases have. It returns where all but the shifts end.
func (m *march) widen(directions [][]float64) [][]float64 {
	known := len(m.bases[0])
	m.bases[0], _ = orthonormalised(m.bases[0], directions)
	for i := range m.stretches {
		var images, columns [][]float64
		for _, direction := range m.bases[i][known:] {
			images = append(images, m.stretches[i].Advance(direction))
		}
		m.bases[i+1], columns = orthonormalised(m.bases[i+1], images)
		m.factors[i] = append(m.factors[i], columns...)
	}
	m.sumGrowths()
	return slices.Clone(m.bases[len(m.stretches)][m.trivial():])
}

func (m *march) sumGrowths() {
	m.growths = make([]float64, len(m.bases[0]))
	for _, factor := range m.factors {
		for j, column := range factor {
			m.growths[j] += math.Log(column[j])
		}
	}
	for m.growing = m.rank(); m.growing > m.trivial() && m.growths[m.growing-1] < 0; {
		m.growing--
	}
}

// shiftImages returns the images of a basis's first directions, as each shift leads to the next node's. factor gives the shifts in that basis.
func (m *march) shiftImages(segment int, factor [][]float64) [][]float64 {
	images := cloned(m.shifts[(segment+1)%len(m.shifts)])
	for j, image := range images {
		for k := range j {
			krylov.AddScaled(image, -factor[j][k], images[k])
		}
		for i := range image {
			image[i] /= factor[j][j]
		}
	}
	return images
}

func cloned(vectors [][]float64) [][]float64 {
	copies := make([][]float64, len(vectors))
	for i, vector := range vectors {
		copies[i] = slices.Clone(vector)
	}
	return copies
}

// orthonormalised takes some vectors over, and adds them to an orthonormal basis by modified Gram–Schmidt.
// It also returns each of them in the wider basis, which makes a QR factorisation.
func orthonormalised(basis, vectors [][]float64) (wider, columns [][]float64) {
	const cancelled, nothing = 1e-4, 1e-30
	for _, vector := range vectors {
		parts := remove(vector, basis)
		left := krylov.Normalise(vector)
		if left < nothing {
			copy(vector, floquet.Noise(len(vector), uint64(len(basis))))
			left = nothing
		}
		if left == nothing || left < cancelled*math.Sqrt(krylov.Dot(parts, parts)) {
			krylov.AddScaled(parts, left, krylov.Orthogonalise(vector, basis))
			left *= krylov.Normalise(vector)
		}
		basis, columns = append(basis, vector), append(columns, append(parts, left))
	}
	return basis, columns
}

// remove takes an orthonormal basis out of a vector, and returns the parts taken.
func remove(vector []float64, basis [][]float64) []float64 {
	parts := make([]float64, len(basis), len(basis)+1)
	for i, direction := range basis {
		parts[i] = krylov.Dot(vector, direction)
		krylov.AddScaled(vector, -parts[i], direction)
	}
	return parts
}

// worstGrowth returns the logarithm of the most by which any segment magnifies a direction.
func (m *march) worstGrowth() float64 {
	worst := 1.0
	for _, factor := range m.factors {
		for j, column := range factor {
			worst = max(worst, column[j])
		}
	}
	return math.Log(worst)
}

// coefficients returns a disturbance's parts in each node's basis, given what each segment adds to them, or nil.
// The known ones are those of the growing directions at the end, and of the others at the start. From there, both shrink.
func (m *march) coefficients(known []float64, added [][]float64) [][]float64 {
	all := make([][]float64, len(m.bases))
	for i := range all {
		all[i] = make([]float64, m.rank())
	}
	copy(all[0][m.growing:], known[m.growing:])
	// At first, a node's growing parts hold what does not come from the growing ones before it.
	for i, factor := range m.factors {
		if added != nil {
			copy(all[i+1], added[i])
		}
		for j := m.growing; j < m.rank(); j++ {
			krylov.AddScaled(all[i+1][:j+1], all[i][j], factor[j])
		}
	}
	later := slices.Clone(known[:m.growing])
	for i, factor := range slices.Backward(m.factors) {
		earlier := continuation.Moved(later, -1, all[i+1][:m.growing])
		copy(all[i+1], later)
		for j := m.growing - 1; j >= 0; j-- {
			earlier[j] /= factor[j][j]
			krylov.AddScaled(earlier[:j], -earlier[j], factor[j])
		}
		later = earlier
	}
	copy(all[0], later)
	return all
}

// overlap returns the end's basis in that of the start.
func (m *march) overlap() *mat.Dense {
	overlap := mat.NewDense(m.rank(), m.rank(), nil)
	for i, first := range m.bases[0] {
		for j, last := range m.bases[len(m.factors)] {
			overlap.Set(i, j, krylov.Dot(first, last))
		}
	}
	return overlap
}

// combined adds a node's basis, times some coefficients, to a vector.
func (m *march) combined(vector []float64, node int, coefficients []float64) []float64 {
	for j, coefficient := range coefficients {
		krylov.AddScaled(vector, coefficient, m.bases[node][j])
	}
	return vector
}
