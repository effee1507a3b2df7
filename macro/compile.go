package macro

import (
	"math"

	"asm360/macro/diag"
)

// action is a compiled statement.
type action func(*frame)

type code struct {
	run action
	// weight is what one execution counts toward maxWork.
	weight int32
}

// engineOperations are the operation codes of controlCompiler and serviceOf.
const engineOperations = "ACTR AEJECT AGO AIF AINSERT ANOP AREAD ASPACE COPY GBLA GBLB GBLC ICTL LCLA LCLB LCLC " +
	"MACRO MEND MEXIT MHELP MNOTE OPSYN REPRO SETA SETB SETC"

// controlCompiler returns the compiler of a conditional-assembly operation.
func controlCompiler(op string) (func(*parser) action, bool) {
	switch op {
	case "SETA", "SETB", "SETC":
		return compileSet, true
	case "LCLA", "LCLB", "LCLC", "GBLA", "GBLB", "GBLC":
		return compileDeclarations, true
	case "AIF", "AIFB":
		return compileAIF, true
	case "AGO", "AGOB":
		return compileAGO, true
	case "ANOP", "AEJECT", "ASPACE":
		return compileANOP, true
	case "ACTR":
		return compileACTR, true
	case "MEXIT", "MEND":
		return compileExit, true
	case "MACRO":
		return compileMacro, true
	case "COPY":
		return compileCopy, true
	case "ICTL":
		return compileICTL, true
	case "REPRO":
		return compileREPRO, true
	case "AREAD":
		return compileAREAD, true
	case "MHELP":
		return compileMHELP, true
	}
	return nil, false
}

func isSET(op string) bool { return op == "SETA" || op == "SETB" || op == "SETC" }

func isDeclaration(op string) bool {
	return len(op) == 4 && (op[:3] == "LCL" || op[:3] == "GBL") && 'A' <= op[3] && op[3] <= 'C'
}

// compile compiles a step, unless another goroutine just has.
func (f *frame) compile(s *step) {
	d := f.definition
	d.lock.Lock()
	defer d.lock.Unlock()
	if !s.isCompiled.Load() {
		s.code = f.compileAs(s, s.op)
		s.isCompiled.Store(true)
	}
}

// compileAs compiles a step as the operation op. A statement with a mistake becomes
// code that reports it, since one that is never reached may hold any text.
func (f *frame) compileAs(s *step, op string) code {
	written := s.Statement
	written.Op = op
	p := f.newParser(f.definition, s, op, written.Operands())
	weight := 1 + (len(s.Name)+len(p.text))/operandBytesPerWork
	var run action
	if compiler, isControl := controlCompiler(op); isControl {
		run = compiler(p)
	} else if s.Start == s.End {
		run = func(*frame) {}
	} else {
		run = compileModel(p)
	}
	if p.mistake != nil {
		run = p.mistake.report
	} else if remarks := cutOperands(s, p.text); remarks != "" {
		obey := run
		run = func(f *frame) {
			f.warnOfCut(remarks)
			obey(f)
		}
	}
	return code{run, int32(weight)}
}

// requireNoName refuses a name field other than a sequence symbol.
func (p *parser) requireNoName() {
	if name := p.step.Name; name != "" && !isSequenceSymbol(name) {
		p.fail(diag.BadName, "the name of "+p.op+" can only be a sequence symbol, such as .NEXT", name)
	}
}

func compileANOP(p *parser) action {
	// A synonym of ANOP silences any statement, named or not.
	if p.step.op == p.op {
		p.requireNoName()
	}
	return func(*frame) {}
}

func compileExit(p *parser) action {
	p.requireNoName()
	if p.definition.isOpenCode() {
		p.fail(diag.Misplaced, p.op+" stands outside any macro definition", p.step.Op)
	}
	return func(f *frame) { f.next = math.MaxInt }
}

func compileMacro(p *parser) action {
	inner := p.step.rare.definition
	return func(f *frame) { f.define(inner) }
}

// compileREPRO passes the card that follows to the host, as the operand field.
func compileREPRO(p *parser) action {
	p.requireNoName()
	rare := p.step.rare
	if rare == nil {
		p.fail(diag.Syntax, "no card follows REPRO", p.step.Op)
	}
	return func(f *frame) {
		f.emitPlain(&operation{name: "REPRO", host: f.host.Operation("REPRO")}, "", rare.record, f.depth > 0)
	}
}
