package asm

import (
	"fmt"

	"asm360/asm/object"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

const doubleword = 8

type sectionTable struct {
	sections     []*Section
	sectionNamed map[sectionKey]*Section
	// externals are the sections that have an ID, in its order.
	externals []*Section
	section   *Section
	// counterNamed has the location counters that LOCTR began.
	counterNamed map[string]*counter
	// firstControl and lastControl are control sections of this pass, for the last literal pool.
	firstControl, lastControl *Section
	origin                    int32 // that START gives
	// accidental is the statement that opened private code without asking for it.
	accidental *Statement
}

type sectionKey struct {
	name    string
	kind    object.Kind
	isDSECT bool
}

func (s *Section) isControl() bool {
	return !s.IsDSECT && (s.Kind == object.Section || s.Kind == object.Private)
}

func (s *Section) describe() string {
	switch {
	case s == nil:
		return "absolute addresses"
	case s.Name != "":
		return s.Name
	case s.IsDSECT:
		return "the unnamed DSECT"
	case s.Kind == object.Common:
		return "blank common"
	}
	return "private code"
}

// sectionFor returns a section or external name, making it at its first mention.
func (a *assembler) sectionFor(key sectionKey) *Section {
	if section := a.sectionNamed[key]; section != nil {
		return section
	}
	section := &Section{Name: key.name, Kind: key.kind, IsDSECT: key.isDSECT, Statement: int(a.current.index), align: doubleword}
	section.base.section = section
	if a.sectionNamed == nil {
		a.sectionNamed = map[sectionKey]*Section{}
	}
	a.sectionNamed[key] = section
	a.sections = append(a.sections, section)
	if len(a.sections) > maxSections {
		a.exceed("the module passes the limit of %d sections and external names", maxSections)
	} else if !key.isDSECT {
		a.giveID(section)
	}
	return section
}

func (a *assembler) giveID(section *Section) {
	a.externals = append(a.externals, section)
	section.ID = object.ID(len(a.externals))
}

// checkExternalName fails if an object deck cannot hold the name.
func (a *assembler) checkExternalName(spelled string) {
	if len(spelled) > maxExternalName {
		a.fail(diag.External, fmt.Sprintf("%s is an external name, and so can have at most %d characters", spelled, maxExternalName), spelled)
	}
}

func (a *assembler) enter(section *Section) {
	if section.counters == nil {
		section.current = a.newCounter(section, section.Name)
	}
	a.section = section
	if section.isControl() {
		a.lastControl = section
		if a.firstControl == nil || a.firstControl.Kind == object.Private && a.firstControl.counters[0].high == 0 {
			a.firstControl = section
		}
	}
}

// openPrivateCode gives a location to a statement that comes before any section.
func (a *assembler) openPrivateCode() {
	private := a.sectionFor(sectionKey{kind: object.Private})
	private.opener, a.accidental = "CSECT", a.current
	a.enter(private)
}

// sectionStatement starts or resumes a section.
func (a *assembler) sectionStatement() {
	st := a.current
	key := sectionKey{name: cards.Upper(st.Name), kind: object.Section}
	switch {
	case st.Op == "DSECT":
		key.kind, key.isDSECT = object.Dummy, true
	case st.Op == "COM":
		key.kind = object.Common
	case st.Name == "":
		key.kind, a.accidental = object.Private, nil
	default:
		a.hintAtPrivateCode()
	}
	section := a.sectionFor(key)
	if section.opener == "" {
		if section.opener = st.Op; st.Op == "START" {
			section.opener = "CSECT"
		}
	}
	a.enter(section)
	if section.Statement != int(st.index) {
		st.Section, st.Address = section, uint32(a.here().address())
		a.referToName()
		return
	}
	a.defineLabel(attributes{kind: 'J', length: 1})
	if !key.isDSECT && st.symbol != nil {
		a.checkExternalName(st.Name)
	}
}

// referToName counts the name of a statement that resumes a section as a reference.
func (a *assembler) referToName() {
	if symbol := a.findSymbol(cards.Upper(a.current.Name)); symbol != nil && a.final && a.options.Listing {
		symbol.References = a.refer(symbol.References)
	}
}

func (a *assembler) hintAtPrivateCode() {
	opener := a.accidental
	if opener == nil || !a.final {
		return
	}
	a.accidental = nil
	section := a.current
	note := a.noteAt(int(section.index), "move it below this statement, if it belongs to "+cards.Upper(section.Name), section.Name)
	a.current = opener
	a.warn(diag.PrivateCode, "this statement comes before the first CSECT, so it opens a separate, unnamed section (private code)", "", note)
	a.current = section
}

func (a *assembler) start() {
	s := a.scan(a.current.Operands)
	if a.firstControl != nil {
		var notes []diag.Note
		if a.accidental != nil && a.final {
			notes = append(notes, a.noteAt(int(a.accidental.index), "this statement opened private code", ""))
		}
		a.accidental = nil
		a.warn(diag.Misplaced, "START comes after other code, and so acts as CSECT", "", notes...)
	} else if !s.isEmpty() {
		a.star, a.hasStar = absolute(0), true
		origin, _ := s.layoutNumber(s.expression, "the origin", 0, addressSpace-doubleword)
		s.expectEnd()
		a.origin = roundUp(origin, doubleword)
	}
	a.sectionStatement()
}

// placeSections gives each section its length, and each control section its address.
func (a *assembler) placeSections() {
	next := a.origin
	for _, section := range a.sections {
		if section.counters != nil {
			section.Length = uint32(section.counters[len(section.counters)-1].high)
		}
		if !section.isControl() {
			continue
		}
		section.Address = uint32(next)
		if next += int32(section.Length); next > addressSpace {
			a.current = a.statements[section.Statement]
			a.exceed("the sections together pass the size limit of %d bytes, which is all that 24 bits address", addressSpace)
			return
		}
		next = roundUp(next, doubleword)
	}
}

func (a *assembler) restartSections() {
	a.section, a.firstControl, a.lastControl, a.accidental = nil, nil, nil, nil
	for _, section := range a.sections {
		a.restartCounters(section)
	}
}

func roundUp(n, boundary int32) int32 { return (n + boundary - 1) &^ (boundary - 1) }
