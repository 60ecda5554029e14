package jobs

import (
	"context"
	"errors"
	"strings"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/analysis/works"
	"ringroad/internal/scenario"
)

// MostRotations bounds how many coexisting rotations are sought.
const MostRotations = 9

// Rotation is a rotation as scripts get it.
type Rotation struct {
	Period     float64 `json:"period"`
	MeanSpeed  float64 `json:"meanSpeed"`
	MinSpeed   float64 `json:"minSpeed"`
	MinHeadway float64 `json:"minHeadway"`
	Stable     bool    `json:"stable"`
	Stability
	Reduced [][2]float64 `json:"reducedMultipliers,omitempty"`
	OffPath bool         `json:"offPath,omitempty"`
}

func describeRotation(r works.Rotation) Rotation {
	return Rotation{r.Period, r.MeanSpeed, r.MinSpeed, r.MinHeadway, r.Stable(), *describe(r.Multipliers), partsOf(r.Reduced), r.OffPath}
}

func rotationJob(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (Rotation, error) {
	found, err := works.Find(ctx, s.Model)
	return describeRotation(found), err
}

func rotationsJob(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (all []Rotation, err error) {
	path, err := works.AlongWorks(ctx, s.Model)
	if err != nil {
		return nil, err
	}
	err = path.Each(ctx, s.Eps, func(r works.Rotation) bool {
		all = append(all, describeRotation(r))
		return len(all) < MostRotations
	})
	return all, errors.Join(err, path.Stopped)
}

type neimarkSackerResult struct {
	Curves          [][]works.Place `json:"curves"`
	Folds           [][]works.Place `json:"folds"`
	PeriodDoublings [][]works.Place `json:"periodDoublings"`
	Stopped         []string        `json:"stopped"`
}

func neimarkSacker(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (neimarkSackerResult, error) {
	none := [][]works.Place{}
	result := neimarkSackerResult{none, none, none, []string{}}
	plane, err := works.Survey(ctx, s.Model, func(*works.Plane) {})
	if err != nil {
		return result, err
	}
	for _, curve := range plane.Curves {
		switch {
		case curve.Kind == waves.Torus:
			result.Curves = append(result.Curves, curve.Places)
		case curve.Kind == waves.PeriodDoubling:
			result.PeriodDoublings = append(result.PeriodDoublings, curve.Places)
		case !curve.Edge:
			result.Folds = append(result.Folds, curve.Places)
		}
	}
	result.Stopped = append(result.Stopped, plane.Stopped...)
	if len(result.Curves) == 0 && len(result.Stopped) > 0 {
		return result, errors.New(strings.Join(result.Stopped, "\n"))
	}
	return result, nil
}

type boundaryPoint struct {
	L    float64     `json:"L"`
	Type waves.Event `json:"type"`
}

// boundary lists where stability changes along L: that of steady flow, or with road works that of the rotations.
func boundary(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) ([]boundaryPoint, error) {
	result := []boundaryPoint{}
	if s.Eps == 0 {
		points, err := analysis.Boundary(ctx, s.Model)
		for _, p := range points {
			result = append(result, boundaryPoint{p.L, "hopf"})
		}
		return result, err
	}
	diagram, err := works.Branch(ctx, s.Model, func(*waves.Diagram) {})
	if err != nil {
		return nil, err
	}
	if len(diagram.Stopped) > 0 {
		return nil, errors.New(diagram.Stopped[0])
	}
	for _, p := range diagram.Branches[0] {
		if p.Event != "" {
			result = append([]boundaryPoint{{p.L, p.Event}}, result...)
		}
	}
	return result, nil
}
