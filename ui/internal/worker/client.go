//go:build js

// Package worker hands jobs from the main thread to Web Workers, which run the program ui/worker.
//
// The client posts {id, request} to start a job and {id} to cancel it. The
// worker answers {id, data, done, problem}, with requests and data as JSON text.
// A job on a recording also has {source, file}. The id 0 asks only whether the worker is alive.
package worker

import (
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"syscall/js"

	"ringroad/internal/jobs"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
)

const (
	// A worker that has work is asked this often, and is taken for dead after so many silences.
	askMillis, mostSilences = 1000, 12
	// A job that was under way when so many workers died may be the cause, and is given up.
	mostDeaths = 2
)

var (
	errStopped = errors.New("the background worker stopped twice on this job")
	errRefused = errors.New("the background worker could not start. The site may have been updated, " +
		"so reload the page. If that does not help, a security policy forbids workers")
)

// client starts its worker when it is first needed. If that dies, a new one takes over its jobs.
type client struct {
	worker   js.Value
	program  *program
	lastID   int
	waiting  map[int]*job
	onAsk    js.Func
	asking   bool
	silences int
	refused  bool
}

type job struct {
	request string
	source  *jobs.Source
	onReply func(session.Reply)
	deaths  int
}

func newClient(program *program) *client {
	c := &client{program: program, waiting: map[int]*job{}}
	c.onAsk = dom.Callback(func(js.Value) { c.ask() })
	return c
}

// prepare starts the worker ahead of its first job, with a small one. Browsers
// compile wasm as it first runs, which would hold up the first branch.
func (c *client) prepare() {
	if c.lastID == 0 {
		c.start(jobs.Request{Job: jobs.DiagramJob, Scenario: scenario.Changes{"n": 3}}, func(session.Reply) {})
	}
}

func (c *client) ensureWorker() {
	if !c.worker.IsUndefined() {
		return
	}
	this := c.program.startWorker()
	c.worker = this
	dom.On(this, "message", func(event js.Value) { c.receive(event.Get("data")) })
	dom.On(this, "error", func(event js.Value) {
		event.Call("preventDefault")
		if !this.Equal(c.worker) {
			return
		}
		if event.Get("message").IsUndefined() { // its script never ran
			c.replace(errRefused)
		} else {
			c.replace(errStopped)
		}
	})
}

// send leaves a refusal for ask to deal with, because a job's caller expects no reply before start returns.
func (c *client) send(message map[string]any) {
	taken := dom.Attempt(func() {
		c.ensureWorker()
		c.worker.Call("postMessage", message)
	})
	c.refused = c.refused || !taken
}

func (c *client) start(request jobs.Request, onReply func(session.Reply)) (cancel func()) {
	encoded, err := json.Marshal(request)
	if err != nil {
		onReply(session.Reply{Done: true, Err: err})
		return func() {}
	}
	return c.startEncoded(string(encoded), request.Source, onReply)
}

// startEncoded is start for a request that is JSON already.
func (c *client) startEncoded(request string, source *jobs.Source, onReply func(session.Reply)) (cancel func()) {
	c.lastID++
	id := c.lastID
	c.waiting[id] = &job{request: request, source: source, onReply: onReply}
	if c.program.loaded {
		c.post(id)
	} else {
		c.program.load()
	}
	return func() { c.cancel(id) }
}

func (c *client) cancel(id int) {
	if c.waiting[id] == nil {
		return
	}
	delete(c.waiting, id)
	if c.program.loaded {
		c.send(map[string]any{"id": id})
	}
}

// release posts the jobs that waited for the program, or fails them with the reason why it did not come.
// Silences count only from here, so a slow download is not taken for a dead worker.
func (c *client) release(err error) {
	for _, id := range slices.Sorted(maps.Keys(c.waiting)) {
		job := c.waiting[id]
		switch {
		case job == nil: // the reply to an earlier job cancelled it
		case err == nil:
			c.post(id)
		default:
			delete(c.waiting, id)
			job.onReply(session.Reply{Done: true, Err: err})
		}
	}
}

func (c *client) post(id int) {
	job := c.waiting[id]
	message := map[string]any{"id": id, "request": job.request}
	if job.source != nil {
		source, _ := json.Marshal(job.source) // it holds only text and a whole number
		message["source"] = string(source)
		if blob, given := job.source.File.(dom.Blob); given {
			message["file"] = blob.Value
		}
	}
	c.send(message)
	c.askLater()
}

func (c *client) askLater() {
	if !c.asking && len(c.waiting) > 0 {
		c.asking = true
		dom.Window.Call("setTimeout", c.onAsk, askMillis)
	}
}

// ask notices a worker that has ended without an error, or hangs, or that the browser refuses to start.
func (c *client) ask() {
	c.asking = false
	c.silences++
	defer c.askLater()
	switch {
	case len(c.waiting) == 0:
		c.silences = 0
	case c.refused:
		c.replace(errRefused)
	case c.silences > mostSilences:
		c.replace(errStopped)
	default:
		c.send(map[string]any{"id": 0})
	}
}

func (c *client) receive(message js.Value) {
	id := message.Get("id").Int()
	job := c.waiting[id]
	c.silences = 0
	if job == nil {
		return
	}
	reply := session.Reply{Data: []byte(message.Get("data").String()), Done: message.Get("done").Bool()}
	if problem := message.Get("problem").String(); problem != "" {
		reply.Err = errors.New(problem)
	}
	if reply.Done {
		delete(c.waiting, id)
	}
	job.onReply(reply)
}

// replace gives the jobs to a new worker, and fails with the cause those that have had their chances.
func (c *client) replace(cause error) {
	if !c.worker.IsUndefined() {
		dom.Attempt(func() { c.worker.Call("terminate") })
	}
	c.worker, c.silences, c.refused = js.Undefined(), 0, false
	var failed []*job
	for id, job := range c.waiting {
		job.deaths++
		if job.deaths < mostDeaths {
			c.post(id)
		} else {
			failed = append(failed, job)
			delete(c.waiting, id)
		}
	}
	for _, job := range failed {
		job.onReply(session.Reply{Done: true, Err: cause})
	}
}
