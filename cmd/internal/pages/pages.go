// Package pages spares the process page faults, on which a short run would spend more than on its work.
//
// It imports no package that has anything to initialise, so that Go initialises it first. All of it is
// advice: where the kernel or the runtime behaves otherwise, the program runs at the usual speed.
package pages

import (
	"iter"
	"sync/atomic"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// chunk is the step, and the boundary, by which Go maps its heap. Advice holds only for mapped memory.
	chunk = 4 << 20
	// Linux's numbers for the kinds of advice.
	useHugePages, mapNow = 14, 22
)

var (
	// start is the heap's first huge page.
	start uintptr
	// room is how much more the huge pages are thought to hold.
	room atomic.Int64
	// stage counts the times that they were added to.
	stage atomic.Int32
)

func init() {
	if canAdvise {
		first, last := constantPart()
		advise(first, last-first, mapNow)
		start = skipTo(hugePage)
		advise(start, chunk-start%chunk, useHugePages)
		room.Store(int64(chunk - start%chunk))
	}
	growStack[[24 << 10]byte](nil) // in one step, while there are few frames to move
}

// Expect tells that about so many bytes will be allocated, so that they can be on huge pages too.
// One more chunk is cheap to get. Past that, it gets 32 MiB, which lasts until the first collection.
func Expect(bytes int64) {
	if !canAdvise || room.Add(-bytes) >= 0 {
		return
	}
	if bytes < chunk && stage.CompareAndSwap(0, 1) {
		advise(skipTo(chunk), chunk, useHugePages)
		room.Store(chunk - bytes)
	} else if stage.Swap(2) < 2 {
		mapAhead()
	}
}

// mapAhead leaves 32 MiB of the heap mapped and free. The one thing that Go frees without
// a collection is a stack, so a coroutine grows its own and ends.
func mapAhead() {
	next, stop := iter.Pull(func(func(struct{}) bool) { growStack[[12 << 20]byte](nil) })
	defer stop()
	next()
	advise(start, 2*chunk+32<<20, useHugePages)
}

// filler is too large for the allocator to touch, and small enough to use up the pages that it has set aside.
type filler [40 << 10]byte

// lastFiller keeps fillers from being put on the stack.
var lastFiller *filler

// skipTo uses up the heap, without touching it, to the next multiple of size, and returns that address.
func skipTo(size uintptr) uintptr {
	skip := func() uintptr {
		lastFiller = new(filler)
		return uintptr(unsafe.Pointer(lastFiller))
	}
	boundary := (skip() + size - 1) &^ (size - 1)
	// A collection may give the same addresses again, so the count is bounded too.
	for range size / unsafe.Sizeof(filler{}) {
		if skip() >= boundary {
			break
		}
	}
	return boundary
}

// growStack has room in its frame, untouched, for an argument that it never passes and for a copy of it.
//
//go:noinline
func growStack[Room [24 << 10]byte | [12 << 20]byte](never *struct {
	take func(Room)
	room *Room
}) {
	if never != nil {
		never.take(*never.room)
	}
}
