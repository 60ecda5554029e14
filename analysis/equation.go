package analysis

import (
	"math"
	"math/cmplx"
	"slices"

	"ringroad/internal/numeric/order"
)

// equation is λ² + p1·λ + p0 = (q1·λ + q0)·exp(−λτ), the characteristic equation of one mode.
type equation struct {
	p1, p0, q1, q0 complex128
	delay          float64
}

// quadraticRoots solves λ² + b·λ + c = 0 without cancellation.
func quadraticRoots(b, c complex128) (small, large complex128) {
	if c == 0 {
		return 0, -b
	}
	radical := cmplx.Sqrt(b*b - 4*c)
	if real(cmplx.Conj(b)*radical) < 0 {
		radical = -radical
	}
	large = -(b + radical) / 2
	return c / large, large
}

// rootsWithoutDelay returns both roots for τ = 0, the rightmost first.
func (e equation) rootsWithoutDelay() []complex128 {
	small, large := quadraticRoots(e.p1-e.q1, e.p0-e.q0)
	roots := []complex128{small, large}
	sortRightmostFirst(roots)
	return roots
}

// roots returns the rightmost roots, at most limit of them, that lie right of floor.
//
// Newton's method from one guess can miss a root, so the result is checked
// against an exact count. While the count is higher, bisection on the real part
// closes in on a missing root until Newton's method takes it.
func (e equation) roots(floor float64, limit int) ([]complex128, error) {
	found := e.rootsWithoutDelay()
	if e.delay > 0 && (e.q0 != 0 || e.q1 != 0) {
		found = e.polishInto(nil, found)
		for {
			line := floor
			if len(found) >= limit {
				line = max(floor, justLeftOf(found[limit-1]))
			}
			known := len(found)
			var complete bool
			found, complete = e.search(found, line)
			if complete {
				break
			}
			if len(found) == known {
				return nil, ErrNoConvergence
			}
		}
	}
	return found[:min(limit, countRightOf(found, floor))], nil
}

// search reports whether found holds every root right of the line. If not, it
// tries to add one. With no line, it only looks for any root.
func (e equation) search(found []complex128, line float64) (more []complex128, complete bool) {
	left, right := line, e.rightBound()
	if math.IsInf(line, -1) {
		left = -1 / e.delay
	}
	for attempt := range 200 {
		at := left
		if attempt > 0 {
			at = (left + right) / 2
		}
		count, guesses, err := e.count(at)
		switch {
		case err != nil:
			return found, false
		case count > countRightOf(found, at):
			if attempt > 0 { // beside a real root the line may have no guess to offer
				guesses = append(guesses, complex(at, 0))
			}
			more = e.polishInto(found, guesses)
			if len(more) > len(found) {
				return more, false
			}
			left = at
		case attempt > 0:
			right = at
		case math.IsInf(line, -1):
			left, right = 16*left, left
		default:
			return found, count == countRightOf(found, at)
		}
	}
	return found, false
}

// rightBound lies right of every root.
func (e equation) rightBound() float64 {
	return size(e.p1) + size(e.q1) + math.Sqrt(size(e.p0)+size(e.q0)) + 1e-6
}

// polishInto adds the new roots that Newton's method reaches from the guesses.
func (e equation) polishInto(found, guesses []complex128) []complex128 {
	for _, guess := range guesses {
		root, ok := e.polish(guess)
		same := func(other complex128) bool { return size(root-other) <= 1e-8*size(root) }
		if ok && !slices.ContainsFunc(found, same) {
			found = append(found, root)
		}
	}
	sortRightmostFirst(found)
	return found
}

func (e equation) polish(root complex128) (complex128, bool) {
	delay := complex(e.delay, 0)
	for range 14 {
		decay := cmplx.Exp(-root * delay)
		delayed := (e.q1*root + e.q0) * decay
		miss := root*(root+e.p1) + e.p0 - delayed
		if miss == 0 {
			return root, true
		}
		change := miss / (2*root + e.p1 + delay*delayed - e.q1*decay)
		root -= change
		if size(change) <= 1e-11*size(root) {
			return root, !cmplx.IsInf(root)
		}
	}
	return 0, false
}

func justLeftOf(root complex128) float64 { return real(root) - 1e-7*size(root) - 1e-10 }

// size is a cheap stand-in for the modulus.
func size(z complex128) float64 { return math.Abs(real(z)) + math.Abs(imag(z)) }

func sortRightmostFirst(roots []complex128) {
	order.By(roots, func(root *complex128) float64 { return -real(*root) })
}

func countRightOf(sorted []complex128, line float64) int {
	count := 0
	for count < len(sorted) && real(sorted[count]) > line {
		count++
	}
	return count
}
