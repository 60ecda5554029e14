package session

import (
	"encoding/json"

	"ringroad/internal/ui/jobs"
	"ringroad/internal/ui/scenario"
	"ringroad/sim"
)

// Reply is a message from a job: a part of its result, or its end.
type Reply struct {
	Data []byte // JSON
	Done bool
	Err  error
}

// Worker runs jobs off the main thread. After cancel, onReply is not called again.
type Worker interface {
	Start(request jobs.Request, onReply func(Reply)) (cancel func())
}

// Task holds the result of the newest request for a job. A newer request cancels the one before.
type Task[Result any] struct {
	// Result is the last one that arrived. While Busy, it belongs to an earlier request.
	Result *Result
	Err    error
	Busy   bool

	key    string
	cancel func()
}

// Want asks for the job unless that is what was last asked for.
func (t *Task[Result]) Want(s *Session, job string, m sim.Model) {
	key := job + "?" + scenario.Fingerprint(m)
	if key == t.key {
		return
	}
	t.Stop()
	t.key, t.Busy, t.Err = key, true, nil
	t.cancel = s.worker.Start(jobs.For(job, m), func(reply Reply) {
		if !reply.Done {
			return
		}
		t.Busy, t.Result, t.Err = false, new(Result), reply.Err
		if t.Err == nil {
			t.Err = json.Unmarshal(reply.Data, t.Result)
		}
		if t.Err != nil {
			t.Result = nil
		}
		s.touch()
	})
}

// Stop cancels a request that is under way.
func (t *Task[Result]) Stop() {
	if t.Busy {
		t.cancel()
		t.key, t.Busy = "", false
	}
}
