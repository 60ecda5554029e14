//go:build js

package main

import (
	"syscall/js"

	"ringroad/ui/internal/dom"
)

// storage is the browser's localStorage, which a sandbox or a private window may refuse.
type storage struct{}

const storagePrefix = "ringroad "

// call goes through Reflect, because only a call turns the browser's refusal into an exception that Go can catch.
func (storage) call(method string, args ...any) (result js.Value, done bool) {
	var store js.Value
	done = dom.Attempt(func() {
		store = dom.Window.Get("Reflect").Call("get", dom.Window, "localStorage")
		if store.Truthy() {
			result = store.Call(method, args...)
		}
	})
	return result, done && store.Truthy()
}

func (s storage) Get(key string) string {
	if value, _ := s.call("getItem", storagePrefix+key); value.Type() == js.TypeString {
		return value.String()
	}
	return ""
}

func (s storage) Set(key, value string) bool {
	_, done := s.call("setItem", storagePrefix+key, value)
	return done
}
