package macro

import (
	"slices"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// This file knows the mistakes that people commonly make, and what to tell them.

func (f *frame) failUnknownOperation(o *operation, spelled string) {
	name, operands := f.step.Name, f.step.Operands()
	isOwn := spelled == f.step.Op
	switch refusal := f.host.Refusal(o.name); {
	case f.failed:
	case o.search != nil && o.search.err != nil:
		f.fail(diag.MissingMember, cards.Inner(o.search.err.Error()), spelled)
		f.missing = true
	case isOwn && f.isOperation(name) && (!cards.IsSymbol(spelled) || operands == ""):
		f.fail(diag.UnknownOperation, name+" starts in column 1, so it is read as a name; put a blank before it", name)
	case !cards.IsSymbol(spelled):
		f.fail(diag.UnknownOperation, describeBadOperation(name, spelled), spelled, name)
	case isOwn && name == "" && len(operands) > 1 && f.isOperation(operands):
		f.fail(diag.UnknownOperation, o.name+" is not an instruction or a macro; as a name it must start in column 1", spelled)
		f.missing = true
	case refusal != "":
		f.fail(diag.Architecture, refusal, spelled)
	default:
		f.failMissingMacro(o, spelled)
	}
}

func (s *step) inColumnOne() diag.Message {
	return s.problem(diag.Prototype, diag.Error, s.op+" starts in column 1, so it is read as a name; put a blank before it", s.Name)
}

func (f *frame) isOperation(word string) bool {
	return cards.IsSymbol(word) && f.operation(cards.Upper(word)).class != unknownOperation
}

func (f *frame) failMissingMacro(o *operation, spelled string) {
	candidates := f.operationNames
	if strings.HasPrefix(f.step.Name, "&") && strings.HasPrefix(o.name, "SET") {
		candidates = slices.Values([]string{"SETA", "SETB", "SETC"})
	}
	suggestion := diag.DidYouMean(o.name, candidates)
	m := f.origin().Message(diag.UnknownOperation, diag.Error, o.name+" is not an instruction or a macro"+suggestion, spelled)
	if o.search != nil {
		for _, reason := range o.search.passed {
			m.Notes = append(m.Notes, diag.Note{Text: reason})
		}
		m.Notes = append(m.Notes, diag.Note{Text: f.options.Library.searched()})
	}
	f.failWith(m)
	// Operands unlike an instruction's show a real macro, which may well have defined symbols and USINGs.
	operands := f.step.Operands()
	first, _ := cards.ItemEnd(operands, 0)
	keyword := strings.IndexByte(operands, '=')
	f.missing = operands == "" || operands == "," || keyword > 0 && cards.IsLetter(operands[keyword-1]) ||
		suggestion == "" && first == len(operands)
}

const commentAdvice = "a comment starts with an asterisk in column 1"

// isForeignComment reports whether a name field starts a comment of another language.
func isForeignComment(name string) bool {
	return name == "#" || name == "//" || name == "--" || name != "" && name[0] == ';'
}

func describeBadOperation(name, spelled string) string {
	switch {
	case strings.Contains(name+spelled, "\xA0"):
		return "the fields are parted by a no-break space; use a blank"
	case spelled == "" && name != "":
		return "there is no operation after the name " + name + "; a label on its own needs EQU * or DS 0H"
	case spelled == "":
		return "the statement has no operation"
	case strings.IndexByte("*;/", spelled[0]) >= 0:
		return commentAdvice
	}
	return quoted(spelled) + " is not an instruction or a macro"
}

func (f *frame) failUndeclared(s symbol, spelled string) {
	// A statement that failed may have been the one to declare it.
	if f.depth == 0 && f.lostVariables {
		f.failed, f.missing = true, true
		return
	}
	name := "&" + s.name
	advice := diag.DidYouMean(name, f.variableNames)
	switch global := f.globals[s.name]; {
	case global != nil:
		advice = " here; to use the global, add GBL" + string(global.kind) + " " + name
	case isMacroOnly(s.name):
		advice = " in open code; it has a value only in a macro"
	case advice == "" && f.depth == 0 && !isSET(f.step.op) && f.step.op != "AIF":
		advice = "; for an ampersand as such, write &&"
	}
	f.fail(diag.UndeclaredVariable, name+" is not declared"+advice, spelled)
}

func (f *frame) failUnknownLabel(label, spelled string, in *body) {
	f.fail(diag.SequenceSymbol, "the sequence symbol "+label+" is not defined"+diag.DidYouMean(label, in.labels.names), spelled)
}

// cutOperands returns a statement's remarks if they look like more of its operands, which a stray blank has ended:
// an operator and a term, a comma and an operand, one more list, or after a comma a keyword or a variable symbol.
func cutOperands(s *step, operands string) string {
	remarks := s.CloseRemarks(operands)
	if len(remarks) < 2 || operands == "" || operands == "," {
		return ""
	}
	first, rest, _ := strings.Cut(remarks, " ")
	isOperator := len(first) == 1 && strings.Contains("+-*/.", first) || first == "AND" || first == "OR"
	switch name := cards.SymbolEnd(first, 0); {
	case strings.HasSuffix(operands, ","):
		if first[0] != '&' && (name == 0 || name == len(first) || first[name] != '=') {
			return ""
		}
	case first[0] == '(' && rest == "" && strings.Contains(first, ",") && operands[0] == '(':
	case isOperator && rest != "" && (isSET(s.op) || len(first) == 1 && !strings.Contains(rest, " ")):
		if !cards.IsDigit(rest[0]) && rest[0] != '&' && rest[0] != '\'' {
			return ""
		}
	case len(first) < 2 || first[0] != ',' && (first[0] != '+' || !cards.IsDigit(first[1]) || rest != ""):
		return ""
	}
	return remarks
}

const cutOperandsText = "the blank before this ends the operands, so it is a remark"

// warnOfCut warns of a stray blank in the source. Libraries are old, and their remarks take every form.
func (f *frame) warnOfCut(remarks string) {
	if remarks != "" && !f.definition.inLibrary {
		f.warn(diag.StrayBlank, cutOperandsText, remarks)
	}
}
