package asm

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

const (
	registerCount = 16
	// reach is how many bytes a base register addresses.
	reach = 4096
)

type usingTable struct {
	usings       []*Using
	pushedUsings [][]*Using
	usingHistory []*Using
	// endedUsing is the last one of each section that was dropped or replaced.
	endedUsing map[*Section]*Using
	// lostUsing is set after a USING that failed, since it might have covered anything.
	lostUsing bool
}

func (a *assembler) using() {
	st := a.current
	name := a.claimUsingLabel()
	s := a.scan(st.Operands)
	if !a.final {
		// Like any mention of the location counter, this may open private code.
		if a.section == nil {
			s.usingBase()
		}
		return
	}
	origin, size := s.usingBase()
	st.Addresses[0], st.HasAddress[0] = uint32(origin.address()), true
	first := Using{Statement: int(st.index), Ended: -1, LastUse: -1, Label: name, Section: origin.section(), start: origin.n, Range: size}
	s.expect(',')
	if name != "" {
		a.endUsings(func(u *Using) bool { return u.Label == name })
	}
	s.usingRegisters(first)
	if s.expectEnd(); a.failed {
		a.lostUsing = true
	}
}

// claimUsingLabel defines the name of a labelled USING. Unlike other names, it may be used again.
func (a *assembler) claimUsingLabel() string {
	st := a.current
	if st.Name == "" {
		return ""
	}
	if known := a.findSymbol(cards.Upper(st.Name)); known != nil && known.state == label {
		return known.Name
	}
	symbol := a.claimName()
	if symbol == nil {
		return ""
	}
	symbol.state, symbol.Type, symbol.Length = label, 'U', 0
	return symbol.Name
}

// usingBase reads the first operand: an address, or (address,end). It returns how far the USING may reach.
func (s *scanner) usingBase() (origin value, size int32) {
	size = math.MaxInt32
	end, _ := cards.ItemEnd(s.text, min(1, len(s.text)))
	hasEnd := s.peek() == '(' && end < len(s.text) && s.text[end] == ','
	if hasEnd {
		s.at++
	}
	start := s.at
	origin = s.expression()
	s.markUse(s.symbol, Based)
	if origin.complex != nil {
		s.fail(diag.Relocatability, "a base must lie in one section, and "+s.since(start)+" does not", s.since(start))
	}
	if hasEnd {
		s.expect(',')
		start = s.at
		size, _ = s.within(s.expression().plus(origin, -1), s.since(start), "the length of the range", 1, math.MaxInt32)
		s.expect(')')
	}
	return origin, size
}

// usingRegisters reads the base registers, or the address that a dependent USING rests on.
func (s *scanner) usingRegisters(next Using) {
	size, taken := next.Range, 0
	for more := true; more && !s.broken; more = s.accept(',') {
		start := s.at
		v := s.expression()
		spelled := s.since(start)
		s.markUse(s.symbol, Based)
		if v.base != nil && taken == 0 {
			s.dependentUsing(next, operand{text: spelled, value: v, leftmost: s.leftmost})
			return
		}
		register, _ := s.within(v, spelled, "a base register", 0, registerCount-1)
		switch {
		case s.failed:
			return
		case taken>>register&1 != 0:
			s.warn(diag.Using, fmt.Sprintf("register %d stands twice in this USING, and keeps only its last range", register), spelled)
		case register == 0 && next.start != next.addressZero():
			s.warn(diag.Using, "as a base, register 0 always reads as zero, so this USING covers the addresses from 0", spelled)
			next.start = next.addressZero()
		}
		taken |= 1 << register
		next.Register, next.Range = uint8(register), min(max(size, 0), reach)
		if next.Label == "" {
			s.endUsings(func(u *Using) bool { return u.Label == "" && !u.IsDependent && u.Register == next.Register })
		}
		s.addUsing(next)
		next.start, size = next.start+reach, size-reach
	}
}

// addressZero returns where address 0 lies, counted from the start of the section.
func (u *Using) addressZero() int32 {
	if u.Section == nil {
		return 0
	}
	return -int32(u.Section.Address)
}

// dependentUsing lays a base over an address, as far as the registers of the USING that reaches it go.
func (s *scanner) dependentUsing(u Using, support operand) {
	under, displacement := s.resolve(&support)
	if under == nil {
		return
	}
	root, origin, size := cmp.Or(under.root, under), u.start, u.Range
	if u.Label == "" {
		s.endUsings(func(old *Using) bool {
			return old.Label == "" && old.IsDependent && old.Section == u.Section && old.origin == origin
		})
	}
	for _, next := range slices.Clone(s.usings) {
		if next.Statement != root.Statement || next.start < root.start {
			continue
		}
		// How far this register's base lies after the supporting address.
		distance := next.start - root.start - displacement
		u.Register, u.IsDependent, u.root, u.origin = next.Register, true, next, origin
		u.start, u.Offset = origin+max(distance, 0), max(-distance, 0)
		if u.Range = min(size-max(distance, 0), next.Range-u.Offset); u.Range > 0 {
			s.addUsing(u)
		}
	}
}

func (a *assembler) addUsing(u Using) {
	if len(a.usings) == maxActiveUsings {
		a.exceed("the program passes the limit of %d USINGs in force", maxActiveUsings)
		return
	}
	if u.Address = uint32(u.start); u.Section != nil {
		u.Address += u.Section.Address
	}
	a.usings = append(a.usings, &u)
	if a.options.Listing {
		a.usingHistory = append(a.usingHistory, &u)
	}
}

// endUsings ends those that match and their dependents, and reports whether there were any.
func (a *assembler) endUsings(matches func(*Using) bool) bool {
	before := len(a.usings)
	a.usings = slices.DeleteFunc(a.usings, func(u *Using) bool {
		if !matches(u) && (u.root == nil || !matches(u.root)) {
			return false
		}
		if a.endedUsing == nil {
			a.endedUsing = map[*Section]*Using{}
		}
		u.Ended, a.endedUsing[u.Section] = int(a.current.index), u
		return true
	})
	return len(a.usings) < before
}

func (a *assembler) drop() {
	if !a.final {
		return
	}
	a.requireNoName()
	s := a.scan(a.current.Operands)
	if s.isEmpty() {
		a.endUsings(func(*Using) bool { return true })
		return
	}
	for more := true; more && !s.broken; more = s.accept(',') {
		s.dropOperand()
	}
	s.expectEnd()
}

func (s *scanner) dropOperand() {
	start := s.at
	var found bool
	if symbol := s.findSymbol(cards.Upper(s.text[start:cards.SymbolEnd(s.text, start)])); symbol != nil && symbol.state == label {
		s.referToLabel(s.name(), Dropped)
		found = s.endUsings(func(u *Using) bool { return u.Label == symbol.Name })
	} else {
		register, valid := s.number("a base register", 0, registerCount-1)
		s.markUse(s.symbol, Dropped)
		found = !valid || s.endUsings(func(u *Using) bool { return u.Label == "" && !u.IsDependent && int32(u.Register) == register })
	}
	if !found && !s.lostUsing {
		s.warn(diag.Using, "no USING is in force for "+s.since(start), s.since(start))
	}
}

// referToLabel notes a mention of a USING's label, and reports whether it is one.
func (a *assembler) referToLabel(spelled string, use Use) bool {
	symbol := a.findSymbol(cards.Upper(spelled))
	if symbol == nil || symbol.state != label {
		return false
	}
	if a.options.Listing {
		symbol.References = a.refer(symbol.References)
		a.markUse(symbol, use)
	}
	return true
}

func (a *assembler) pushUsings() {
	if len(a.pushedUsings) == maxPushDepth {
		a.exceed("PUSH USING nests beyond the limit of %d levels", maxPushDepth)
		return
	}
	a.pushedUsings = append(a.pushedUsings, slices.Clone(a.usings))
}

func (a *assembler) popUsings(spelled string) {
	last := len(a.pushedUsings) - 1
	if last < 0 {
		a.fail(diag.Misplaced, "POP USING has no PUSH USING before it", spelled)
		return
	}
	a.endUsings(func(*Using) bool { return true })
	a.usings, a.pushedUsings = a.pushedUsings[last], a.pushedUsings[:last]
	for _, u := range a.usings {
		u.Ended = -1
	}
}
