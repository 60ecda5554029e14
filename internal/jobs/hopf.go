package jobs

import (
	"cmp"
	"context"

	"ringroad/analysis"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

// alongOptions choose a parameter, and the part of its range that is searched. The default is all of L.
type alongOptions struct {
	Along analysis.Parameter `json:"along"`
	From  *float64           `json:"from"`
	To    *float64           `json:"to"`
}

func (o alongOptions) rangeIn(m sim.Model) (analysis.Range, error) {
	r, err := cmp.Or(o.Along, analysis.RingLength).Range(m)
	if err != nil {
		return r, err
	}
	r.From, r.To = *cmp.Or(o.From, &r.From), *cmp.Or(o.To, &r.To)
	return r, r.Check(m)
}

type hopfOptions struct {
	alongOptions
	All bool `json:"all"` // also the crossings of roots other than each mode's rightmost
}

type hopfPoint struct {
	K     int     `json:"k"`
	L     float64 `json:"L"`
	Value float64 `json:"value"`
	Omega float64 `json:"omega"`
	*onset
}

type onset struct {
	Subcritical bool    `json:"subcritical"`
	Lyapunov    float64 `json:"lyapunov"`
	WaveSpeed   float64 `json:"waveSpeed"`
	// The amplitude near onset is the square root of this times the change of the parameter.
	PerValue float64  `json:"amplitudeSquaredPerValue"`
	PerL     *float64 `json:"amplitudeSquaredPerL,omitempty"`
}

func hopf(ctx context.Context, s scenario.Scenario, o hopfOptions, _ Report) ([]hopfPoint, error) {
	along, err := o.rangeIn(s.Model)
	if err != nil {
		return nil, err
	}
	modes := make([]int, s.N/2)
	for i := range modes {
		modes[i] = i + 1
	}
	crossings, err := analysis.Crossings(ctx, s.Model, along, modes...)
	if err != nil {
		return nil, err
	}
	result := []hopfPoint{}
	for _, c := range crossings {
		p := hopfPoint{K: c.K, L: c.L, Value: c.Value, Omega: c.Omega}
		if !c.Further && s.EqualDrivers() { // others have no normal form
			if p.onset, err = onsetOf(s.Model, c); err != nil {
				return nil, err
			}
		}
		if o.All || !c.Further {
			result = append(result, p)
		}
	}
	return result, ctx.Err()
}

func onsetOf(m sim.Model, c analysis.Crossing) (*onset, error) {
	o, err := analysis.OnsetOf(m, c)
	if err != nil {
		return nil, err
	}
	described := &onset{Subcritical: o.Subcritical(), Lyapunov: o.Lyapunov(), WaveSpeed: o.Predict(0).WaveSpeed, PerValue: o.AmplitudeSlope()}
	if c.Along == analysis.RingLength {
		described.PerL = &described.PerValue
	}
	return described, nil
}
