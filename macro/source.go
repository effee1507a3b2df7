package macro

import (
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// step is a statement of a macro or of open code.
type step struct {
	cards.Statement
	op string // Op in upper case; empty in a step that only holds comments
	// code is valid once isCompiled is set.
	code
	isCompiled atomic.Bool
	// wasReached lets a library macro's statement go uncompiled the first time, which is mostly the last.
	wasReached atomic.Bool
	rare       *stepDetail
}

// stepDetail is what few steps have.
type stepDetail struct {
	definition *definition   // of a MACRO statement
	copied     *Member       // by a COPY statement
	problem    *diag.Message // that kept a COPY statement from being obeyed
	record     string        // the card after REPRO
}

// source reads statements, and goes into the members that COPY names.
type source struct {
	library  *Library
	store    *store
	freeForm bool
	isMember bool // of a library macro
	readers  []cards.Reader
	// refill, if set, supplies more cards when the readers have none. It returns nil at the end.
	refill func() *cards.File
	// count is the statements read, with comments counting a little. work, if set, is charged for them.
	work  *int
	count int
}

func (in *source) push(file *cards.File, format cards.Format) {
	in.readers = append(in.readers, cards.Reader{File: file, Format: format})
}

func (in *source) pushMember(file *cards.File) {
	format := cards.Standard
	if in.freeForm {
		format = cards.FormatOfMember(file)
	}
	in.push(file, format)
}

// reader returns the reader that has the next card, or nil at the end.
func (in *source) reader() *cards.Reader {
	for len(in.readers) > 0 {
		if top := &in.readers[len(in.readers)-1]; !top.AtEnd() {
			return top
		}
		in.readers = in.readers[:len(in.readers)-1]
	}
	if in.refill != nil {
		if file := in.refill(); file != nil {
			in.pushMember(file)
			return in.reader()
		}
	}
	return nil
}

func (in *source) newStep() *step {
	in.count++
	return in.store.steps.new()
}

// next returns the next statement, or nil at the end.
func (in *source) next() *step {
	reader := in.reader()
	if reader == nil {
		return nil
	}
	s := in.newStep()
	reader.Read(&s.Statement)
	s.op = cards.Upper(s.Op)
	// Taking these as meant keeps a whole definition from being misread. readDefinition reports them.
	if s.op == "" && (strings.EqualFold(s.Name, "MACRO") || strings.EqualFold(s.Name, "MEND")) {
		s.op = cards.Upper(s.Name)
	}
	comments := int(s.End-s.Lead) / bytesPerStatementRead
	if in.count += comments; in.work != nil {
		*in.work += workPerStatementRead * (1 + comments)
	}
	switch {
	case in.count > maxStatements:
		in.readers, in.refill = nil, nil
		s.op = "COPY"
		s.refuse(diag.Limit, diag.Fatal, fmt.Sprintf("the source passes the limit of %d statements", maxStatements))
	case s.op == "COPY" && !strings.Contains(s.Operands(), "&"):
		in.copy(s, s.Operands())
	case s.op == "REPRO" && !reader.AtEnd():
		s.rare = &stepDetail{record: reader.Card()}
		s.End = reader.Offset
	}
	return s
}

// nextCard returns a step that holds the next card as if it were a comment, or nil at the end.
func (in *source) nextCard() *step {
	reader := in.reader()
	if reader == nil {
		return nil
	}
	s := in.newStep()
	s.File, s.Lead = reader.File, reader.Offset
	reader.Card()
	s.Start, s.End = reader.Offset, reader.Offset
	return s
}

// problem makes a message about the statement as written.
func (s *step) problem(kind diag.Kind, severity diag.Severity, text string, culprits ...string) diag.Message {
	return Origin{Source: &s.Statement}.Message(kind, severity, text, culprits...)
}

func (s *step) refuse(kind diag.Kind, severity diag.Severity, text string, notes ...diag.Note) {
	problem := s.problem(kind, severity, text, s.Operands())
	problem.Notes = notes
	s.rare = &stepDetail{problem: &problem}
}

// copy goes into a member, or leaves the reason why not in s.
func (in *source) copy(s *step, member string) {
	name := cards.Upper(member)
	if name == "" {
		s.refuse(diag.Syntax, diag.Error, "COPY needs the name of a member")
		return
	}
	for candidate := range in.library.candidates(name, in.store) {
		file, err := candidate.file, candidate.err
		switch {
		case err != nil:
			s.refuse(diag.MissingMember, diag.Severe, cards.Inner(err.Error()))
		case slices.ContainsFunc(in.readers, func(r cards.Reader) bool { return r.File == file }):
			s.refuse(diag.Limit, diag.Fatal, name+" copies itself, so COPY nesting would pass any limit")
		case len(in.readers) > maxCopyDepth:
			s.refuse(diag.Limit, diag.Fatal, fmt.Sprintf("COPY nesting passes the limit of %d levels", maxCopyDepth))
		default:
			s.rare = &stepDetail{copied: &Member{Name: name, Copy: true, Folder: candidate.folder, Pos: cards.Pos{File: file}}}
			in.pushMember(file)
		}
		return
	}
	s.refuse(diag.MissingMember, diag.Severe, "there is no COPY member "+name+diag.DidYouMean(name, in.library.names),
		diag.Note{Text: in.library.searched()})
}

// flaw describes the statement's misuse of the continuation column.
func (s *step) flaw() diag.Message {
	m := diag.Message{Kind: diag.Column72, Severity: diag.Warning, Pos: s.FlawPos()}
	_, column := m.Pos.LineColumn()
	advice := fmt.Sprintf("text ends in column %d, and a continuation card is blank up to its continue column, 16; --free-form lifts the limit", column-1)
	switch s.Flaw {
	case cards.StrayText:
		m.Text = fmt.Sprintf("this line runs into column %d, which asks for a continuation card, but none follows", column)
	case cards.SwallowedCard:
		m.Text = fmt.Sprintf("this line runs into column %d, so the next line is read as its continuation", column)
	case cards.CutOperands:
		m.Severity = diag.Error
		m.Text = fmt.Sprintf("the operands run past column %d into column %d, but no continuation card follows", column-1, column)
	case cards.LateContinuation:
		m.Kind, m.Text = diag.Continuation, "this continuation starts too far right, so it is a remark and not an operand"
		advice = "continued operands resume in column 16"
	case cards.BlankInOperands:
		m.Kind, m.Text = diag.Continuation, "the blank after the comma makes a remark of this operand"
		advice = "remove the blank"
		// Old source has keyword operands that were switched off in this way, and IBM's assemblers pass them.
		if s.File.Text[m.Pos.Offset] == '(' {
			m.Severity = diag.Error
		}
	case cards.MissingComma:
		m.Kind, m.Text = diag.Continuation, "this continuation is a remark, since the operands before it do not end in a comma"
		advice = "add the comma if it is meant as an operand"
	}
	m.Notes = []diag.Note{{Text: advice}}
	return m
}
