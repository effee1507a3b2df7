package asm

import (
	"fmt"
	"strings"

	"asm360/macro"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

type symbolState uint8

const (
	undefined symbolState = iota
	// excused is the name of a statement that failed in the macro engine.
	excused
	// pending is the name of an EQU whose operand has no value, at least not yet.
	pending
	// label is the name of a USING, which has no value.
	label
	defined
)

type symbolTable struct {
	symbolIndex
	spareSymbol []Symbol
	// missing is the first symbol without a value that the current expression met.
	missing *Symbol
	// woken are the EQUs to try again after the current statement.
	woken []waiter
	// walked are the pending symbols that were searched for a cycle.
	walked map[*Symbol]bool
	// afterEnd has the names that stand after END, once an error has needed them.
	afterEnd map[string]bool
	// previewing is set while a statement is only looked at.
	previewing bool
	// previewed stands in for that statement.
	previewed Statement
}

// attributes are a symbol's type, length and scale.
type attributes struct {
	kind          byte
	length, scale int32
}

var plainAttributes = attributes{kind: 'U', length: 1}

func (t attributes) describe() macro.Attributes {
	described := macro.Attributes{Type: t.kind, Length: t.length, Scale: t.scale}
	switch t.kind {
	case 'F', 'H', 'G':
		described.Integer = 8*t.length - t.scale - 1
	case 'E', 'D', 'L', 'K':
		described.Integer = fractionDigits(t.length) - t.scale
	case 'P':
		described.Integer = 2*t.length - t.scale - 1
	case 'Z':
		described.Integer = t.length - t.scale
	}
	return described
}

// symbolNamed returns the symbol of an upper-case name, which may be undefined.
func (a *assembler) symbolNamed(name string) *Symbol {
	symbol, hash := a.search(name)
	if symbol == nil {
		if len(a.spareSymbol) == 0 {
			a.spareSymbol = make([]Symbol, nextBlock(len(a.symbolOrder)))
		}
		symbol, a.spareSymbol = &a.spareSymbol[0], a.spareSymbol[1:]
		symbol.Name, symbol.Length = name, 1
		if a.addSymbol(symbol, hash); len(a.symbolOrder) > maxSymbols {
			a.exceed("the program passes the limit of %d symbols", maxSymbols)
		}
	}
	return symbol
}

// isSymbol reports whether name can be a symbol, and fails if not.
func (a *assembler) isSymbol(name string) bool {
	switch end := cards.SymbolEnd(name, 0); {
	case cards.IsSymbol(name):
		return true
	case end == len(name) && len(name) > cards.MaxSymbol:
		a.fail(diag.BadName, fmt.Sprintf("%s is longer than the %d characters that a symbol may have", abbreviate(name), cards.MaxSymbol), name)
	default:
		a.fail(diag.BadName, quoted(name)+" is not a symbol, which has letters, digits, $, #, @ and _ and does not start with a digit", name)
	}
	return false
}

// claim returns the symbol that the current statement defines, or nil if the name is bad or taken.
func (a *assembler) claim(name string) *Symbol {
	if bare, hasColon := strings.CutSuffix(name, ":"); hasColon && cards.IsSymbol(bare) {
		a.fail(diag.BadName, "a name takes no colon", name[len(bare):])
		a.excuseName(bare)
		return nil
	}
	if !a.isSymbol(name) {
		return nil
	}
	symbol := a.symbolNamed(cards.Upper(name))
	switch {
	case symbol.state < pending:
		symbol.state, symbol.Statement = pending, int(a.current.index)
	case symbol.Statement != int(a.current.index):
		a.failDuplicate(symbol, name)
		return nil
	}
	return symbol
}

func (a *assembler) failDuplicate(symbol *Symbol, spelled string) {
	if a.final {
		a.fail(diag.DuplicateSymbol, symbol.Name+" is already defined", spelled, a.noteAt(symbol.Statement, "first defined here", a.statements[symbol.Statement].Name))
	}
}

// claimName is claim for the name field, which may be empty. A bad name does not fail the
// rest of the statement, so that the layout is the same in every pass.
func (a *assembler) claimName() *Symbol {
	st := a.current
	if st.symbol == nil && st.Name != "" {
		failed := a.failed
		a.failed = false
		st.symbol = a.claim(st.Name)
		a.failed = failed
	}
	return st.symbol
}

func (a *assembler) define(symbol *Symbol, v value, t attributes) {
	// The layout is meant to be fixed by now. Were it not, bytes already made would be wrong.
	if a.final && symbol.state == defined && (symbol.value.n != v.n || symbol.value.base != v.base) {
		a.failQuietly()
	}
	symbol.state, symbol.value = defined, v
	symbol.Type, symbol.Length, symbol.Scale = t.kind, t.length, t.scale
	if symbol.waiters != nil {
		a.woken, symbol.waiters = append(a.woken, symbol.waiters...), nil
	}
}

// defineLabel puts the statement at the location counter, and gives its name that address.
func (a *assembler) defineLabel(t attributes) {
	here := a.here()
	a.current.Section, a.current.Address = a.section, uint32(here.address())
	if symbol := a.claimName(); symbol != nil {
		a.define(symbol, here, t)
	}
}

func (a *assembler) requireNoName() {
	if name := a.current.Name; name != "" {
		a.fail(diag.BadName, a.current.Op+" takes no name", name)
		a.excuseName(name)
	}
}

// excuseName keeps the name of a failed statement from giving an error of its own.
func (a *assembler) excuseName(name string) {
	if cards.IsSymbol(name) && a.symbolNamed(cards.Upper(name)).state == undefined {
		a.symbolNamed(cards.Upper(name)).state = excused
	}
}

// lookUp returns the symbol that an expression names, or nil if it has no value.
func (a *assembler) lookUp(spelled string) *Symbol {
	symbol := a.symbolNamed(cards.Upper(spelled))
	if a.final && a.options.Listing {
		symbol.References = a.refer(symbol.References)
	}
	if symbol.state == defined {
		return symbol
	}
	if a.missing == nil {
		a.missing = symbol
	}
	if a.final {
		a.failUndefined(symbol, spelled)
	}
	return nil
}

// refer adds the current statement to a list of references.
func (a *assembler) refer(references []Reference) []Reference {
	if last := len(references) - 1; last >= 0 && references[last].Statement == int(a.current.index) {
		return references
	}
	return append(references, Reference{Statement: int(a.current.index)})
}

// markUse says what the current statement does with a symbol that it has referred to.
func (a *assembler) markUse(symbol *Symbol, use Use) {
	if a.options.Listing && symbol != nil && len(symbol.References) > 0 {
		symbol.References[len(symbol.References)-1].Use = use
	}
}

func (a *assembler) failUndefined(symbol *Symbol, spelled string) {
	switch {
	case symbol.state == label:
		a.fail(diag.Using, symbol.Name+" is the label of a USING, and can only qualify a symbol, as in "+symbol.Name+".FIELD", spelled)
	case symbol.state != undefined || a.lostDefinitions:
		a.failQuietly()
	default:
		key, explain := a.explainUndefined(symbol.Name, spelled)
		a.failOnce(key, func() diag.Message {
			advice, notes := explain()
			return a.message(diag.UndefinedSymbol, diag.Error, symbol.Name+" is not defined"+advice, spelled, notes)
		})
	}
}

func (a *assembler) definedNames(yield func(string) bool) {
	const mostCandidates = 50_000 // keeps a hundred errors in a huge program prompt
	for _, symbol := range a.symbolOrder[:min(len(a.symbolOrder), mostCandidates)] {
		if symbol.state >= pending && !yield(symbol.Name) {
			return
		}
	}
}

// publishSymbols fills in the exported fields of the symbols that are defined.
func (a *assembler) publishSymbols() []*Symbol {
	published := make([]*Symbol, 0, len(a.symbolOrder))
	for _, symbol := range a.symbolOrder {
		if symbol.state >= label {
			symbol.Section, symbol.Value, symbol.IsComplex = symbol.value.section(), symbol.value.address(), symbol.value.complex != nil
			published = append(published, symbol)
		}
	}
	return published
}
