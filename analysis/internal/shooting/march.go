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

// march is the variational equation along a period, with its dominant basis.
type march struct {
	stretches []floquet.Stretch
	// shifts holds, at each node, the disturbances that lead to the same motion: along the road if that is even, and in time.
	shifts [][][]float64
	// bases holds the orthonormal basis at each node and at the end. It begins with the shifts.
	bases [][][]float64
	// factors[i][j] is the image of direction j of basis i, in basis i + 1. It has j + 1 entries.
	factors [][][]float64
	// growths holds the logarithm of each direction's growth in a period. None after the first few, the growing ones, is positive.
	growths []float64
	growing int
}

func (m *march) rank() int { return len(m.growths) }

func (m *march) trivial() int { return len(m.shifts[0]) }

// settle marches until the basis holds every direction that is not forgotten.
func (m *march) settle(dominant *subspace, cars int) {
	size := len(m.shifts[0][0])
	most := min(size, 2*cars+fewestDirections) - m.trivial()
	dominant.directions = dominant.directions[:min(len(dominant.directions), most)]
	for wanted := min(max(len(dominant.directions), fewestDirections), most); ; wanted = min(wanted+max(4, wanted/2), most) {
		if len(dominant.directions) < wanted {
			for len(dominant.directions) < wanted {
				dominant.directions = append(dominant.directions, floquet.Noise(size, uint64(len(dominant.directions))))
			}
			m.pass(dominant)
			if wanted < most && m.growths[m.rank()-1] > 0 {
				continue
			}
		}
		if m.pass(dominant); wanted == most || !(m.growths[m.rank()-1] > math.Log(forgotten)) {
			break
		}
	}
	const spare = 3
	kept := len(dominant.directions)
	for kept > fewestDirections && m.growths[m.trivial()+kept-spare] < math.Log(forgotten/5) {
		kept--
	}
	dominant.directions = dominant.directions[:kept]
}

// pass carries a subspace through one period.
func (m *march) pass(dominant *subspace) {
	basis, start := orthonormalised(cloned(slices.Concat(m.shifts[0], dominant.directions)))
	m.bases, m.factors, m.growths = [][][]float64{basis}, nil, make([]float64, len(basis))
	shiftFactor := start
	for i := range m.stretches {
		images := m.shiftImages(i, shiftFactor)
		for _, direction := range basis[len(images):] {
			images = append(images, m.stretches[i].Advance(direction))
		}
		var factor [][]float64
		basis, factor = orthonormalised(images)
		_, shiftFactor = orthonormalised(cloned(m.shifts[(i+1)%len(m.shifts)]))
		m.bases, m.factors = append(m.bases, basis), append(m.factors, factor)
		for j, column := range factor {
			m.growths[j] += math.Log(column[j])
		}
	}
	for m.growing = m.rank(); m.growing > m.trivial() && m.growths[m.growing-1] < 0; {
		m.growing--
	}
	dominant.directions = slices.Clone(basis[m.trivial():])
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

// orthonormalised takes some vectors over, and returns their QR factorisation by modified Gram–Schmidt.
func orthonormalised(vectors [][]float64) (basis, factor [][]float64) {
	const cancelled, nothing = 1e-4, 1e-30
	factor = make([][]float64, len(vectors))
	for j, vector := range vectors {
		parts := remove(vector, vectors[:j])
		left := krylov.Normalise(vector)
		if left < nothing {
			copy(vector, floquet.Noise(len(vector), uint64(j)))
			left = nothing
		}
		if left == nothing || left < cancelled*math.Sqrt(krylov.Dot(parts, parts)) {
			krylov.AddScaled(parts, left, krylov.Orthogonalise(vector, vectors[:j]))
			left *= krylov.Normalise(vector)
		}
		factor[j] = append(parts, left)
	}
	return vectors, factor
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
