// Package heap moves the process's heap and stack to huge pages, since a short run spends more on page faults than on work.
//
// It imports nothing, so that Go initialises it before the packages that allocate. All of it is advice:
// where the kernel or the runtime behaves otherwise, the program runs at the usual speed.
package heap

import "unsafe"

const (
	hugePage = 2 << 20
	// chunk is the step, and the boundary, by which Go maps its heap.
	chunk = 4 << 20
)

// start is the first huge page of the heap.
var start uintptr

func init() {
	if hasHugePages {
		start = skipToHugePage()
		adviseHugePages(start, chunk-start%chunk)
	}
	growStack[[128 << 10]byte](nil) // in one step, while there are few frames to move
}

// filler keeps skipToHugePage's blocks on the heap.
var filler *[40 << 10]byte

// skipToHugePage passes over the rest of the huge page that the runtime has begun on small ones. Its blocks
// are too large to be touched by the allocator, and small enough to use up the pages that it has set aside.
func skipToHugePage() uintptr {
	skip := func() uintptr {
		filler = new([40 << 10]byte)
		return uintptr(unsafe.Pointer(filler))
	}
	boundary := (skip() + hugePage - 1) &^ (hugePage - 1)
	for skip() < boundary {
	}
	return boundary
}

// Extend puts the next 32 MiB on huge pages too. Advice holds only for mapped memory, and the one thing that Go
// frees without a collection is an outgrown stack. So growing the stack twice leaves that much mapped and free.
func Extend() {
	if hasHugePages {
		growStack[[12 << 20]byte](nil)
		growStack[[24 << 20]byte](nil)
		adviseHugePages(start, chunk+32<<20)
	}
}

// growStack has room in its frame, untouched, for an argument that it never passes and for a copy of it.
//
//go:noinline
func growStack[Room [128 << 10]byte | [12 << 20]byte | [24 << 20]byte](never *struct {
	take func(Room)
	room *Room
}) {
	if never != nil {
		never.take(*never.room)
	}
}
