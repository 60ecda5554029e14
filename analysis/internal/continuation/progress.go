package continuation

const (
	recordsPerMilestone, mostMilestones = 4, 64
	// A head that is in doubt may go without a record for so many steps, and as many more as it has gone back.
	leastPatience = 30
)

// progress remembers where a [Homotopy] was nearer to its end than ever before.
type progress struct {
	milestones []foothold
	// record is the highest value so far. It is the latest of so many, and was set so many steps ago.
	record       float64
	records, age int
	// stride is how many milestones it last went back. It is 0 until the head is in doubt.
	stride int
	// spent means that it has been back to the earliest.
	spent bool
}

// note counts a step from a foothold, at which the coordinate has a value.
func (p *progress) note(from foothold, value float64) {
	p.age++
	if value >= 1 || value <= p.record && p.records > 0 {
		return
	}
	if p.records%recordsPerMilestone == 0 {
		p.milestones = append(p.milestones[max(len(p.milestones)-mostMilestones, 0):], from)
	}
	p.record, p.records, p.age = value, p.records+1, 0
}

// doubt is called when the head may have left the curve that leads to the end.
func (p *progress) doubt() { p.stride, p.age, p.spent = 1, 0, false }

func (p *progress) stalled() bool {
	return p.stride > 0 && !p.spent && p.age > leastPatience+p.stride*recordsPerMilestone
}

// back returns a milestone twice as far back as the last time, and forgets all later ones.
func (p *progress) back() (milestone foothold, exists bool) {
	if p.spent || len(p.milestones) == 0 {
		return foothold{}, false
	}
	stride := max(2*p.stride, 1)
	kept := max(len(p.milestones)-stride, 0)
	milestone = p.milestones[kept]
	*p = progress{milestones: p.milestones[:kept], stride: stride, spent: kept == 0}
	return milestone, true
}
