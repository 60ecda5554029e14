package triggers

import (
	"context"
	"fmt"
	"slices"

	"ringroad/analysis"
	"ringroad/sim"
)

const (
	// A jam has settled when the time between departures changes by less than this share from
	// one round to the next, so many times in a row: a jam that swells and shrinks does so once by chance.
	settledShare, quietRounds = 2e-4, 3
	mostRounds                = 300
	// The first queue has this share of the mean gap, or of the law's length scale if that is less.
	queueShare = 0.4
)

// These are the reasons why a jam may have no constants. Each wraps [analysis.ErrNotApplicable].
var (
	ErrNoJam       = notApplicable("no jam lasts at this density")
	ErrRunsThrough = notApplicable("the cars drive through each other instead of queueing, so no jam lasts")
	ErrSplits      = notApplicable("the jam splits into several")
	ErrPulsating   = notApplicable("the jam keeps swelling and shrinking, so it has no constants")
)

func notApplicable(why string) error { return fmt.Errorf("%w: %s", analysis.ErrNotApplicable, why) }

// Jam holds the constants of a wide jam.
type Jam struct {
	// JamHeadway and JamSpeed hold inside it, and FreeHeadway and FreeSpeed in the traffic that leaves it.
	JamHeadway  float64 `json:"jamHeadway"`
	JamSpeed    float64 `json:"jamSpeed"`
	FreeHeadway float64 `json:"freeHeadway"`
	FreeSpeed   float64 `json:"freeSpeed"`
	Outflow     float64 `json:"outflow"`
	// Departure is the time from one car's leaving to the next one's.
	Departure  float64 `json:"departureTime"`
	FrontSpeed float64 `json:"frontSpeed"`
	// Capacity is the most that uniform flow carries, and CapacityDrop what a jam takes off it.
	Capacity     float64 `json:"capacity"`
	CapacityDrop float64 `json:"capacityDrop"`
}

// MeasureJam simulates one jam until it has settled, and measures it on car 0's way through it.
func MeasureJam(ctx context.Context, m sim.Model) (Jam, error) {
	r, err := roadOf(m)
	if err != nil {
		return Jam{}, err
	}
	if m.Eps > 0 || !m.EqualDrivers() {
		return Jam{}, notApplicable("a jam has constants only for equal drivers without road works")
	}
	queued := m.CarLength + queueShare*min(m.Headway()-m.CarLength, r.scales.Length)
	ring, err := r.start(m.L - queued*float64(m.N-1))
	if err != nil {
		return Jam{}, err
	}
	last, err := r.firstRound(ctx, ring)
	if err != nil {
		return Jam{}, err
	}
	quiet, durations := 0, []float64{last.duration}
	for len(durations) < mostRounds {
		before := last
		last, err = r.nextRound(ctx, ring, before.middle)
		if err != nil {
			return Jam{}, err
		}
		durations = append(durations, last.duration)
		quiet++
		if !last.repeats(before) {
			quiet = 0
		}
		if quiet == quietRounds {
			return last.constants()
		}
	}
	if last.split() {
		return Jam{}, ErrSplits
	}
	if pulsates(durations) {
		return Jam{}, ErrPulsating
	}
	return Jam{}, fmt.Errorf("%w: the jam still changes after %d rounds", analysis.ErrNoConvergence, mostRounds)
}

// TypicalJam is [MeasureJam] on a ring on which a single jam is likely to last. The model's own L is ignored.
//
// That is where V is steepest. Under some laws the jam splits or dies there, so the sparse end of the unstable range is tried next.
func TypicalJam(ctx context.Context, m sim.Model) (Jam, error) {
	const towardsSparse = 0.9
	if err := m.Validate(); err != nil {
		return Jam{}, err
	}
	m.L = analysis.SteepestHeadway(m) * float64(m.N)
	jam, err := MeasureJam(ctx, m)
	if err == nil || m.Law == nil {
		return jam, err
	}
	boundary, _ := analysis.Boundary(ctx, m) // without one, the first failure stands
	if len(boundary) < 2 {
		return jam, err
	}
	unstable := analysis.Range{From: boundary[0].L, To: boundary[len(boundary)-1].L}
	m.L = unstable.At(towardsSparse)
	return MeasureJam(ctx, m)
}

// pulsates reports whether the last third of the rounds swings over much the same range as the third before.
func pulsates(durations []float64) bool {
	usual := func(values []float64) (low, high float64) {
		values = slices.Sorted(slices.Values(values))
		return values[len(values)/8], values[7*len(values)/8]
	}
	lowBefore, highBefore := usual(durations[len(durations)/3 : 2*len(durations)/3])
	low, high := usual(durations[2*len(durations)/3:])
	return min(high, highBefore)-max(low, lowBefore) > 0.5*(highBefore-lowBefore)
}
