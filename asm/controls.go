package asm

import (
	"bytes"
	"fmt"
	"strings"

	"asm360/asm/object"
	"asm360/machine/ebcdic"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

const cardLength = 80

// The listing obeys PRINT, TITLE and SPACE. They make no object code, so a mistake in one is a warning.

func (a *assembler) print() {
	if !a.final {
		return
	}
	a.requireNoName()
	if a.current.Operands == "" {
		a.warn(diag.OperandCount, "PRINT has no option", "")
	}
	for option := range strings.SplitSeq(cards.OperandField(a.current.Operands), ",") {
		switch strings.TrimPrefix(cards.Upper(option), "NO") {
		case "ON", "OFF", "GEN", "DATA", "MCALL", "MSOURCE", "UHEAD", "PRINT", "":
		default:
			a.warn(diag.Syntax, quoted(option)+" is not an option of PRINT, which takes ON, OFF, GEN, NOGEN, DATA, NODATA, MCALL and NOMCALL", option)
		}
	}
}

func (a *assembler) title() {
	if operands := a.current.Operands; !strings.HasPrefix(operands, "'") || cards.StringEnd(operands, 0) < 0 {
		a.warn(diag.Syntax, "TITLE takes its text in quotes", operands)
	}
}

func (a *assembler) space() {
	if !a.final {
		return
	}
	a.requireNoName()
	s := a.scan(a.current.Operands)
	if s.isEmpty() {
		return
	}
	// With no number the operand field is most likely a remark.
	if !cards.IsDigit(s.peek()) && a.findSymbol(cards.Upper(s.text[:cards.SymbolEnd(s.text, 0)])) == nil && s.peek() != '(' {
		a.warn(diag.Syntax, "SPACE takes a number of lines", s.text)
		return
	}
	if lines := s.expression(); lines.isAbsolute() {
		a.current.Addresses[0] = uint32(max(lines.n, 0))
	}
}

func (a *assembler) pushOrPop() {
	if !a.final {
		return
	}
	a.requireNoName()
	pushes := a.current.Op == "PUSH"
	for operand := range strings.SplitSeq(cards.OperandField(a.current.Operands), ",") {
		switch what := cards.Upper(operand); {
		case what == "USING" && pushes:
			a.pushUsings()
		case what == "USING":
			a.popUsings(operand)
		case what == "PRINT" && pushes:
			a.printDepth++
		case what == "PRINT" && a.printDepth == 0:
			a.warn(diag.Misplaced, "POP PRINT has no PUSH PRINT before it", operand)
		case what == "PRINT":
			a.printDepth--
		case what != "NOPRINT" && what != "ACONTROL":
			a.fail(diag.Syntax, a.current.Op+" takes PRINT, USING or both", operand)
		}
	}
}

func (a *assembler) punch() {
	if !a.final {
		return
	}
	a.requireNoName()
	s := a.scan(a.current.Operands)
	if s.peek() != '\'' {
		s.expected("a string in quotes")
		return
	}
	text := s.quotedText()
	if s.expectEnd(); a.isEncodable(text) {
		a.punchCard(cards.Undouble(text))
	}
}

func (a *assembler) repro() {
	if a.final && a.isEncodable(a.current.Operands) {
		a.punchCard(strings.TrimRight(a.current.Operands, " "))
	}
}

func (a *assembler) punchCard(text string) {
	if len(text) > cardLength {
		a.fail(diag.OutOfRange, fmt.Sprintf("a card holds %d characters, and this text has %d", cardLength, len(text)), a.current.Operands)
		return
	}
	card := append(ebcdic.Append(nil, text), bytes.Repeat([]byte{ebcdic.Blank}, cardLength-len(text))...)
	a.module.Punched = append(a.module.Punched, object.Punched{Card: card, Leading: a.firstControl == nil})
}

// sequenceCheck is the stretch of source that ISEQ has asked to be checked.
type sequenceCheck struct {
	from        *cards.Statement
	left, right int32
}

func (a *assembler) iseq() {
	if !a.final {
		return
	}
	a.requireNoName()
	a.checkSequence()
	s := a.scan(a.current.Operands)
	if s.isEmpty() {
		return
	}
	left, _ := s.number("the left column", 1, cardLength)
	s.expect(',')
	right, _ := s.number("the right column", left, cardLength)
	if s.expectEnd(); !a.failed {
		a.sequence = sequenceCheck{a.current.Outermost(), left, right}
	}
}

// checkSequence checks the cards since the last ISEQ. Those with a blank field are passed over.
func (a *assembler) checkSequence() {
	check, until := a.sequence, a.current.Outermost()
	a.sequence = sequenceCheck{}
	if check.from == nil || check.from.File != until.File || until.End < check.from.End {
		return
	}
	a.spend(int(until.End - check.from.End))
	var previous []byte
	offset := check.from.End
	for line := range strings.Lines(until.File.Text[offset:until.End]) {
		length := int32(len(line)) - 1
		if field := line[min(check.left-1, length):min(check.right, length)]; strings.Trim(field, " ") != "" {
			number := ebcdic.Append(nil, field)
			if bytes.Compare(number, previous) <= 0 {
				text := cards.Display("the sequence number " + field + " is not above the one before it, " + ebcdic.Latin1(previous))
				pos := cards.Pos{File: until.File, Offset: offset + check.left - 1}
				a.record(diag.Message{Kind: diag.SequenceNumber, Severity: diag.Warning, Text: text, Pos: pos}, a.current.index)
			}
			previous = number
		}
		offset += length + 1
	}
}
