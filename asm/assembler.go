package asm

import (
	"asm360/asm/object"
	"asm360/macro"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// assembler is the state of one assembly.
//
// The same code runs over the statements at least twice. The first pass keeps step with the macro
// engine and lays out storage. More passes follow only while the layout waits for a forward
// reference. The final pass makes the bytes, and alone reports mistakes.
type assembler struct {
	options Options
	source  *cards.File

	statements     []*Statement
	spareStatement []Statement
	operations     []operation
	operationCodes map[string]int32

	symbolTable
	sectionTable
	layoutState
	literalPools
	usingTable
	messageLog

	final   bool
	ended   bool
	current *Statement
	// star is the value of *, and starLength its length attribute. They are set by an instruction or constant.
	star       value
	starLength int32
	hasStar    bool
	usedStar   bool

	module object.Module
	// text is all object code in the order made. The last of the module's runs ends at runEnd.
	text     []byte
	runEnd   int
	sequence sequenceCheck
	// printDepth counts the PUSH PRINTs that await their POP.
	printDepth int
	scratch    []byte
}

func newAssembler(source *cards.File, options Options) *assembler {
	a := &assembler{options: options, source: source, operationCodes: make(map[string]int32, 64)}
	a.symbolIndex = newSymbolIndex()
	a.counterNamed = map[string]*counter{}
	a.module.Name = source.Name
	return a
}

// add keeps a statement from the macro engine.
func (a *assembler) add(s *macro.Statement) *Statement {
	if len(a.spareStatement) == 0 {
		a.spareStatement = make([]Statement, nextBlock(len(a.statements)))
	}
	st := &a.spareStatement[0]
	a.spareStatement = a.spareStatement[1:]
	st.Statement, st.index = *s, int32(len(a.statements))
	a.statements = append(a.statements, st)
	return st
}

// nextBlock is how many more statements or symbols to allocate. A large block
// is beyond Go's size classes, each of which costs a new process page faults.
func nextBlock(have int) int {
	const small, large = 32, 320
	if have < 2*small {
		return small
	}
	return large
}

// turnTo makes st the statement that values and mistakes belong to.
func (a *assembler) turnTo(st *Statement) {
	a.current, a.failed, a.hasStar = st, false, false
}

// assemble takes a plain statement through the present pass.
func (a *assembler) assemble(st *Statement) {
	a.turnTo(st)
	switch o := &a.operations[st.Code]; {
	case a.stuck != nil && a.stuck[st] != nil:
		a.passOverStuck()
	case o.instruction != nil:
		a.instruction(o.instruction)
	default:
		o.directive(a)
	}
	if len(a.woken) > 0 {
		a.wakeEquates()
	}
}

// runPass assembles every statement again.
func (a *assembler) runPass() {
	a.restartLayout()
	a.restartSections()
	a.restartPools()
	for _, st := range a.statements {
		if st.Kind == macro.Plain && !a.stopped {
			a.assemble(st)
		}
	}
}

// generate is the final pass.
func (a *assembler) generate() {
	a.placeSections()
	a.text = make([]byte, 0, a.textSize)
	a.final = true
	a.runPass()
	a.finishMessages()
}

// supplyEnd ends a program that has no END statement.
func (a *assembler) supplyEnd() {
	if a.ended {
		return
	}
	last := int32(max(len(a.source.Text)-1, 0))
	origin := macro.Origin{Source: &cards.Statement{File: a.source, Lead: last, Start: last, End: last}}
	st := a.add(&macro.Statement{Op: "END", Code: a.operationCode("END"), Origin: origin, Generated: true})
	a.assemble(st)
	if a.errors == 0 {
		a.record(origin.Message(diag.MissingEnd, diag.Warning, "the program has no END statement"), st.index)
	}
}
