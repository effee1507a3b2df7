package macro

import (
	"hash/maphash"
	"math/bits"
)

// nameTable maps names to indexes, and keeps their order. Most are small and used
// a few times, and for those a Go map costs more to make than it ever saves.
type nameTable struct {
	entries []namedIndex
	// buckets is nil in a small table. Each holds 1 more than a place in entries, or 0.
	buckets []int32
	seed    maphash.Seed
}

type namedIndex struct {
	name  string
	index int
}

// mostUnhashed is the size up to which a table is searched in order.
const mostUnhashed = 12

// newNameTable returns a table with room for count names.
func newNameTable(from *store, count int) nameTable {
	t := nameTable{entries: from.names.take(count)[:0]}
	t.rehash()
	return t
}

func (t *nameTable) find(name string) (index int, found bool) {
	if entry := t.entry(name); entry != nil {
		return entry.index, true
	}
	return 0, false
}

func (t *nameTable) has(name string) bool { return t.entry(name) != nil }

func (t *nameTable) entry(name string) *namedIndex {
	if t.buckets != nil {
		if place := *t.bucket(name); place != 0 {
			return &t.entries[place-1]
		}
		return nil
	}
	for i := range t.entries {
		if t.entries[i].name == name {
			return &t.entries[i]
		}
	}
	return nil
}

// bucket returns the one that holds name, or else the empty one that would.
func (t *nameTable) bucket(name string) *int32 {
	for at := maphash.String(t.seed, name); ; at++ {
		bucket := &t.buckets[at&uint64(len(t.buckets)-1)]
		if *bucket == 0 || t.entries[*bucket-1].name == name {
			return bucket
		}
	}
}

// add enters a name that the table lacks.
func (t *nameTable) add(from *store, name string, index int) {
	wasFull := len(t.entries) == cap(t.entries)
	t.entries = appendIn(&from.names, t.entries, namedIndex{name, index})
	if wasFull {
		t.rehash()
	} else if t.buckets != nil {
		*t.bucket(name) = int32(len(t.entries))
	}
}

// rehash makes at least twice as many buckets as there is room for entries.
func (t *nameTable) rehash() {
	if cap(t.entries) <= mostUnhashed {
		return
	}
	t.buckets, t.seed = make([]int32, 2<<bits.Len(uint(cap(t.entries)-1))), maphash.MakeSeed()
	for i, entry := range t.entries {
		*t.bucket(entry.name) = int32(i + 1)
	}
}

// dropFrom forgets the last names, as far back as their indexes are at least first.
func (t *nameTable) dropFrom(first int) {
	for last := len(t.entries) - 1; last >= 0 && t.entries[last].index >= first; last-- {
		// No earlier name had to pass this bucket, so emptying it hides none.
		if t.buckets != nil {
			*t.bucket(t.entries[last].name) = 0
		}
		t.entries = t.entries[:last]
	}
}

func (t *nameTable) all(yield func(name string, index int) bool) {
	for _, entry := range t.entries {
		if !yield(entry.name, entry.index) {
			return
		}
	}
}

func (t *nameTable) names(yield func(string) bool) {
	t.all(func(name string, _ int) bool { return yield(name) })
}
