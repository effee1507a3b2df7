package asm

import (
	"asm360/asm/object"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// externalNamed returns the reference to a name outside the module. A weak one stays weak.
func (a *assembler) externalNamed(name string, kind object.Kind) *Section {
	section := a.sectionFor(sectionKey{name: name, kind: object.External})
	if kind == object.WeakExternal {
		section.Kind = kind
	}
	return section
}

// mentionExternals numbers the names of a V-type constant in the first pass, and so in IBM's order.
func (a *assembler) mentionExternals(c *constant) {
	if !a.section.isControl() || c.count == 0 {
		return
	}
	for name := range c.values {
		if cards.IsSymbol(name) {
			a.externalNamed(cards.Upper(name), object.External)
		}
	}
}

func (a *assembler) extrn() {
	st := a.current
	a.requireNoName()
	kind, t := object.External, attributes{kind: 'T', length: 1}
	if st.Op == "WXTRN" {
		kind, t.kind = object.WeakExternal, '$'
	}
	s := a.scan(st.Operands)
	for more := true; more; more = s.accept(',') {
		spelled := s.name()
		if spelled == "" {
			return
		}
		a.checkExternalName(spelled)
		if known := a.findSymbol(cards.Upper(spelled)); known != nil && known.state == defined && known.Type == t.kind {
			continue
		}
		if symbol := a.claim(spelled); symbol != nil {
			a.define(symbol, value{base: &a.externalNamed(symbol.Name, kind).base}, t)
		}
	}
	s.expectEnd()
}

func (a *assembler) entry() {
	if a.requireNoName(); !a.final {
		return
	}
	s := a.scan(a.current.Operands)
	for more := true; more; more = s.accept(',') {
		spelled := s.name()
		if spelled == "" {
			return
		}
		a.checkExternalName(spelled)
		symbol := a.lookUp(spelled)
		if symbol == nil {
			continue
		}
		switch section := symbol.value.section(); {
		case section == nil || !section.isControl():
			a.fail(diag.External, "an entry point must be an address in a control section, and "+symbol.Name+" is not", spelled)
		case symbol.value.n < 0 || uint32(symbol.value.n) > section.Length:
			a.fail(diag.External, "the entry point "+symbol.Name+" lies outside "+section.describe(), spelled)
		case section.Name != symbol.Name && !symbol.isEntry:
			symbol.isEntry = true
			a.module.Labels = append(a.module.Labels, object.Label{Name: symbol.Name, Section: section.ID, Address: uint32(symbol.value.address())})
		}
	}
	s.expectEnd()
}

// dxd defines an external dummy section by the storage that its operands would take.
func (a *assembler) dxd() {
	st := a.current
	if st.Name == "" {
		a.warn(diag.BadName, "DXD has no name, and so defines nothing", "")
		return
	}
	s := a.scan(st.Operands)
	size, boundary := int64(0), int32(1)
	for first := true; first || s.accept(','); first = false {
		var c constant
		if s.constant(&c, false); c.kind == nil {
			break
		}
		if first {
			boundary = c.boundary()
		}
		size = min(int64(roundUp(int32(size), c.boundary()))+(c.totalBits()+7)/8, addressSpace)
	}
	s.expectEnd()
	if size == addressSpace {
		a.exceed("the section passes the size limit of %d bytes, which is all that 24 bits address", addressSpace)
	}
	if symbol := a.claimName(); symbol != nil {
		a.checkExternalName(st.Name)
		section := a.sectionFor(sectionKey{name: symbol.Name, kind: object.Dummy})
		section.Length, section.align = uint32(size), uint8(boundary)
		a.define(symbol, value{base: &section.base}, attributes{kind: 'J', length: 1})
	}
}

// cxd reserves the word in which the linker puts the total length of the external dummy sections.
func (a *assembler) cxd() {
	a.alignStatement(4)
	a.defineLabel(attributes{kind: 'A', length: 4})
	if a.current.Class = Data; a.final {
		a.addRelocation(object.Relocation{Address: a.current.Address, Length: 4, Type: object.TypeCXD})
	}
	a.emit(make([]byte, 4))
}

// mode checks AMODE and RMODE, which an OS/360 deck has no place for.
func (a *assembler) mode() {
	st := a.current
	switch operand := cards.OperandField(st.Operands); cards.Upper(operand) {
	case "24", "31", "64", "ANY", "ANY31", "ANY64":
	default:
		a.fail(diag.Syntax, st.Op+" takes 24, 31, 64 or ANY", operand)
	}
	if st.Name != "" && a.final && a.isSymbol(st.Name) {
		a.lookUp(st.Name)
	}
}

func (a *assembler) end() {
	st := a.current
	a.ended = true
	a.requireNoName()
	if s := a.scan(st.Operands); a.final && !s.atEnd() && s.peek() != ',' {
		s.entryPoint()
	}
	a.checkSequence()
	a.failed = false
	if len(a.pool().literals) == 0 {
		return
	}
	section := a.firstControl
	if a.options.Assist {
		section = a.lastControl
	}
	if section == nil {
		a.openPrivateCode()
		section = a.section
	}
	a.enter(section)
	c := section.counters[len(section.counters)-1]
	if section.current, c.at = c, c.high; c.strayed {
		a.float(1)
	}
	a.placePool()
}

// entryPoint reads the first operand of END. The second only names the translator.
func (s *scanner) entryPoint() {
	v := s.expression()
	spelled := s.since(0)
	if s.peek() != ',' {
		s.expectEnd()
	}
	switch section := v.section(); {
	case v.unknown:
	case section != nil && section.isControl() && v.n >= 0 && uint32(v.n) <= section.Length:
		s.module.Entry = object.Entry{Section: section.ID, Address: uint32(v.address())}
		s.current.Addresses[1], s.current.HasAddress[1] = uint32(v.address()), true
	case section != nil && !section.IsDSECT && (section.Kind == object.External || section.Kind == object.WeakExternal) && v.n == 0:
		s.module.Entry = object.Entry{Name: section.Name}
	default:
		s.fail(diag.Relocatability, "the entry point must be an address in a control section or an external name, and "+spelled+" is neither", spelled)
	}
}
