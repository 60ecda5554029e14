//go:build js

package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// These limits are soft: near them, the heap is collected more often.
const usualMemory, mostMemory = 64 << 20, 380 << 20

// leastLimit is the usual one until a file needs more.
var leastLimit int64 = usualMemory

func limitMemory() {
	// The live heap is a few megabytes, and by default a solver would have it collected many times a second.
	debug.SetGCPercent(400)
	followLiveHeap(struct{}{})
}

// followLiveHeap keeps the limit above what is in use, now and after each collection. Otherwise the collector would never rest.
func followLiveHeap(struct{}) {
	const room = 32 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(max(leastLimit, int64(live[0].Value.Uint64())+room))
	runtime.AddCleanup(new(*int), followLiveHeap, struct{}{})
}

// makeRoomFor raises the limit for a file of so many bytes. Its recording is kept, so the limit never falls again.
func makeRoomFor(size int64) {
	const bytesPerByte = 4
	leastLimit = max(leastLimit, min(usualMemory+bytesPerByte*size, mostMemory))
	debug.SetMemoryLimit(max(debug.SetMemoryLimit(-1), leastLimit))
}
