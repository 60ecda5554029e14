package continuation

import "errors"

// Factoring is a system whose Jacobian is dear, but can serve again.
type Factoring interface {
	System
	// Factor is [System.Linearise] with one coordinate held.
	Factor(x []float64, held int) (Factored, error)
}

// Factored is a linearisation.
type Factored struct {
	Correction, Tangent []float64
	// Sign is that of the Jacobian's determinant, with a last row for the held coordinate.
	Sign float64
	// Again returns the correction at another point, by the same Jacobian.
	Again func(x []float64) ([]float64, error)
}

// Homotopy follows a curve of which only the end matters: the point where a coordinate has risen to 1.
//
// Unlike a [Path], it takes one Jacobian a step and keeps only near the curve, so it may skip a loop. The sign of the
// determinant tells the way on even then (Allgower and Georg 1990).
type Homotopy struct {
	coordinate int
	// sign turns the tangent whose determinant is positive into the one that leads on.
	sign float64
	head foothold
	// trail holds the last few heads, to fall back on.
	trail    []foothold
	failures int
	progress progress
}

// foothold is a point near the curve, with a tangent of length 1.
type foothold struct {
	Point
	// stray is about how far it is from the curve, and stepSize how far the next step goes.
	stray, stepSize float64
}

var errLost = errors.New("no step leads on")

// NewHomotopy starts from a point at which the coordinate rises. Its system must be [Factoring].
func NewHomotopy(system System, x []float64, coordinate int) (*Homotopy, error) {
	h := &Homotopy{coordinate: coordinate, sign: 1}
	h.head = foothold{Point: Point{system, x, Unit(coordinate, len(x))}, stepSize: 1}
	if err := h.regain(); err != nil {
		return nil, err
	}
	h.faceEnd()
	return h, nil
}

// Head returns the point that it has come to.
func (h *Homotopy) Head() Point { return h.head.Point }

// left is how far the coordinate has yet to go.
func (h *Homotopy) left() float64 { return 1 - h.head.X[h.coordinate] }

func (h *Homotopy) faceEnd() {
	if h.left()*h.head.Tangent[h.coordinate] < 0 {
		h.sign, h.head.Point = -h.sign, h.head.Reversed()
	}
}

// Advance tries one step, and reports whether it has reached the end. If so, that is the head.
func (h *Homotopy) Advance() (reached bool, err error) {
	const overshoot, shortest, longestTrail = 0.02, 1e-5, 8
	if direct := h.left() / h.head.Tangent[h.coordinate]; direct > 0 {
		h.head.stepSize = min(h.head.stepSize, direct+overshoot*(1+direct))
	}
	next, err := h.try()
	if err != nil {
		if h.retreat(); h.head.stepSize < shortest {
			return false, h.backtrack()
		}
		return false, nil
	}
	before, left := h.head, h.left()
	h.trail, h.head, h.failures = append(h.trail[max(len(h.trail)-longestTrail, 0):], before), next, 0
	if h.left()*left <= 0 {
		h.head.X = Moved(next.X, h.left()/(h.left()-left), Moved(before.X, -1, next.X))
		h.trail = nil
		return true, nil
	}
	if err := h.adapt(); err != nil || h.left()*left <= 0 {
		h.head = next // the old mesh still serves, and does not jump over the end
	}
	if h.progress.note(before, before.X[h.coordinate]); h.progress.stalled() {
		return false, h.backtrack()
	}
	return false, nil
}

// retreat shortens the step. If that has not helped, the head has strayed too far, and gives way to the one before.
func (h *Homotopy) retreat() {
	const patience, fallBackCut = 2, 4
	h.head.stepSize /= stepCut
	if h.failures++; h.failures >= patience && len(h.trail) > 0 {
		last := len(h.trail) - 1
		h.head, h.trail, h.failures = h.trail[last], h.trail[:last], 0
		h.head.stepSize /= fallBackCut
	}
}

// Refine goes on after the end, on the mesh that the system asks for by now.
func (h *Homotopy) Refine() error {
	h.progress.doubt()
	if h.resume() != nil {
		return h.backtrack()
	}
	return nil
}

// backtrack goes on from an earlier milestone. A curve on a finer mesh runs beside the
// coarse one only where that is well defined, and may elsewhere be a closed loop or missing.
func (h *Homotopy) backtrack() error {
	for {
		earlier, exists := h.progress.back()
		if !exists {
			return errLost
		}
		h.head, h.trail, h.failures = earlier, nil, 0
		if h.resume() == nil {
			return nil
		}
	}
}

// resume carries the head over to the mesh that the system asks for, and turns it towards the end.
func (h *Homotopy) resume() error {
	if err := h.adapt(); err != nil {
		return err
	}
	h.head.stepSize = max(h.head.stepSize, firstStep)
	h.faceEnd()
	return nil
}

func (h *Homotopy) adapt() error {
	adapted, err := adapt(h.head.System, h.head.X, 0, 0)
	if err != nil || adapted.Solved {
		return err
	}
	h.head.Point = Point{adapted.System, adapted.X, adapted.Carry(h.head.Tangent)}
	return h.regain()
}
