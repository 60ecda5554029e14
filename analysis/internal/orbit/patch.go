package orbit

import "ringroad/sim"

// Patch is a rotation with two tangents of the surface that rotations form over L and ε.
//
// Its coordinates are L, ε, the period, and then q' at each node of its mesh.
// Patches that stem from one another are not safe for concurrent use.
type Patch struct {
	solution
	solver *collocation
	anchor float64 // at first 0, the middle of the works
}

var scalarCoordinates = [...]int{headway, works, period}

// UniformPatch is uniform flow at the model's L, with the tangents along L and ε.
func UniformPatch(m sim.Model) (Patch, error) {
	uniform, err := uniformRotation(m)
	if err != nil {
		return Patch{}, err
	}
	solver, held := newCollocation(m), pins{along: pin{scalar: headway}, across: pin{scalar: works}}
	_, at, err := solver.linearise(uniform, held)
	if err != nil {
		return Patch{}, err
	}
	return solver.patch(at, held), nil
}

// patch counts the tangent of the mean headway in units of L.
func (c *collocation) patch(at solution, held pins) Patch {
	if held.along.scalar == headway {
		at.along = at.along.times(1 / float64(at.N))
	}
	if held.across.scalar == headway {
		at.across = at.across.times(1 / float64(at.N))
	}
	return Patch{at, c, held.phase.phase}.anchored()
}

// anchored moves the anchor to where the car is fastest, if it is slow at the old one.
// Where it crawls, a slight change of place would be a large shift in time.
func (p Patch) anchored() Patch {
	_, fastest := p.nodeExtremes()
	if p.Speed(p.anchor) > 0.5*p.Speed(p.Q.Mesh[fastest]) {
		return p
	}
	p.anchor = p.Q.Mesh[fastest]
	shift := &Wave{Q: interpolate(p.Q.Mesh, func(phase float64) (value, slope float64) { return p.Speed(phase), p.Q.curvatureAt(phase) })}
	holding := func(tangent *Wave) *Wave {
		moved, _ := tangent.Q.at(p.anchor)
		return tangent.plus(-moved/p.Speed(p.anchor), shift)
	}
	p.along, p.across = holding(p.along), holding(p.across)
	return p
}

// Works returns the strength ε of the road works.
func (p Patch) Works() float64 { return p.Scalars[works] }

func (p Patch) pin(coordinate int) pin {
	if coordinate < len(scalarCoordinates) {
		return pin{scalar: scalarCoordinates[coordinate]}
	}
	return pin{atPhase, p.Q.Mesh[coordinate-len(scalarCoordinates)]}
}

// Tangents returns how both tangents change each coordinate, and the size of the rotation's speeds.
func (p Patch) Tangents() (tangents [2][]float64, speedScale float64) {
	for i, tangent := range [...]*Wave{p.along, p.across} {
		tangents[i] = []float64{tangent.Length(), tangent.Scalars[works], tangent.Period()}
		for node := range p.Q.intervals() {
			tangents[i] = append(tangents[i], tangent.Q.nodeSlope(node))
		}
	}
	return tangents, p.swing()
}

// Move goes so far along each tangent, and solves there while two coordinates are held. Each
// new tangent changes one of those by 1. It also returns the relative size of the correction.
func (p Patch) Move(by [2]float64, coordinates [2]int, fine bool) (Patch, float64, error) {
	held, tolerance := pins{pin{atPhase, p.anchor}, p.pin(coordinates[0]), p.pin(coordinates[1])}, draftTolerance
	if fine {
		tolerance = fineTolerance
	}
	at, correction, err := p.solver.solve(p.plus(by[0], p.along).plus(by[1], p.across), held, tolerance)
	if err != nil {
		return Patch{}, 0, err
	}
	return p.solver.patch(at, held), correction, nil
}
