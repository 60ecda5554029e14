//go:build js

// Package worker runs jobs in a Web Worker: [Client] on the main thread, [Serve] in the worker.
//
// The client posts {id, request} to start a job and {id} to cancel it. The
// worker answers {id, data, done, problem}, with requests and data as JSON text.
package worker

import (
	"encoding/json"
	"errors"
	"syscall/js"

	"ringroad/internal/ui/jobs"
	"ringroad/internal/ui/scenario"
	"ringroad/internal/ui/session"
	"ringroad/web/internal/dom"
)

// Client starts its worker when it is first needed, and a new one if that dies.
type Client struct {
	start   js.Value
	worker  js.Value
	lastID  int
	waiting map[int]func(session.Reply)
}

// NewClient takes the JavaScript function that starts a worker.
func NewClient(start js.Value) *Client {
	return &Client{start: start, waiting: map[int]func(session.Reply){}}
}

// Prepare starts the worker ahead of its first job, with a small one. Browsers
// compile wasm as it first runs, which would hold up the first branch.
func (c *Client) Prepare() {
	if c.worker.IsUndefined() {
		c.Start(jobs.Request{Job: jobs.DiagramJob, Scenario: scenario.Changes{"n": 3}}, func(session.Reply) {})
	}
}

func (c *Client) ensureWorker() {
	if c.worker.IsUndefined() {
		c.worker = c.start.Invoke()
		dom.On(c.worker, "message", func(event js.Value) { c.receive(event.Get("data")) })
		dom.On(c.worker, "error", func(js.Value) { c.abandon() })
	}
}

// Start implements [session.Worker].
func (c *Client) Start(request jobs.Request, onReply func(session.Reply)) (cancel func()) {
	encoded, err := json.Marshal(request)
	if err != nil {
		onReply(session.Reply{Done: true, Err: err})
		return func() {}
	}
	return c.StartEncoded(string(encoded), onReply)
}

// StartEncoded is Start for a request that is JSON already.
func (c *Client) StartEncoded(request string, onReply func(session.Reply)) (cancel func()) {
	c.ensureWorker()
	c.lastID++
	id := c.lastID
	c.waiting[id] = onReply
	c.worker.Call("postMessage", map[string]any{"id": id, "request": request})
	return func() {
		if c.waiting[id] != nil {
			delete(c.waiting, id)
			c.worker.Call("postMessage", map[string]any{"id": id})
		}
	}
}

func (c *Client) receive(message js.Value) {
	id := message.Get("id").Int()
	onReply := c.waiting[id]
	if onReply == nil {
		return
	}
	reply := session.Reply{Data: []byte(message.Get("data").String()), Done: message.Get("done").Bool()}
	if problem := message.Get("problem").String(); problem != "" {
		reply.Err = errors.New(problem)
	}
	if reply.Done {
		delete(c.waiting, id)
	}
	onReply(reply)
}

func (c *Client) abandon() {
	if c.worker.IsUndefined() {
		return
	}
	c.worker.Call("terminate")
	waiting := c.waiting
	c.worker, c.waiting = js.Undefined(), map[int]func(session.Reply){}
	for _, onReply := range waiting {
		onReply(session.Reply{Done: true, Err: errors.New("the background worker stopped")})
	}
}
