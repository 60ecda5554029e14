package jobs

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"ringroad/analysis"
	"ringroad/analysis/waves"
	"ringroad/internal/scenario"
	"ringroad/sim"
)

const familiesKept = 3

// families keeps the panes' latest branches, so that moving L along one does not
// follow it again. Jobs that want the same family extend it in turns.
var families struct {
	sync.Mutex
	kept []keptFamily
}

type keptFamily struct {
	key    string
	family *waves.Family
}

// WaveModel returns the model whose waves the panes show. It has no road works, and on too long a ring equal drivers.
func WaveModel(m sim.Model) sim.Model {
	m.Eps = 0
	if m.N > waves.Limit(m) {
		return m.Plain()
	}
	return m
}

// AnyLength returns that with what its branches along L do not depend on reset.
func AnyLength(m sim.Model) sim.Model { return AnywhereAlong(lengthsOf(m), m) }

// AnywhereAlong does the same for the branches along any range.
func AnywhereAlong(along analysis.Range, m sim.Model) sim.Model {
	m = along.Parameter.With(WaveModel(m), along.At(0.5))
	if m.Spread == 0 {
		m.Seed = 1
	}
	return m
}

func lengthsOf(m sim.Model) analysis.Range {
	shortest, longest := m.Lengths()
	return analysis.Range{Parameter: analysis.RingLength, From: shortest, To: longest}
}

// BranchRange returns that over which the panes follow a scenario's waves: every length, or another parameter's slider.
func BranchRange(s scenario.Scenario) analysis.Range {
	along := s.BranchAxis()
	if along == analysis.RingLength {
		return lengthsOf(s.Model)
	}
	span, _ := s.Param(string(along)).Slider(s) // every parameter of a model has one
	return analysis.Range{Parameter: along, From: span.Min, To: span.Max}
}

// sharedFamily returns a whole family, and shows it to onPoint while it grows.
func sharedFamily(ctx context.Context, m sim.Model, k int, along analysis.Range, onPoint func(*waves.Family)) (*waves.Family, error) {
	f, err := findFamily(ctx, AnywhereAlong(along, m), k, along)
	if err != nil {
		return nil, err
	}
	return f, completeInTurns(ctx, f, onPoint)
}

func completeInTurns(ctx context.Context, f *waves.Family, onPoint func(*waves.Family)) (err error) {
	for more := true; more && err == nil; err = ctx.Err() {
		more = extendFamily(ctx, f, onPoint)
	}
	return err
}

// sharedDoubled returns the whole family that branches off at the doublings of a shared one, or nil.
func sharedDoubled(ctx context.Context, parent *waves.Family, onPoint func(*waves.Family)) (*waves.Family, error) {
	f, err := parent.Doubled(ctx)
	if f == nil {
		return nil, err
	}
	return f, completeInTurns(ctx, f, onPoint)
}

// extendFamily adds a point. A panic may leave a family half changed, so then none is kept.
func extendFamily(ctx context.Context, f *waves.Family, onPoint func(*waves.Family)) (more bool) {
	families.Lock()
	defer families.Unlock()
	kept := families.kept
	families.kept = nil
	more = f.Extend(ctx)
	if more && onPoint != nil {
		onPoint(f)
	}
	families.kept = kept
	return more
}

func findFamily(ctx context.Context, m sim.Model, k int, along analysis.Range) (*waves.Family, error) {
	families.Lock()
	defer families.Unlock()
	key := fmt.Sprint(scenario.Fingerprint(m), " ", k, along)
	if i := slices.IndexFunc(families.kept, func(kept keptFamily) bool { return kept.key == key }); i >= 0 {
		return families.kept[i].family, nil
	}
	f, err := waves.NewFamily(ctx, m, k, along)
	if err == nil {
		families.kept = append(families.kept[max(len(families.kept)+1-familiesKept, 0):], keptFamily{key, f})
	}
	return f, err
}
