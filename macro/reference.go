package macro

import (
	"fmt"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

type referenceClass uint8

const (
	setReference referenceClass = iota // a SET symbol, or a system variable symbol where none is declared
	createdReference
	parameterReference
	syslistReference
)

// reference is a variable symbol as written, with its subscripts.
type reference struct {
	symbol     // for a parameter, the slot is its index among the arguments
	class      referenceClass
	spelled    string
	created    *template
	subscripts []numberCode
}

// reference compiles the variable symbol at the ampersand.
func (p *parser) reference() *reference {
	start := p.at
	r := p.store.references.new()
	if !p.descend() {
		return r
	}
	defer p.ascend()
	p.accept('&')
	if p.accept('(') {
		p.definition.creates = true
		name := p.pieces(')')
		r.class, r.created = createdReference, &name
		p.expect(')')
	} else {
		p.nameReference(r)
	}
	// A parenthesis after &SYSNDX and its kin can only be text.
	if p.peek() == '(' && (r.class == syslistReference || !isReserved(r.name)) {
		if p.at++; p.peek() == ',' {
			p.fail(diag.Subscript, "a parenthesis right after &"+r.name+" starts a subscript; for text, write &"+r.name+".(", p.text[start:])
		}
		p.nesting++
		for more := true; more && p.mistake == nil; more = p.accept(',') {
			r.subscripts = append(r.subscripts, p.number(p.expression()))
		}
		p.nesting--
		p.expect(')')
	}
	r.spelled = p.text[start:max(p.at, start)]
	return r
}

func (p *parser) nameReference(r *reference) {
	start := p.at
	p.at = cards.SymbolEnd(p.text, start)
	if p.isSubstituting {
		p.at = start + len(p.definition.shortName(p.text[start:p.at]))
	}
	r.name = cards.Upper(p.text[start:p.at])
	if !cards.IsSymbol(r.name) {
		p.fail(diag.Syntax, "no variable symbol follows this ampersand; write && for the character", p.text[max(start-1, 0):])
	} else if index, isParameter := p.definition.parameters.find(r.name); isParameter {
		r.class, r.slot = parameterReference, index
	} else if r.name != "SYSLIST" {
		r.slot = p.definition.slot(r.name, p.store)
	} else if r.class = syslistReference; p.definition.isOpenCode() {
		p.fail(diag.UndeclaredVariable, "&SYSLIST has a value only in a macro", p.text[start-1:])
	}
}

func (r *reference) resolve(f *frame) symbol {
	if r.created == nil {
		return r.symbol
	}
	return f.createdSymbol(r.created.text(f), r.spelled)
}

// scalar returns the SET symbol in a slot, or nil unless it is declared and no array.
func (f *frame) scalar(slot int) *variable {
	if slot < len(f.slots) {
		if v := f.slots[slot]; v != nil && !v.isArray {
			return v
		}
	}
	return nil
}

// isOperand reports whether the reference is to a macro operand.
func (r *reference) isOperand() bool { return r.class >= parameterReference }

// variable returns the SET symbol or system variable symbol. After an error it returns an empty one.
func (r *reference) variable(f *frame) *variable {
	s := r.resolve(f)
	if v := f.find(s); v != nil {
		return v
	}
	if v := f.systemVariable(s); v != nil {
		return v
	}
	if index, isParameter := f.definition.parameters.find(s.name); isParameter {
		return &variable{kind: character, text: f.arguments[index]}
	}
	if v := f.declarePassedOver(s); v != nil {
		return v
	}
	if !f.failed {
		f.failUndeclared(s, r.spelled)
	}
	return &variable{kind: arithmetic, isArray: r.subscripts != nil}
}

// subscript evaluates the subscript at a level, which must be at least 1.
func (r *reference) subscript(f *frame, level int) int {
	n := int(r.subscripts[level](f))
	switch {
	case n < 1:
		f.fail(diag.Subscript, fmt.Sprintf("the subscript of %s is %d, but subscripts start at 1", r.spelled, n), r.spelled)
	case n > maxSubscript && !r.isOperand():
		f.fail(diag.Limit, fmt.Sprintf("the subscript of %s is %d, beyond the array size limit of %d", r.spelled, n, maxSubscript), r.spelled)
	default:
		return n
	}
	return 1
}

// element returns the subscript into v, or 0 for a scalar.
func (r *reference) element(f *frame, v *variable) int {
	switch {
	case !v.isArray && r.subscripts == nil:
		return 0
	case v.isArray && len(r.subscripts) == 1:
		return r.subscript(f, 0)
	case !v.isArray:
		name := "&" + r.resolve(f).name
		f.fail(diag.Subscript, name+" is not an array; to put a parenthesis after its value, write "+name+".(", r.spelled)
	default:
		f.fail(diag.Subscript, "&"+r.resolve(f).name+" is an array, and takes one subscript", r.spelled)
	}
	return 0
}

// operand returns the macro operand, or the element of it that the subscripts choose.
func (r *reference) operand(f *frame) string {
	value, level := "", 0
	if r.class == parameterReference {
		value = f.arguments[r.slot]
	} else if level = 1; r.subscripts == nil {
		f.fail(diag.Subscript, "&SYSLIST needs a subscript", r.spelled)
	} else if n := int(r.subscripts[0](f)); n < 0 {
		f.fail(diag.Subscript, fmt.Sprintf("the subscript of %s is %d, but subscripts start at 0", r.spelled, n), r.spelled)
	} else if n < len(f.positional) {
		value = f.positional[n]
	}
	for ; level < len(r.subscripts); level++ {
		f.work += len(value) / operandBytesPerWork
		value = f.detach(sublistElement(value, r.subscript(f, level)), value)
	}
	return value
}

// text returns the value as it is substituted.
func (r *reference) text(f *frame) string {
	switch {
	case r.class == parameterReference && r.subscripts == nil:
		return f.arguments[r.slot]
	case r.isOperand():
		return r.operand(f)
	case r.name == "SYSMAC" && f.depth > 0 && f.find(r.symbol) == nil:
		return f.macroName(r)
	}
	v := r.variable(f)
	return v.textAt(r.element(f, v))
}

// number returns the value as an arithmetic term.
func (r *reference) number(f *frame) int32 {
	if r.isOperand() {
		return f.textAsNumber(r.operand(f), r.spelled)
	}
	v := r.variable(f)
	subscript := r.element(f, v)
	if v.kind == character {
		return f.textAsNumber(v.textAt(subscript), r.spelled)
	}
	return v.numberAt(subscript)
}

// textAsNumber reads a self-defining term or the name of an absolute symbol.
func (f *frame) textAsNumber(text, spelled string) int32 {
	if text == "" {
		f.warn(diag.NotANumber, spelled+" is used as a number but is empty, and is taken as 0", spelled)
		return 0
	}
	f.work += len(text) / copiedBytesPerWork
	value, length, err := cards.SelfDefining(text)
	reason := "is not a self-defining term"
	switch {
	case err == nil && length == len(text):
		if f.isEncodable(text) {
			return value
		}
		return 0
	case cards.IsSymbol(text):
		if attributes, defined := f.host.Symbol(cards.Upper(text)); defined && attributes.Absolute {
			return attributes.Value
		}
		reason = "is neither a self-defining term nor an absolute symbol defined before this point"
	case err != nil && length > 0:
		reason = err.Error()
	}
	if text == spelled {
		f.fail(diag.NotANumber, text+" "+reason, text)
	} else {
		f.fail(diag.NotANumber, spelled+" is used as a number, but its value "+quoted(text)+" "+reason, text, spelled)
	}
	return 0
}

// isEncodable reports whether every character has an EBCDIC code, and fails if not.
func (f *frame) isEncodable(text string) bool {
	if cards.IndexSpare(text) < 0 {
		return true
	}
	current := Statement{Origin: f.origin(), madeControls: f.madeControls}
	at := current.IndexUnencodable(text)
	if at >= 0 {
		f.fail(diag.NoEBCDIC, quoted(text)+" has a character with no EBCDIC code", text[at:])
	}
	return at < 0
}
