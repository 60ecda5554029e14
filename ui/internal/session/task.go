package session

import (
	"encoding/json"
	"fmt"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
)

// Reply is a message from a job: its result so far, or its end.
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
	// Result is the last one that arrived, whole or in part.
	Result *Result
	Err    error
	// Busy means that more is to come, and Stale that Result belongs to an earlier request.
	Busy, Stale bool

	key    string
	cancel func()
}

// Want asks for a job unless that is what was last asked for. The scenario should
// differ from the default only in what the job depends on.
func (t *Task[Result]) Want(s *Session, job string, of scenario.Scenario, options any) {
	if t.Holds(job, of, options) {
		return
	}
	t.Stop()
	t.key, t.Busy, t.Stale, t.Err = taskKey(job, of, options), true, true, nil
	t.cancel = request(s, job, of, options, func(result *Result, done bool, err error) {
		t.Result, t.Err, t.Busy, t.Stale = result, err, !done, false
	})
}

// Holds reports whether this is what was last asked for.
func (t *Task[Result]) Holds(job string, of scenario.Scenario, options any) bool {
	return t.key == taskKey(job, of, options)
}

func taskKey(job string, of scenario.Scenario, options any) string {
	return fmt.Sprint(job, "?", of.Link(), options)
}

// Stop cancels a request that is under way.
func (t *Task[Result]) Stop() {
	if t.Busy {
		t.cancel()
		t.key, t.Busy, t.Stale = "", false, true
	}
}

// request starts a job, and decodes its replies. A reply has either a result or an error.
func request[Result any](
	s *Session,
	job string,
	of scenario.Scenario,
	options any,
	onReply func(result *Result, done bool, err error),
) (cancel func()) {
	asked := jobs.Request{Job: job, Scenario: of.Values()}
	if jobs.OnRecording(job) {
		asked.Source = s.Source()
	}
	return send(s, asked, options, onReply)
}

func send[Result any](s *Session, asked jobs.Request, options any, onReply func(result *Result, done bool, err error)) (cancel func()) {
	if options != nil {
		var err error
		if asked.Options, err = json.Marshal(options); err != nil {
			onReply(nil, true, err)
			return func() {}
		}
	}
	return s.worker.Start(asked, func(reply Reply) {
		result, err := new(Result), reply.Err
		if err == nil {
			err = json.Unmarshal(reply.Data, result)
		}
		if err != nil {
			result = nil
		}
		onReply(result, reply.Done, err)
		s.touch()
	})
}
