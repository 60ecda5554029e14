package jobs

import (
	"context"

	"ringroad/internal/rotation"
	"ringroad/internal/ui/scenario"
)

type rotationResult struct {
	Period   float64 `json:"period"`
	MinSpeed float64 `json:"minSpeed"`
	Stable   bool    `json:"stable"`
	*Stability
}

func rotationJob(ctx context.Context, s scenario.Scenario, _ struct{}, _ Report) (rotationResult, error) {
	found, err := rotation.Find(ctx, s.Model)
	if err != nil {
		return rotationResult{}, err
	}
	return rotationResult{found.Period, found.MinSpeed, found.Unstable() == 0, describe(found.Multipliers)}, nil
}
