package asm

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"asm360/machine/isa"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// This file knows the mistakes that people commonly make, and what to tell them.

// explainUndefined words the error for a symbol that nothing defines. Symbols with the same key are one mistake.
func (a *assembler) explainUndefined(name, spelled string) (key string, advice func() (string, []diag.Note)) {
	plain := func(text string) func() (string, []diag.Note) {
		return func() (string, []diag.Note) { return text, nil }
	}
	switch {
	case isRegisterName(name) && !a.hasRegisterNames():
		return "registers", plain("; the macro YREGS defines R0 to R15")
	case isRegisterName(name):
		return name, plain("; add " + name + " EQU " + name[1:])
	case a.current.Op == "XDUMP" && a.current.Operands == spelled:
		return name, plain("; to dump the registers with a remark, write XDUMP ,")
	case a.namesAfterEnd()[name]:
		return "after END", func() (string, []diag.Note) {
			return "; its definition comes after END", []diag.Note{a.noteAt(len(a.statements)-1, "nothing is read after this", "")}
		}
	}
	return name, func() (string, []diag.Note) {
		for _, section := range a.sections {
			if st := a.statements[section.Statement]; section.Name == "" && section.opener != "" && cards.Upper(st.Operands) == name {
				return "", []diag.Note{a.noteAt(section.Statement, "a section's name goes before "+st.Op+", in column 1", st.Operands)}
			}
		}
		return diag.DidYouMean(name, a.definedNames), nil
	}
}

// namesAfterEnd returns the names of the statements that END has cut off.
func (a *assembler) namesAfterEnd() map[string]bool {
	if a.afterEnd != nil {
		return a.afterEnd
	}
	a.afterEnd = map[string]bool{}
	end := a.statements[len(a.statements)-1].Outermost()
	for line := range strings.Lines(end.File.Text[end.End:]) {
		if name, _, hasOperation := strings.Cut(line, " "); hasOperation && cards.IsSymbol(name) {
			a.afterEnd[cards.Upper(name)] = true
		}
	}
	return a.afterEnd
}

func isRegisterName(name string) bool {
	n, length, err := cards.SelfDefining(name[1:])
	return cards.UpperByte(name[0]) == 'R' && err == nil && length == len(name)-1 && n < registerCount
}

func (a *assembler) hasRegisterNames() bool {
	for register := range registerCount {
		if symbol := a.findSymbol(fmt.Sprint("R", register)); symbol != nil && symbol.state == defined {
			return true
		}
	}
	return false
}

// strayCharacter finds a character that a word processor or another language has put in the operands,
// outside any string. Whatever else seems wrong with them follows from that.
func (a *assembler) strayCharacter() (m diag.Message, found bool) {
	st := a.current
	if st.Op == "REPRO" {
		return m, false
	}
	operands, inString := cards.OperandField(st.Operands), false
	for i := range len(operands) {
		c := operands[i]
		if inString = inString != (c == '\''); inString || c < utf8.RuneSelf && c != '"' {
			continue
		}
		m = st.Message(diag.Syntax, diag.Error, "", operands[i:], operands[i:i+1])
		character := []rune(cards.Display(operands[i : i+1]))[0]
		if line, column := m.Pos.LineColumn(); int(m.Pos.Offset) < len(m.Pos.File.Text) && m.Pos.File.Text[m.Pos.Offset] == c {
			character = []rune(m.Pos.File.Line(line))[column-1]
		}
		m.Text = fmt.Sprintf("the character %#U cannot stand in an operand", character)
		switch character {
		case '"', '‘', '’', '“', '”', '´':
			m.Text += "; strings are written between plain apostrophes, as in C'A'"
		case '–', '—', '−':
			m.Text += "; use a plain minus sign"
		case '\u00A0':
			m.Text += "; use a plain blank"
		}
		return m, true
	}
	return m, false
}

// storageForms pairs register instructions with those that take an address instead.
const storageForms = " LR:L AR:A SR:S MR:M DR:D CR:C CLR:CL ALR:AL SLR:SL NR:N OR:O XR:X BALR:BAL BCR:BC BCTR:BCT " +
	"MVI:MVC CLI:CLC NI:NC OI:OC XI:XC "

// adviceForAddress says what to do about an address that stands where the instruction takes a number.
func (a *assembler) adviceForAddress(o *operand, in *isa.Instruction) string {
	if o.literal != nil && in.Format == isa.SI {
		return "; write it without the equals sign"
	}
	other := ""
	if _, rest, found := strings.Cut(storageForms, " "+in.Name+":"); found {
		other, _, _ = strings.Cut(rest, " ")
	} else if in.Format == isa.RRBranch {
		other = strings.TrimSuffix(in.Name, "R")
	}
	if other == "" {
		return ""
	}
	return "; " + other + " takes an operand in storage"
}

// checkLowAddress warns of a register or a value that is written where an address belongs, and so is taken for one.
func (a *assembler) checkLowAddress(o *operand, in *isa.Instruction) {
	if !o.value.isAbsolute() || o.whole != o.text || in.Name == "LA" || in.Name == "NOP" || in.Flags&isa.Privileged != 0 {
		return
	}
	taken := fmt.Sprintf("%s is taken as the storage address %d", o.text, o.value.n)
	name := strings.TrimSuffix(strings.TrimPrefix(o.text, "("), ")")
	switch isDecimal := in.Format == isa.SSTwo; {
	case cards.IsSymbol(name) && isRegisterName(name) && o.value.n != 0:
		a.warn(diag.LowAddress, taken+"; the address in that register is written 0("+name+")", o.text)
	case strings.HasPrefix(cards.Upper(o.text), "C'"):
		a.warn(diag.LowAddress, taken+"; the literal is written ="+o.text, o.text)
	case isDecimal && cards.IsDigit(o.text[0]) && o.value.n != 0:
		a.warn(diag.LowAddress, taken+"; the literal is written =P'"+o.text+"'", o.text)
	}
}
