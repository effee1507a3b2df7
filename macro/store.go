package macro

import (
	"sync"
	"unsafe"
)

// store is the memory for the statements of a library, or of one source, and for their code.
// A new process pays a page fault or two for each size of object that it allocates much of,
// so the common ones come from a few large blocks.
type store struct {
	definitions slab[definition]
	steps       slab[step]
	stepLists   slab[*step]
	names       slab[namedIndex]
	references  slab[reference]
	models      slab[model]
	targets     slab[target]
}

// slab hands out zero values, to any goroutine.
type slab[T definition | step | *step | namedIndex | reference | model | target] struct {
	lock  sync.Mutex
	spare []T
}

// The first block is all that a small source needs. The rest are beyond Go's size classes.
const firstBlockBytes, blockBytes = 2000, 40 << 10

func (s *slab[T]) new() *T { return &s.take(1)[0] }

// take returns n values in a row.
func (s *slab[T]) take(n int) []T {
	s.lock.Lock()
	defer s.lock.Unlock()
	if len(s.spare) < n {
		switch size := int(unsafe.Sizeof(s.spare[0])); {
		case n*size > blockBytes/4:
			return make([]T, n)
		case s.spare == nil && n*size <= firstBlockBytes:
			s.spare = make([]T, firstBlockBytes/size)
		default:
			s.spare = make([]T, blockBytes/size)
		}
	}
	taken := s.spare[:n:n]
	s.spare = s.spare[n:]
	return taken
}

// appendIn is append, with its memory from a slab.
func appendIn[T *step | namedIndex](s *slab[T], list []T, value T) []T {
	const leastCapacity = 4
	if len(list) == cap(list) {
		list = append(s.take(max(2*len(list), leastCapacity))[:0], list...)
	}
	return append(list, value)
}
