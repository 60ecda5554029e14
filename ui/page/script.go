//go:build js

package main

import (
	"encoding/json"
	"syscall/js"

	"ringroad/internal/recording"
	"ringroad/internal/scenario"
	"ringroad/ui/internal/dom"
	"ringroad/ui/internal/session"
	"ringroad/ui/internal/worker"
)

// scriptingEngine returns the functions behind window.ringroad; see Engine in assets/script.js.
func scriptingEngine(a *app, pool *worker.Pool) map[string]any {
	return map[string]any{
		"get":   method(func([]js.Value) any { return encode(a.Scenario.Values()) }),
		"state": method(func([]js.Value) any { return encode(a.State()) }),
		"set": method(func(args []js.Value) any {
			var changes scenario.Changes
			err := json.Unmarshal([]byte(args[0].String()), &changes)
			if err == nil {
				err = a.Set(changes)
			}
			if err == nil {
				a.Complain(nil)
			}
			return describe(err)
		}),
		"play": method(func(args []js.Value) any {
			a.Play(args[0].Bool())
			return nil
		}),
		"compute": method(func(args []js.Value) any {
			pool.StartEncoded(args[0].String(), a.Source(), func(reply session.Reply) {
				if reply.Done {
					args[1].Invoke(string(reply.Data), describe(reply.Err))
				}
			})
			return ""
		}),
		"load": method(func(args []js.Value) any {
			var options recording.Options
			if err := json.Unmarshal([]byte(args[1].String()), &options); err != nil {
				return err.Error()
			}
			a.Load(nameOfFile(args[0]), dom.Blob{Value: args[0]}, options, func(facts []byte, err error) {
				args[2].Invoke(string(facts), describe(err))
			})
			return ""
		}),
	}
}

// method wraps a function for a script. After a panic it returns the reason, as the functions do for an error.
func method(call func(args []js.Value) any) js.Func {
	return js.FuncOf(func(_ js.Value, args []js.Value) (result any) {
		fault := dom.Catch(func() { result = call(args) })
		if fault != nil {
			dom.Report(fault)
			return fault.Error()
		}
		return result
	})
}

// encode returns JSON, or else the reason, which the caller's parser then throws.
func encode(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		return err.Error()
	}
	return string(data)
}

func describe(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
