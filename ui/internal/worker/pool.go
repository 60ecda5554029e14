//go:build js

package worker

import (
	"syscall/js"

	"ringroad/internal/jobs"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
)

// On two cores, a second worker shortens a view by a sixth at best, and leaves no core for the page.
const coresForTwoWorkers = 3

// Pool gives each kind of job always to the same worker, so that what a worker keeps from one job helps the next.
// It has two at most, because a worker's memory never shrinks.
type Pool struct {
	// The two are the same client where there are few cores.
	general, surveys *client
}

// NewPool takes the page's host; see WorkerHost in assets/workers.js.
func NewPool(host js.Value) *Pool {
	p := &Pool{}
	shared := newProgram(host, p.release)
	p.general = newClient(shared)
	p.surveys = p.general
	if cores() >= coresForTwoWorkers {
		p.surveys = newClient(shared)
	}
	return p
}

func cores() int {
	count := dom.Window.Get("navigator").Get("hardwareConcurrency")
	if count.Type() != js.TypeNumber {
		return 1
	}
	return count.Int()
}

func (p *Pool) release(err error) {
	p.general.release(err)
	if p.surveys != p.general {
		p.surveys.release(err)
	}
}

// Prepare starts the first worker ahead of its first job.
func (p *Pool) Prepare() { p.general.prepare() }

// Start implements [session.Worker].
func (p *Pool) Start(request jobs.Request, onReply func(session.Reply)) (cancel func()) {
	if isSurvey(request.Job) {
		return p.surveys.start(request, onReply)
	}
	return p.general.start(request, onReply)
}

// StartEncoded is Start for a script's request, which is JSON already.
func (p *Pool) StartEncoded(request string, source *jobs.Source, onReply func(session.Reply)) (cancel func()) {
	return p.general.startEncoded(request, source, onReply)
}

// isSurvey picks the longest job of each view. None of them uses the kept families of waves or paths of rotations.
func isSurvey(job string) bool {
	switch job {
	case jobs.PlaneJob, jobs.WorksPlaneJob, jobs.ScanJob, jobs.SweepJob:
		return true
	default:
		return false
	}
}
