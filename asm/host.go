package asm

import (
	"iter"
	"strings"

	"asm360/machine/isa"
	"asm360/macro"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// host is the assembler as the macro engine sees it.
type host assembler

func (h *host) Operation(name string) macro.Operation {
	a := (*assembler)(h)
	code := a.operationCode(name)
	if code < 0 {
		return macro.Operation{}
	}
	o := &a.operations[code]
	return macro.Operation{Code: code, Class: o.class, Yields: o.yields, OnlyRemarks: o.takesNoOperands()}
}

func (h *host) Refusal(name string) string {
	if in := isa.Lookup(name); in != nil && !(*assembler)(h).allows(in) {
		return name + " is a System/370 instruction, which --arch 360 does not allow"
	}
	if architecture, isLater := isa.Later(name); isLater {
		return name + " is an instruction of " + architecture + ", a later architecture than System/370"
	}
	return ""
}

func (h *host) Operations() iter.Seq[string] {
	return func(yield func(string) bool) {
		for in := range isa.All() {
			if !yield(in.Name) {
				return
			}
		}
		strings.FieldsSeq(directiveNames)(yield)
	}
}

func (h *host) Accept(s *macro.Statement) bool {
	a := (*assembler)(h)
	if s.Kind == macro.Failed || s.Kind == macro.Missing {
		a.excuse(s)
		a.listFailed(s)
		return true
	}
	if st := a.add(s); st.Kind == macro.Plain {
		a.assemble(st)
	}
	return !a.ended && !a.stopped
}

func (h *host) Report(m diag.Message) bool {
	a := (*assembler)(h)
	a.recordFromEngine(m)
	return !a.stopped
}

func (h *host) Symbol(name string) (macro.Attributes, bool) {
	symbol := h.findSymbol(name)
	if symbol == nil || symbol.state <= pending {
		return macro.Attributes{}, false
	}
	described := attributes{symbol.Type, symbol.Length, symbol.Scale}.describe()
	if symbol.state == defined && symbol.value.isAbsolute() {
		described.Value, described.Absolute = symbol.value.n, true
	}
	return described, true
}

func (h *host) Preview(code int32, operands string) macro.Attributes {
	a := (*assembler)(h)
	a.turnTo(&a.previewed)
	a.previewing = true
	defer func() { a.previewing = false }()
	return a.preview(&a.operations[code], operands).describe()
}

func (h *host) Section() macro.Section {
	if h.section == nil {
		return macro.Section{}
	}
	return macro.Section{Name: h.section.Name, Type: h.section.opener, Counter: h.section.current.name}
}

// preview returns the attributes that a statement would give its name. The length is -1 where it cannot be told yet.
func (a *assembler) preview(o *operation, operands string) attributes {
	if o.instruction != nil {
		return attributes{kind: 'I', length: int32(o.instruction.Format.Length())}
	}
	s := a.scan(operands)
	switch o.name {
	case "DC", "DS":
		var c constant
		s.constant(&c, false)
		if c.kind == nil && c.hasLength {
			// A variable symbol in a modifier leaves the type plain to see.
			return attributes{kind: c.typeWithLength, length: -1}
		} else if c.kind == nil {
			return attributes{kind: 'U', length: -1}
		}
		described := c.attributes()
		if c.hasLength && c.bits == 0 || !c.hasLength && c.kind.implicitLength != nil && cards.IndexLoneAmpersand(c.nominal) >= 0 {
			described.length = -1
		}
		return described
	case "EQU":
		_, described := s.equate()
		return described
	case "CSECT", "DSECT", "COM", "START", "RSECT", "LOCTR", "DXD":
		return attributes{kind: 'J', length: 1}
	case "EXTRN":
		return attributes{kind: 'T', length: 1}
	case "WXTRN":
		return attributes{kind: '$', length: 1}
	case "CCW", "CCW0", "CCW1":
		return attributes{kind: 'W', length: ccwLength}
	case "CXD":
		return attributes{kind: 'A', length: 4}
	case "CNOP":
		return attributes{kind: 'I', length: 1}
	}
	return plainAttributes
}
