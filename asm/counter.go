package asm

import (
	"cmp"
	"fmt"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// counter is a location counter. A section has one, and one more for each LOCTR.
type counter struct {
	name    string
	section *Section
	// The location is base + at.
	base *base
	at   int32
	// home is the base that start and high are relative to.
	home        *base
	start, high int32
	// strayed is set once the location has left home, after which high is not known.
	strayed bool
	// statement is the LOCTR that began it.
	statement *Statement
}

func (a *assembler) newCounter(section *Section, name string) *counter {
	c := &counter{name: name, section: section, home: &section.base}
	if len(section.counters) > 0 {
		c.home = a.floatingBase(section, 1)
	}
	c.base = c.home
	section.counters = append(section.counters, c)
	return c
}

func (a *assembler) floatingBase(section *Section, boundary int32) *base {
	a.floating++
	return &base{section, boundary}
}

// restartCounters sets each counter after the one before, as far as the last pass found their sizes.
func (a *assembler) restartCounters(section *Section) {
	next, known := int32(0), true
	for _, c := range section.counters {
		size, sized := c.high-c.start, !c.strayed
		c.home, c.start = &section.base, next
		if !known {
			c.home, c.start = a.floatingBase(section, 1), 0
		}
		c.base, c.at, c.high, c.strayed = c.home, c.start, c.start, false
		next, known = min(next+size, addressSpace), known && sized
	}
	if section.counters != nil {
		section.current = section.counters[0]
	}
}

func (a *assembler) counter() *counter {
	if a.section == nil {
		a.openPrivateCode()
	}
	return a.section.current
}

func (a *assembler) here() value {
	c := a.counter()
	return value{n: c.at, base: c.base}
}

// float moves the location counter by an amount that is not known yet.
func (a *assembler) float(boundary int32) {
	c := a.counter()
	c.base, c.at, c.strayed = a.floatingBase(c.section, boundary), 0, true
}

// advance moves the location counter forward.
func (a *assembler) advance(size int64) {
	c := a.counter()
	if int64(c.at)+size > addressSpace {
		a.exceed("the section passes the size limit of %d bytes, which is all that 24 bits address", addressSpace)
		return
	}
	if c.at += int32(size); c.base == c.home {
		c.high = max(c.high, c.at)
	}
}

// align moves the location counter up to a boundary. With fill, the bytes passed over are set to zero.
func (a *assembler) align(boundary int32, fill bool) {
	c := a.counter()
	if c.base.floatingOn != 0 && c.base.floatingOn < boundary {
		a.float(boundary)
	}
	gap := roundUp(c.at, boundary) - c.at
	if gap == 0 {
		return
	}
	if fill {
		a.fillGap(gap)
	}
	a.advance(int64(gap))
}

func (a *assembler) loctr() {
	st := a.current
	if st.Name == "" {
		a.fail(diag.BadName, "LOCTR needs a name", "")
		return
	}
	name := cards.Upper(st.Name)
	c := a.counterNamed[name]
	// A section's own name stands for its first counter.
	if symbol := a.findSymbol(name); c == nil && symbol != nil {
		if section := symbol.value.section(); section != nil && section.Name == name && section.counters != nil {
			c = section.counters[0]
		}
	}
	if c == nil {
		c = a.newCounter(a.counter().section, name)
		c.statement, a.counterNamed[name] = st, c
	}
	a.enter(c.section)
	if c.section.current = c; c.statement == st {
		a.defineLabel(attributes{kind: 'J', length: 1})
		return
	}
	st.Section, st.Address = c.section, uint32(a.here().address())
	a.referToName()
}

func (a *assembler) org() {
	st := a.current
	a.defineLabel(plainAttributes)
	c, s := a.counter(), a.scan(st.Operands)
	switch {
	case !s.isEmpty():
		s.moveCounter(c)
	case c.strayed:
		a.float(1)
	default:
		c.at = c.high
	}
	st.Addresses[1], st.HasAddress[1] = uint32(a.here().address()), true
}

func (s *scanner) moveCounter(c *counter) {
	s.missing = nil
	target := s.expression()
	spelled := s.since(0)
	// Remarks are often set off by a comma here too.
	if s.accept(',') && !s.atEnd() {
		s.reject(diag.OperandCount, "ORG with a boundary is not supported; align with DS 0D or CNOP", s.text[s.at:])
	}
	s.expectEnd()
	isLocal := target.base == c.base || target.base == c.home
	switch {
	case s.failed:
	case !isLocal && (s.mustWait(target, spelled) || target.section() == c.section && s.mustWait(unknownValue, spelled)):
		s.float(1)
	case target.unknown:
	case target.isAbsolute():
		s.fail(diag.Relocatability, "ORG needs an address in the current section, but "+spelled+" is absolute; write "+c.section.describe()+"+"+spelled+" or the like", spelled)
	case !isLocal:
		s.fail(diag.Relocatability, "ORG needs an address in "+c.section.describe()+", and "+spelled+" is not one", spelled)
	case target.base == c.home && target.n < c.start:
		s.fail(diag.OutOfRange, fmt.Sprintf("%s lies %s before the start of %s", spelled, counted(c.start-target.n, "byte"), cmp.Or(c.name, c.section.describe())), spelled)
	default:
		c.base, c.at = target.base, 0
		s.advance(int64(target.n))
	}
}

// cnop pads with no-operations to a byte within a word or doubleword.
func (a *assembler) cnop() {
	st := a.current
	s := a.scan(st.Operands)
	a.alignStatement(2)
	a.defineLabel(attributes{kind: 'I', length: 1})
	offset, offsetWaits := s.layoutNumber(s.expression, "the byte", 0, doubleword-2)
	s.expect(',')
	boundary, boundaryWaits := s.layoutNumber(s.expression, "the boundary", 4, doubleword)
	s.accept(',')
	s.expectEnd()
	switch c := a.counter(); {
	case offsetWaits || boundaryWaits:
		a.float(2)
	case a.failed:
	case boundary%4 != 0 || offset%2 != 0 || offset >= boundary:
		a.fail(diag.OutOfRange, "CNOP takes an even byte within a boundary of 4 or 8", st.Operands)
	case c.base.floatingOn != 0 && c.base.floatingOn < boundary:
		a.float(boundary)
		a.advance(int64(offset))
	default:
		st.Class = Instruction
		a.emit([]byte{0x07, 0, 0x07, 0, 0x07, 0}[:(offset-c.at)&(boundary-1)])
	}
}
