package macro

import (
	"strconv"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// setType is the letter that ends SETA, LCLB and their kin.
type setType byte

const (
	arithmetic setType = 'A'
	boolean    setType = 'B'
	character  setType = 'C'
)

// variable is a SET symbol. A boolean is the number 0 or 1.
type variable struct {
	kind    setType
	isArray bool
	global  bool
	number  int32
	text    string
	// An array is as long as its highest subscript that was set.
	numbers []int32
	texts   []string
	// bytes is the memory charged for its contents.
	bytes int
	// declaredBy is the statement that declared a local.
	declaredBy *step
}

func (v *variable) count() int { return len(v.numbers) + len(v.texts) }

// numberAt returns an element, or the value of a scalar for subscript 0.
func (v *variable) numberAt(subscript int) int32 {
	switch {
	case subscript == 0:
		return v.number
	case subscript <= len(v.numbers):
		return v.numbers[subscript-1]
	}
	return 0
}

// textAt is like numberAt for any type. A number loses its sign, as IBM has it.
func (v *variable) textAt(subscript int) string {
	switch {
	case v.kind != character:
		return unsigned(v.numberAt(subscript))
	case subscript == 0:
		return v.text
	case subscript <= len(v.texts):
		return v.texts[subscript-1]
	}
	return ""
}

func unsigned(n int32) string { return strconv.FormatInt(max(int64(n), -int64(n)), 10) }

func (f *frame) setNumber(v *variable, subscript int, value int32) {
	if subscript == 0 {
		v.number = value
		return
	}
	if missing := subscript - len(v.numbers); missing > 0 {
		f.grow(v, missing*bytesPerElement/4)
		v.numbers = append(v.numbers, make([]int32, missing)...)
	}
	v.numbers[subscript-1] = value
}

func (f *frame) setText(v *variable, subscript int, value string) {
	place := &v.text
	if subscript > 0 {
		if missing := subscript - len(v.texts); missing > 0 {
			f.grow(v, missing*bytesPerElement)
			v.texts = append(v.texts, make([]string, missing)...)
		}
		place = &v.texts[subscript-1]
	}
	f.grow(v, len(value)-len(*place))
	*place = value
}

func (f *frame) grow(v *variable, bytes int) {
	v.bytes += bytes
	f.work += max(bytes, 0) / (4 * copiedBytesPerWork)
	f.charge(bytes)
}

// newLocal returns a fresh variable, which lives until the frame is released.
func (f *frame) newLocal(kind setType, isArray bool) *variable {
	if f.pooled == len(f.pool) {
		more := f.store.variables.take(max(len(f.pool), 8))
		for i := range more {
			f.pool = append(f.pool, &more[i])
		}
		f.charge(len(more) * bytesPerVariable)
	}
	v := f.pool[f.pooled]
	f.pooled++
	v.kind, v.isArray = kind, isArray
	return v
}

const mostCreatedKept = 8

// release frees the frame's variables for its next use.
func (f *frame) release() {
	for _, v := range f.pool[:f.pooled] {
		f.memory -= v.bytes
		*v = variable{}
	}
	f.memory -= f.held
	f.pooled, f.held = 0, 0
	// Clearing a map takes as long as it ever was large.
	if len(f.created) > mostCreatedKept {
		f.created = nil
	}
	clear(f.created)
	clear(f.slots)
}

// symbol names a variable symbol in a frame.
type symbol struct {
	name string // in upper case, without the ampersand
	slot int    // or -1 for a created name that no compiled statement spells
}

// find returns the SET symbol, or nil if it is not declared.
func (f *frame) find(s symbol) *variable {
	if uint(s.slot) < uint(len(f.slots)) && f.slots[s.slot] != nil {
		return f.slots[s.slot]
	}
	if len(f.created) == 0 {
		return nil
	}
	return f.created[s.name]
}

func (f *frame) bind(s symbol, v *variable) {
	if s.slot < 0 {
		if f.created == nil {
			f.created = map[string]*variable{}
		}
		f.created[s.name] = v
		f.held += bytesPerVariable
		f.charge(bytesPerVariable)
		return
	}
	if missing := s.slot + 1 - len(f.slots); missing > 0 {
		f.slots = append(f.slots, make([]*variable, missing)...)
		f.charge(missing * bytesPerElement / 2)
	}
	f.slots[s.slot] = v
}

// createdSymbol returns the symbol that &(name) stands for.
func (f *frame) createdSymbol(name, spelled string) symbol {
	if !cards.IsSymbol(name) {
		f.fail(diag.BadName, spelled+" makes "+quoted(name)+", which is not a symbol", name, spelled)
		return symbol{slot: -1}
	}
	s := symbol{cards.Upper(name), -1}
	f.work += 2
	f.definition.lock.Lock()
	if slot, known := f.definition.slots.find(s.name); known {
		s.slot = slot
	}
	f.definition.lock.Unlock()
	return s
}

// variableNames yields the variable symbols that are in scope, for suggestions.
func (f *frame) variableNames(yield func(string) bool) {
	more := true
	offer := func(name string) { more = more && yield("&"+name) }
	f.definition.lock.Lock()
	defer f.definition.lock.Unlock()
	for name, slot := range f.definition.slots.all {
		if f.find(symbol{name, slot}) != nil {
			offer(name)
		}
	}
	for name := range f.definition.parameters.names {
		offer(name)
	}
	for _, name := range reservedVariables {
		offer(name)
	}
}
