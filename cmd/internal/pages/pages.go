// Package pages spares the process page faults, on which a short run would spend more than on its work.
//
// It imports next to nothing, so that Go initialises it early. All of it is advice:
// where the kernel or the runtime behaves otherwise, the program runs at the usual speed.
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
	// overhead is a generous guess at what no caller counts, since a huge page that is touched before the advice is lost.
	overhead = 1150 << 10
	// Linux's numbers for the kinds of advice.
	useHugePages, mapNow = 14, 22
)

var (
	// start is the heap's first huge page, and room is what the rest of its chunk holds.
	start, room uintptr
	extended    atomic.Bool
)

func init() {
	if canAdvise {
		first, last := constantPart()
		advise(first, last-first, mapNow)
		start = skipToHugePage()
		room = chunk - start%chunk
		advise(start, room, useHugePages)
	}
	growStack[[24 << 10]byte](nil) // in one step, while there are few frames to move
}

// Expect tells how large the heap is about to grow. Once that passes the first huge pages,
// it gets about as many more as there is use for before the first collection.
func Expect(bytes int64) {
	const large = 6 << 20
	if !canAdvise || bytes+overhead <= int64(room) || extended.Swap(true) {
		return
	}
	if bytes < large {
		mapAhead[[6 << 20]byte]()
	} else {
		mapAhead[[12 << 20]byte]()
	}
}

// mapAhead leaves nearly three times the size of Frame mapped, free and advised. The one thing
// that Go frees without a collection is a stack, so a coroutine grows its own and ends.
func mapAhead[Frame frame]() {
	next, stop := iter.Pull(func(func(struct{}) bool) { growStack[Frame](nil) })
	defer stop()
	next()
	advise(start, 2*chunk+3*unsafe.Sizeof(*(*Frame)(nil)), useHugePages)
}

// The allocator does not touch either of these.
var (
	// lastProbe is too large for the pages that each processor has set aside, and so shows where the heap ends.
	lastProbe *[128 << 10]byte
	// lastFiller is small enough to use those pages up.
	lastFiller *[40 << 10]byte
)

// skipToHugePage uses up the huge page that the runtime has begun on small ones, and returns the address of the next.
func skipToHugePage() uintptr {
	lastProbe = new([128 << 10]byte)
	boundary := (uintptr(unsafe.Pointer(lastProbe)) + hugePage - 1) &^ (hugePage - 1)
	// A collection may give the same addresses again, so the count is bounded too.
	for range chunk / len(lastFiller) {
		if lastFiller = new([40 << 10]byte); uintptr(unsafe.Pointer(lastFiller))+unsafe.Sizeof(*lastFiller) > boundary {
			break
		}
	}
	return boundary
}

type frame interface {
	[24 << 10]byte | [6 << 20]byte | [12 << 20]byte
}

// growStack has room in its frame, untouched, for an argument that it never passes and for a copy of it.
//
//go:noinline
func growStack[Frame frame](never *struct {
	take func(Frame)
	room *Frame
}) {
	if never != nil {
		never.take(*never.room)
	}
}
