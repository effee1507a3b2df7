package macro

import (
	"fmt"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// parser compiles one statement.
type parser struct {
	definition *definition
	store      *store
	step       *step
	op         string
	text       string
	at         int
	depth      int
	// nesting counts the open parentheses, inside which blanks may stand.
	nesting int
	// isSubstituting is set within text that takes the values of variable symbols.
	isSubstituting bool
	operators      int
	mistake        *mistake
}

// newParser returns the expansion's one parser, set to a statement of d. The caller holds d's lock.
func (e *engine) newParser(d *definition, s *step, op, operands string) *parser {
	e.parser = parser{definition: d, store: e.storeFor(d), step: s, op: op, text: operands}
	return &e.parser
}

// mistake is an error in a statement, kept until the statement is reached.
type mistake struct {
	kind          diag.Kind
	text, culprit string
}

// report tells the mistake. In a macro of the source it is no fault of the call, so it is told where it stands.
func (m *mistake) report(f *frame) {
	if f.depth > 0 && !f.definition.inLibrary && f.step.File == f.file {
		f.failWith(f.step.problem(m.kind, diag.Error, m.text, m.culprit))
	} else {
		f.fail(m.kind, m.text, m.culprit)
	}
}

// fail records the statement's first mistake, and skips the rest of its text.
func (p *parser) fail(kind diag.Kind, text, culprit string) {
	if p.mistake == nil {
		p.mistake = &mistake{kind, text, culprit}
	}
	p.at = len(p.text)
}

func (p *parser) expected(what string) {
	switch {
	case p.text == "":
		p.fail(diag.Syntax, p.op+" needs an operand", p.step.Op)
	case p.atEnd() && p.step.CloseRemarks(p.text) != "":
		p.fail(diag.Syntax, "expected "+what+" after "+quoted(p.text)+", but a blank ends the operands there", p.text[len(p.text)-1:])
	case p.nesting > 0 && strings.IndexByte("=<>", p.peek()) >= 0:
		p.fail(diag.Syntax, "a comparison is written with EQ, NE, LT, LE, GT or GE", p.text[p.at:])
	case p.atEnd():
		p.fail(diag.Syntax, "expected "+what+" at the end of "+quoted(p.text), p.text[len(p.text)-1:])
	default:
		p.fail(diag.Syntax, "expected "+what+" but found "+quoted(p.text[p.at:]), p.text[p.at:])
	}
}

func (p *parser) atEnd() bool { return p.at >= len(p.text) }

// peek returns the next character, or zero at the end.
func (p *parser) peek() byte { return p.peekAt(0) }

func (p *parser) peekAt(ahead int) byte {
	if p.at+ahead < len(p.text) {
		return p.text[p.at+ahead]
	}
	return 0
}

func (p *parser) accept(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

func (p *parser) expect(c byte) {
	if !p.accept(c) {
		p.expected(quoted(string(c)))
	}
}

func (p *parser) expectEnd() {
	if !p.atEnd() {
		p.expected("the end of the operand")
	}
}

func (p *parser) skipBlanks() {
	for p.nesting > 0 && p.peek() == ' ' {
		p.at++
	}
}

// word returns the run of letters and digits that comes next, in upper case, without taking it.
func (p *parser) word() string {
	if !cards.IsLetter(p.peek()) {
		return ""
	}
	return cards.Upper(p.text[p.at:cards.SymbolEnd(p.text, p.at)])
}

// acceptWord takes an operator that is spelt as a word.
func (p *parser) acceptWord(operator string) bool {
	p.skipBlanks()
	if cards.UpperByte(p.peek()) != operator[0] {
		return false
	}
	end := cards.SymbolEnd(p.text, p.at)
	if !strings.EqualFold(p.text[p.at:end], operator) {
		return false
	}
	p.at = end
	return true
}

// descend guards recursion. If it returns true, ascend must follow.
func (p *parser) descend() bool {
	if p.depth >= maxExpressionDepth {
		p.fail(diag.Limit, fmt.Sprintf("the expression passes the depth limit of %d levels", maxExpressionDepth), p.text[min(p.at, len(p.text)):])
		return false
	}
	p.depth++
	return true
}

func (p *parser) ascend() { p.depth-- }
