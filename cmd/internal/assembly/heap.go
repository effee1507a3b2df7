package assembly

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"asm360/cmd/internal/heap"
)

// A short run spends more time on page faults and on collecting a tiny heap than on assembling.
// These settings concern the whole process, so they are made here and not in the libraries.
const (
	// These put off the first collection until the heap has 16 MiB, or for a large input 32 MiB.
	smallHeapPercent, largeHeapPercent = 400, 800
	usualPercent                       = 100
	// softMemoryLimit keeps garbage from adding much to an input that runs up to the assembler's limits.
	softMemoryLimit = 768 << 20
	// largeInput is the source size from which a larger heap pays.
	largeInput = 90 << 10
	// sizeOfItsMacros is a guess at what a source brings in.
	sizeOfItsMacros = 48 << 10
)

// prepareHeap readies the process for assembling these files.
func prepareHeap(paths []string) {
	prepareSmallHeap()
	size := int64(0)
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			size += info.Size() + sizeOfItsMacros
		}
		if size >= largeInput {
			prepareLargeHeap()
			return
		}
	}
}

var prepareSmallHeap = sync.OnceFunc(func() {
	runtime.MemProfileRate = 0
	debug.SetGCPercent(smallHeapPercent)
	debug.SetMemoryLimit(softMemoryLimit)
})

var prepareLargeHeap = sync.OnceFunc(func() {
	debug.SetGCPercent(largeHeapPercent)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
	heap.Extend()
})
