package asm

import "hash/maphash"

// symbolIndex finds symbols by name. Unlike a Go map, it grows without hashing the names again.
type symbolIndex struct {
	symbolOrder []*Symbol
	// buckets has a power of two of them, and at most half are full.
	buckets []symbolBucket
	seed    maphash.Seed
}

type symbolBucket struct {
	hash uint32
	// place is 1 more than the symbol's in symbolOrder, or 0 in an empty bucket.
	place uint32
}

func newSymbolIndex() symbolIndex {
	return symbolIndex{buckets: make([]symbolBucket, 64), seed: maphash.MakeSeed()}
}

// findSymbol returns the symbol of an upper-case name, or nil if it was never mentioned.
func (x *symbolIndex) findSymbol(name string) *Symbol {
	symbol, _ := x.search(name)
	return symbol
}

// search also returns the name's hash, for addSymbol.
func (x *symbolIndex) search(name string) (*Symbol, uint32) {
	hash, mask := uint32(maphash.String(x.seed, name)), uint32(len(x.buckets)-1)
	for at := hash & mask; x.buckets[at].place != 0; at = (at + 1) & mask {
		if b := x.buckets[at]; b.hash == hash && x.symbolOrder[b.place-1].Name == name {
			return x.symbolOrder[b.place-1], hash
		}
	}
	return nil, hash
}

func (x *symbolIndex) addSymbol(symbol *Symbol, hash uint32) {
	const growth = 4
	if old := x.buckets; 2*len(x.symbolOrder) == len(old) {
		x.buckets = make([]symbolBucket, growth*len(old))
		for _, b := range old {
			if b.place != 0 {
				x.insert(b)
			}
		}
	}
	x.symbolOrder = append(x.symbolOrder, symbol)
	x.insert(symbolBucket{hash, uint32(len(x.symbolOrder))})
}

func (x *symbolIndex) insert(b symbolBucket) {
	mask := uint32(len(x.buckets) - 1)
	at := b.hash & mask
	for x.buckets[at].place != 0 {
		at = (at + 1) & mask
	}
	x.buckets[at] = b
}
