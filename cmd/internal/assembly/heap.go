package assembly

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"asm360/cmd/internal/disk"
	"asm360/cmd/internal/pages"
)

// A short run would spend more time on collecting a tiny heap than on assembling.
// These settings concern the whole process, so they are made here and not in the libraries.
const (
	// These put off the first collection until the heap has 16 MiB, or for a large input 32 MiB.
	smallHeapPercent, largeHeapPercent = 400, 800
	usualPercent                       = 100
	// softMemoryLimit keeps garbage from adding much to an input that runs up to the assembler's limits.
	softMemoryLimit = 768 << 20
	// largeHeap is the expected size from which a later collection pays.
	largeHeap = 6 << 20
	// An assembly takes about this much memory for each byte that it reads, and this much besides.
	heapPerByte, heapPerSource = 6, 300 << 10
)

var expectedHeap atomic.Int64

// expectHeap readies the process for allocating about so many more bytes.
func expectHeap(bytes int64) {
	prepareSmallHeap()
	total := expectedHeap.Add(bytes)
	if total >= largeHeap {
		prepareLargeHeap()
	}
	pages.Expect(total)
}

// expectSources comes before the files are read, so that their text is on huge pages too.
func expectSources(paths []string) {
	bytes := int64(0)
	for _, path := range paths {
		if bytes >= largeHeap {
			break
		}
		if info, err := os.Stat(path); err == nil {
			bytes += heapPerByte*info.Size() + heapPerSource
		}
	}
	expectHeap(bytes)
}

// libraryFolder readies the heap for each member that is read.
func libraryFolder(path string) disk.Folder {
	return disk.Folder{Path: path, BeforeRead: func(size int64) { expectHeap(heapPerByte * size) }}
}

var prepareSmallHeap = sync.OnceFunc(func() {
	debug.SetGCPercent(smallHeapPercent)
	debug.SetMemoryLimit(softMemoryLimit)
})

var prepareLargeHeap = sync.OnceFunc(func() {
	debug.SetGCPercent(largeHeapPercent)
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usualPercent)
})
