package analysis

import (
	"errors"
	"fmt"

	"ringroad/sim"
)

var (
	// ErrNotApplicable is wrapped where an analysis has no meaning for the model.
	ErrNotApplicable = errors.New("the analysis does not apply")
	// ErrNoConvergence is wrapped where a solver fails. No result comes with it.
	ErrNoConvergence = errors.New("the analysis did not converge")

	errScatterHasNoModes = fmt.Errorf("%w: scatter makes the drivers unequal, and those have no wave modes", ErrNotApplicable)
)

// requireUniform checks that the model has a flow with equal headways and speeds.
func requireUniform(m sim.Model) error {
	if err := m.Validate(); err != nil {
		return err
	}
	switch {
	case m.Eps > 0:
		return fmt.Errorf("%w: with road works (eps > 0) there is no uniform flow", ErrNotApplicable)
	case !m.EqualDrivers():
		return fmt.Errorf("%w: it needs equal drivers (no spread, no drivers, no automated cars)", ErrNotApplicable)
	}
	return nil
}

// requireSmoothUniform also checks that V has a slope everywhere.
func requireSmoothUniform(m sim.Model) error {
	if err := requireUniform(m); err != nil {
		return err
	}
	if !m.Smooth() {
		return fmt.Errorf("%w: the step law has no slope, and so no Hopf bifurcation", ErrNotApplicable)
	}
	return nil
}

// notApplicable marks what is wrong with a law's steady flow as a reason why an analysis does not apply.
func notApplicable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrNotApplicable, err)
}
