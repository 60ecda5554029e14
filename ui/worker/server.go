//go:build js

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"syscall/js"
	"time"

	"ringroad/internal/jobs"
	"ringroad/ui/internal/dom"
)

// serve answers the client's messages. Each job is a goroutine.
func serve(host js.Value) {
	cancels := map[int]context.CancelFunc{}
	turns := newTurns()
	host.Call("listen", dom.Callback(func(message js.Value) {
		id := message.Get("id").Int()
		if message.Get("request").IsUndefined() {
			if cancel := cancels[id]; cancel != nil {
				cancel()
			} else if id == 0 {
				post(id, nil, false, nil)
			}
			return
		}
		ctx, cancel := context.WithCancel(context.Background())
		cancels[id] = cancel
		go func() {
			defer delete(cancels, id)
			defer cancel()
			result, err := run(&slicedContext{Context: ctx, turns: turns}, id, message)
			post(id, result, true, err)
		}()
	}))
}

func run(ctx context.Context, id int, message js.Value) (result any, err error) {
	// One job's fault must not end the others.
	defer func() {
		if fault := recover(); fault != nil {
			result, err = nil, fmt.Errorf("internal error: %v", fault)
		}
	}()
	request, err := requestIn(message)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil { // a drag may have replaced it already
		return nil, err
	}
	return jobs.Run(ctx, request, func(part any) { post(id, part, false, nil) })
}

func requestIn(message js.Value) (request jobs.Request, err error) {
	err = json.Unmarshal([]byte(message.Get("request").String()), &request)
	if source := message.Get("source"); err == nil && !source.IsUndefined() {
		err = json.Unmarshal([]byte(source.String()), &request.Source)
	}
	if file := message.Get("file"); err == nil && !file.IsUndefined() {
		request.Source.File = dom.Blob{Value: file}
		makeRoomFor(request.Source.File.Size())
	}
	return request, err
}

func post(id int, value any, done bool, err error) {
	var data []byte
	if err == nil {
		data, err = json.Marshal(value)
	}
	problem := ""
	if err != nil {
		problem = err.Error()
	}
	dom.Window.Call("postMessage", map[string]any{"id": id, "data": string(data), "done": done, "problem": problem})
}

// A job computes for about this long before the worker reads its messages.
const slice = 20 * time.Millisecond

// slicedContext lets a cancellation arrive. A worker reads no messages while Go
// runs, so asking for Err now and then gives the event loop a turn.
type slicedContext struct {
	context.Context
	turns *turns
	since time.Time
}

func (c *slicedContext) Err() error {
	if time.Since(c.since) > slice {
		c.turns.wait()
		c.since = time.Now()
	}
	return c.Context.Err()
}

// turns wakes goroutines from the event loop, in order. Unlike a timer, a message is never throttled.
type turns struct {
	port    js.Value
	waiting []chan struct{}
}

func newTurns() *turns {
	channel := dom.Window.Get("MessageChannel").New()
	t := &turns{port: channel.Get("port1")}
	channel.Get("port2").Set("onmessage", dom.Callback(func(js.Value) {
		close(t.waiting[0])
		t.waiting = t.waiting[1:]
	}))
	return t
}

func (t *turns) wait() {
	turn := make(chan struct{})
	t.waiting = append(t.waiting, turn)
	t.port.Call("postMessage", 0)
	<-turn
}
