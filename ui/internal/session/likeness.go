package session

import (
	"cmp"
	"math"
	"slices"

	"ringroad/internal/jobs"
	"ringroad/internal/numeral"
	"ringroad/internal/recording"
	"ringroad/internal/units"
)

// OnRecordedRing reports whether the scenario has the recording's ring, with nothing else on it.
func (s *Session) OnRecordedRing() bool {
	if s.Data == nil || s.Teaching {
		return false
	}
	m := s.Scenario.Model
	recorded := s.Recording().RingFor(m)
	return m.N == recorded.N && math.Abs(m.L/recorded.L-1) < 1e-3 && m.Eps == 0 && m.EqualDrivers()
}

// Likeness says whether the drivers do what was recorded. There must be a recording.
func (s *Session) Likeness() Verdict {
	if !s.Recording().Ring() {
		return s.platoonLikeness()
	}
	summary, outcome := s.Summary(), s.Outcome()
	if err := cmp.Or(summary.Err, outcome.Err); err != nil {
		return noVerdict(Reason(err))
	}
	if summary.Result == nil || outcome.Result == nil {
		return comparing
	}
	verdict := s.compareJams(summary.Result.Summary, outcome.Result.Summary)
	if outcome.Result.Collide {
		verdict.Tone, verdict.Advice = Alarm, verdict.Advice+" Their cars collide."
	}
	verdict.Stale = summary.Stale || outcome.Stale
	return verdict
}

var comparing = Verdict{Tone: Doubtful, Headline: "Comparing these drivers with the recording…", Stale: true}

// Traffic counts as a jam if its speeds deviate by this share of their mean, and two figures as alike within that share.
const leastJam, alike = 0.1, 0.1

func jams(s recording.Summary) bool { return s.JamSpeed != nil && s.Deviation > leastJam*s.MeanSpeed }

func (s *Session) compareJams(recorded, made recording.Summary) Verdict {
	switch {
	case recorded.JamSpeed == nil && recorded.Deviation > leastJam*recorded.MeanSpeed:
		return noVerdict("speeds vary, but no jam can be followed from car to car. Count a longer stretch")
	case !jams(recorded) && !jams(made):
		return Verdict{Tone: Calm, Headline: "The recording has no jam, and these drivers make none."}
	case !jams(recorded):
		return Verdict{Tone: Alarm, Headline: "These drivers make a jam, but the recording has none."}
	case made.MeanSpeed < recorded.MeanSpeed/100:
		return Verdict{Tone: Alarm, Headline: "These drivers do not make the recorded jam.", Advice: "On this ring they all stand."}
	case !jams(made):
		return Verdict{Tone: Alarm, Headline: "These drivers do not make the recorded jam.", Advice: "Started in it, they smooth it out."}
	}
	say := func(speed float64) string { return s.Say(units.Speed, speed, 3) }
	worst, difference := alike, ""
	for _, figure := range [...]struct {
		name           string
		made, recorded float64
	}{
		{"mean speed", made.MeanSpeed, recorded.MeanSpeed},
		{"deviation of speed", made.Deviation, recorded.Deviation},
		{"jam speed", *made.JamSpeed, *recorded.JamSpeed},
	} {
		if off := math.Abs(figure.made/figure.recorded - 1); off > worst {
			worst, difference = off, "Their "+figure.name+" is "+say(figure.made)+", not "+say(figure.recorded)+"."
		}
	}
	if difference != "" {
		return Verdict{Tone: Doubtful, Headline: "These drivers make a jam, but not the recorded one.", Advice: difference}
	}
	return Verdict{
		Tone:     Calm,
		Headline: "These drivers make the recorded jam.",
		Advice:   "Mean speed, deviation and jam speed all agree to within a tenth.",
	}
}

// platoonLikeness compares how swings grow. Each simulated car drives behind its measured leader.
func (s *Session) platoonLikeness() Verdict {
	summary, following := s.Summary(), s.Following()
	if err := cmp.Or(summary.Err, following.Err); err != nil {
		return noVerdict(Reason(err))
	}
	if summary.Result == nil || following.Result == nil {
		return comparing
	}
	measured := summary.Result.EachSwing
	verdict := Verdict{Tone: Doubtful, Headline: growthInWords(measured), Stale: summary.Stale || following.Stale}
	if growth := recording.Growth(ChainedSwings(measured, following.Result.Swings)); growth > 0 && !math.IsInf(growth, 0) {
		verdict.Advice = "Behind the same leaders, these drivers multiply it by " + numeral.Short(growth, 3) + "."
	}
	return verdict
}

// ChainedSwings returns those of a platoon of the simulated followers, if each multiplied its leader's swing as it does the measured one.
func ChainedSwings(measured, simulated []float64) []float64 {
	chained := slices.Clone(measured)
	for car, swing := range slices.Backward(simulated) {
		chained[car] = swing
		if measured[car+1] > 0 {
			chained[car] *= chained[car+1] / measured[car+1]
		}
	}
	return chained
}

// RingVerdict is what stands below the ring: the [Session.Verdict], or during a replay the likeness with that as its detail.
func (s *Session) RingVerdict() Verdict {
	if !s.Replaying() {
		return s.Verdict()
	}
	verdict := s.Likeness()
	switch {
	case verdict.Tone == Calm || verdict.Stale || verdict.Headline == noVerdictHeadline:
	case s.Fitted() == nil:
		verdict.Advice += " They are not fitted yet."
	case s.Recording().Ring() && s.Data.Fit.target != jobs.TargetJam:
		verdict.Advice += " Try Fit the jam, or count only the time in which it was fully grown."
	}
	if s.OnRecordedRing() {
		verdict.Detail = "With these drivers at this density: " + s.Verdict().Detail
	}
	return verdict
}
