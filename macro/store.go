package macro

import "unsafe"

// store is memory for statements and their code. A new process pays a page fault or two for each
// size of object that it allocates much of, so the common ones come from a few large blocks.
// One expansion uses it at a time.
type store struct {
	definitions slab[definition]
	steps       slab[step]
	stepLists   slab[*step]
	names       slab[namedIndex]
	references  slab[reference]
	models      slab[model]
	variables   slab[variable]
	text        slab[byte]
	targets     slab[target]
}

// slab hands out zero values.
type slab[T definition | step | *step | namedIndex | reference | model | target | variable | byte] struct {
	spare []T
}

// The first block is all that a small source needs. The rest are beyond Go's size classes.
const firstBlockBytes, blockBytes = 760, 40 << 10

func (s *slab[T]) new() *T { return &s.take(1)[0] }

// take returns n values in a row.
func (s *slab[T]) take(n int) []T {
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

// storeFor keeps a library's macros apart from the source, which they outlive.
func (e *engine) storeFor(d *definition) *store {
	if d.inLibrary {
		return e.borrowed
	}
	return &e.store
}
