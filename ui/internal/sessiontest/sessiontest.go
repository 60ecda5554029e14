// Package sessiontest opens sessions for tests, with a worker that runs only when told to.
package sessiontest

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"ringroad/internal/jobs"
	"ringroad/ui/internal/session"
)

// Worker queues its jobs until Finish.
type Worker struct {
	// Started counts the jobs asked for, and Finished those that were not cancelled first.
	Started, Finished int
	// Ignore names jobs that are never answered, and Refuse those that fail without being run.
	Ignore, Refuse []string
	queue          []func()
}

// Start implements [session.Worker].
func (w *Worker) Start(request jobs.Request, onReply func(session.Reply)) (cancel func()) {
	ctx, cancel := context.WithCancel(context.Background())
	reply := func(value any, done bool, err error) {
		var data []byte
		if err == nil {
			data, err = json.Marshal(value)
		}
		if ctx.Err() == nil {
			onReply(session.Reply{Data: data, Done: done, Err: err})
		}
	}
	w.Started++
	w.queue = append(w.queue, func() {
		if slices.Contains(w.Refuse, request.Job) {
			reply(nil, true, errors.ErrUnsupported)
		} else if ctx.Err() == nil && !slices.Contains(w.Ignore, request.Job) {
			w.Finished++
			result, err := jobs.Run(ctx, request, func(part any) { reply(part, false, nil) })
			reply(result, true, err)
		}
	})
	return cancel
}

// Finish runs the queued jobs, and reports whether there were any.
func (w *Worker) Finish() bool {
	busy := len(w.queue) > 0
	for len(w.queue) > 0 {
		next := w.queue[0]
		w.queue = w.queue[1:]
		next()
	}
	return busy
}

// Open returns a session on a link that must be faultless.
func Open(t testing.TB, link string) (*session.Session, *Worker) {
	t.Helper()
	worker := &Worker{}
	s, err := session.New(link, worker, func() {})
	if err != nil {
		t.Fatal(err)
	}
	if s.Problem != nil {
		t.Fatal(s.Problem)
	}
	return s, worker
}

// Skip moves the ring on by some model time.
func Skip(s *session.Session, duration float64) {
	s.Run.Owe(duration)
	s.Run.CatchUp(func() bool { return false })
}

// Load has a session read a text as a file.
func Load(s *session.Session, text string) { s.Load("test.csv", strings.NewReader(text), nil, nil) }
