package jobs

import (
	"context"
	"fmt"
	"slices"
	"sync"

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

// AnyLength returns the plain model with what its branches do not depend on reset.
func AnyLength(m sim.Model) sim.Model {
	m = m.Plain()
	m.L, m.Seed = float64(m.N), 1
	return m
}

// sharedFamily returns a whole family, and shows it to onPoint while it grows.
func sharedFamily(ctx context.Context, m sim.Model, k int, onPoint func(*waves.Family)) (*waves.Family, error) {
	f, err := findFamily(AnyLength(m), k)
	for more := err == nil; more && err == nil; err = ctx.Err() {
		more = extendFamily(f, onPoint)
	}
	return f, err
}

// extendFamily adds a point. A panic may leave a family half changed, so then none is kept.
func extendFamily(f *waves.Family, onPoint func(*waves.Family)) (more bool) {
	families.Lock()
	defer families.Unlock()
	kept := families.kept
	families.kept = nil
	more = f.Extend()
	if more && onPoint != nil {
		onPoint(f)
	}
	families.kept = kept
	return more
}

func findFamily(m sim.Model, k int) (*waves.Family, error) {
	families.Lock()
	defer families.Unlock()
	key := fmt.Sprint(scenario.Fingerprint(m), " ", k)
	if i := slices.IndexFunc(families.kept, func(kept keptFamily) bool { return kept.key == key }); i >= 0 {
		return families.kept[i].family, nil
	}
	f, err := waves.NewFamily(m, k)
	if err == nil {
		families.kept = append(families.kept[max(len(families.kept)+1-familiesKept, 0):], keptFamily{key, f})
	}
	return f, err
}
