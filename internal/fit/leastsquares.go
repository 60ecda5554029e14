package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"ringroad/analysis"
)

const (
	// So many points for each unknown are tried at random, and a descent starts from so many of the best.
	triesPerUnknown, descents = 8, 3
	// A descent has converged once two steps in a row gain less than this share of the mean square.
	leastGain, mostSteps = 2e-4, 60
	// Derivatives are forward differences over this share of a range.
	difference = 1e-4
	// A residual counts as no more than this, and so does one that is no number.
	worstResidual = 1e6
)

// leastSquares minimises the mean square of some residuals over the unit cube.
//
// Each descent is gonum's Newton method with the Gauss–Newton Hessian. Its unknowns are angles z with
// share = (1 − cos z)/2, so that no step leaves the cube.
type leastSquares struct {
	ctx        context.Context
	residuals  func(shares, to []float64) []float64
	negligible float64
	progress   func(share float64)

	// The last point's residuals are kept, as a step ends where the next Jacobian begins.
	at, here []float64
	columns  [][]float64
}

// candidate is a point with its mean square.
type candidate struct {
	shares []float64
	misfit float64
	err    error
}

func byMisfit(a, b candidate) int { return cmp.Compare(a.misfit, b.misfit) }

// solve returns the best of the descents from a given point and from the best of a Latin hypercube.
func (p *leastSquares) solve(given []float64) ([]float64, error) {
	var starts []candidate
	points := latinHypercube(triesPerUnknown*len(given), len(given))
	stages := float64(descents + 2)
	for i, shares := range points {
		starts = append(starts, candidate{shares: shares, misfit: p.misfit(shares)})
		p.progress(float64(i) / float64(len(points)) / stages)
	}
	slices.SortStableFunc(starts, byMisfit)
	var ends []candidate
	for i, start := range append([]candidate{{shares: given}}, starts[:descents]...) {
		onStep := func(steps int) { p.progress((float64(i+2) - math.Pow(0.85, float64(steps))) / stages) }
		end := p.descend(start.shares, onStep)
		ends = append(ends, end)
		if end.err == nil && end.misfit < p.negligible*p.negligible/100 {
			break // no other can do noticeably better
		}
	}
	best := slices.MinFunc(ends, byMisfit)
	if math.Sqrt(best.misfit) > worstResidual/1e3 {
		best.err = fmt.Errorf("%w: the law diverges, or gives no number, for all values that were tried", analysis.ErrNoConvergence)
	}
	return best.shares, cmp.Or(p.ctx.Err(), best.err)
}

// latinHypercube returns seeded points of which one lies in each slice of every axis.
func latinHypercube(count, dimensions int) [][]float64 {
	random := rand.New(rand.NewPCG(1, 1))
	points := make([][]float64, count)
	for range dimensions {
		for i, slice := range random.Perm(count) {
			points[i] = append(points[i], (float64(slice)+0.5)/float64(count))
		}
	}
	return points
}

func (p *leastSquares) evaluate(shares, to []float64) []float64 {
	to = p.residuals(shares, to[:0])
	for i, residual := range to {
		if !(math.Abs(residual) < worstResidual) {
			to[i] = worstResidual
		}
	}
	return to
}

func (p *leastSquares) misfit(shares []float64) float64 {
	if !slices.Equal(shares, p.at) {
		p.at, p.here = slices.Clone(shares), p.evaluate(shares, p.here)
	}
	return floats.Dot(p.here, p.here) / float64(len(p.here))
}

// linearise returns half the gradient of the mean square, and half its Gauss–Newton Hessian.
func (p *leastSquares) linearise(shares []float64) (gradient []float64, hessian *mat.SymDense) {
	p.misfit(shares)
	if p.columns == nil {
		p.columns = make([][]float64, len(shares))
	}
	count := float64(len(p.here))
	gradient, hessian = make([]float64, len(shares)), mat.NewSymDense(len(shares), nil)
	for i := range shares {
		moved, step := slices.Clone(shares), math.Copysign(difference, 0.5-shares[i])
		moved[i] += step
		p.columns[i] = p.evaluate(moved, p.columns[i])
		floats.Sub(p.columns[i], p.here)
		floats.Scale(1/step, p.columns[i])
		gradient[i] = floats.Dot(p.columns[i], p.here) / count
		for j := range i + 1 {
			hessian.SetSym(i, j, floats.Dot(p.columns[i], p.columns[j])/count)
		}
	}
	return gradient, hessian
}

func sharesOf(angles []float64) []float64 {
	shares := make([]float64, len(angles))
	for i, angle := range angles {
		shares[i] = (1 - math.Cos(angle)) / 2
	}
	return shares
}

// byAngles turns the derivatives by the shares into those by the angles.
func byAngles(angles, gradient []float64, hessian *mat.SymDense) {
	bends := make([]float64, len(angles))
	for i, angle := range angles {
		bends[i] = math.Abs(gradient[i] * math.Cos(angle)) // without it, a step beside a bound would be endless
		gradient[i] *= math.Sin(angle)
		for j := range i + 1 {
			hessian.SetSym(i, j, hessian.At(i, j)*math.Sin(angle)*math.Sin(angles[j])/2)
		}
	}
	// This keeps a step under two radians where the Hessian is singular, and fades as the descent ends.
	damping := floats.Norm(gradient, 2) / 2
	for i, bend := range bends {
		hessian.SetSym(i, i, hessian.At(i, i)+bend+damping)
	}
}

func (p *leastSquares) descend(from []float64, onStep func(steps int)) candidate {
	const offBound, shortestStep = 0.01, 1e-3 // on a bound itself, the gradient by the angle is 0
	angles := make([]float64, len(from))
	for i, share := range from {
		angles[i] = math.Acos(1 - 2*min(max(share, offBound), 1-offBound))
	}
	var hessian *mat.SymDense
	steps := 0
	problem := optimize.Problem{
		Func: func(angles []float64) float64 { return p.misfit(sharesOf(angles)) },
		// gonum asks for the gradient just before the Hessian, at the same point.
		Grad: func(to, angles []float64) {
			var gradient []float64
			gradient, hessian = p.linearise(sharesOf(angles))
			byAngles(angles, gradient, hessian)
			copy(to, gradient)
			steps++
			onStep(steps)
		},
		Hess:   func(to *mat.SymDense, _ []float64) { to.CopySym(hessian) },
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, p.ctx.Err() },
	}
	settings := &optimize.Settings{
		MajorIterations: mostSteps,
		Converger:       &optimize.FunctionConverge{Absolute: p.negligible * p.negligible / 1e3, Relative: leastGain, Iterations: 2},
	}
	method := &optimize.Newton{Linesearcher: &optimize.Backtracking{ContractionFactor: 0.3, MinimumStepSize: shortestStep}}
	found, err := optimize.Minimize(problem, angles, settings, method)
	if found == nil {
		return candidate{from, math.Inf(1), err}
	}
	// Where no short step downhill gains anything, the least lies on a corner of the law.
	if errors.Is(err, optimize.ErrLinesearcherFailure) || errors.Is(err, optimize.ErrNoProgress) {
		err = nil
	}
	if err == nil && found.Status == optimize.IterationLimit {
		err = fmt.Errorf("%w: the fit was still improving after %d steps. Free fewer parameters", analysis.ErrNoConvergence, mostSteps)
	}
	return candidate{sharesOf(found.X), found.F, err}
}

// leeways returns how far each share can move, with the others fitted anew, before the root mean square grows by a twentieth.
// It takes the mean square as quadratic.
func (p *leastSquares) leeways(shares []float64) []float64 {
	const growth, ridge = 1.05*1.05 - 1, 1e-3
	allowed := max(growth*p.misfit(shares), p.negligible*p.negligible)
	_, hessian := p.linearise(shares)
	leeways := slices.Repeat([]float64{math.Inf(1)}, len(shares))
	for i := range shares {
		hessian.SetSym(i, i, hessian.At(i, i)+ridge*allowed)
	}
	var factors mat.Cholesky
	var inverse mat.SymDense
	if factors.Factorize(hessian) && factors.InverseTo(&inverse) == nil {
		for i := range leeways {
			leeways[i] = math.Sqrt(allowed * inverse.At(i, i))
		}
	}
	return leeways
}
