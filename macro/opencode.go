package macro

import (
	"slices"
	"strconv"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// cursor is a place in open code, which is read only as far as needed.
type cursor struct {
	body
	source source
	format cards.Format
	next   int
	// edition changes when steps are read anew, and so lose their indexes.
	edition int
	// taken is where AREAD has got to in the cards of steps[next], or zero.
	taken int32
	// problems are those of statements that were read ahead, to be told if they are reached.
	problems map[*step]*diag.Message
	// inserters is set for the records of AINSERT, and tells which statement made each.
	inserters map[*cards.File]*Call
	lookahead
}

func (e *engine) newCursor() *cursor {
	c := &cursor{source: source{library: e.options.Library, store: &e.store, freeForm: e.options.FreeForm, work: &e.work}}
	e.cursors = append(e.cursors, c)
	return c
}

// readStep reads one more statement, and reports whether there was one.
func (c *cursor) readStep() bool {
	s := c.source.next()
	if s == nil {
		return false
	}
	if s.op == "MACRO" {
		s.rare = &stepDetail{definition: c.source.readDefinition(s, 1)}
	}
	if problem := c.add(s, c.source.store); problem != nil {
		if c.problems == nil {
			c.problems = map[*step]*diag.Message{}
		}
		c.problems[s] = problem
	}
	return true
}

// unread forgets the source from the next step on. Reading ahead took that step for a MACRO
// or COPY statement and went on accordingly, and now it proves to be data.
func (c *cursor) unread() {
	s := c.steps[c.next]
	c.source.readers = append(c.source.readers[:0], cards.Reader{File: s.File, Format: c.format, Offset: max(s.Lead, c.taken)})
	c.labels.dropFrom(c.next)
	c.declarations = slices.DeleteFunc(c.declarations, func(d *step) bool { return d.File != s.File || d.Start > s.Start })
	c.steps, c.taken, c.lookahead = c.steps[:c.next], 0, lookahead{}
	c.edition++
}

// currentCursor returns the cursor that has the next card, or nil at the end of the source.
func (e *engine) currentCursor() *cursor {
	for {
		c := e.cursors[len(e.cursors)-1]
		switch {
		case c.inserters == nil && e.inserted.pending():
			e.readInserted()
		case c.next < len(c.steps) || c.source.reader() != nil:
			return c
		case len(e.cursors) == 1:
			return nil
		default:
			e.cursors = e.cursors[:len(e.cursors)-1]
		}
	}
}

func (e *engine) runOpenCode() {
	format := cards.Standard
	if e.options.FreeForm {
		format = cards.FreeForm
	}
	first := e.newCursor()
	first.format = format
	first.source.push(e.file, format)
	f := e.frame
	for !e.stopped {
		c := e.currentCursor()
		if c == nil {
			return
		}
		if c.next == len(c.steps) {
			c.readStep()
		}
		f.step = c.advance()
		f.call, e.failed = nil, false
		if c.inserters != nil {
			f.call = c.inserters[f.step.File]
		}
		if len(c.problems) > 0 && c.problems[f.step] != nil {
			e.report(*c.problems[f.step])
		}
		// Progress through the source is no runaway, however long the source is.
		if f.step.File == e.file && f.step.End > e.reached {
			e.reached, e.work = f.step.End, max(e.work-workPerSourceStatement, 0)
		}
		f.runOpenStep()
		if e.work > maxWork {
			e.exceedWork()
		}
	}
}

// advance returns the next step, less the cards that AREAD took from it.
func (c *cursor) advance() *step {
	s, taken := c.steps[c.next], c.taken
	c.next, c.taken = c.next+1, 0
	if taken == 0 {
		return s
	}
	rest := &step{rare: s.rare}
	reader := cards.Reader{File: s.File, Format: cards.Standard, Offset: taken}
	if c.source.freeForm {
		reader.Format = cards.FreeForm
	}
	reader.Read(&rest.Statement)
	if rest.op = cards.Upper(rest.Op); rest.Start >= s.End {
		return &step{Statement: cards.Statement{File: s.File, Lead: taken, Start: s.End, End: s.End}}
	}
	return rest
}

func (f *frame) runOpenStep() {
	s, errors := f.step, f.errors
	if f.options.Listing {
		f.listOpenStep()
	}
	if s.Flaw != cards.NoFlaw {
		if flaw := s.flaw(); flaw.Severity < diag.Error {
			f.report(flaw)
		} else {
			f.failWith(flaw)
		}
	}
	// On its own # is a symbol, which old source does define.
	if isForeignComment(s.Name) && (s.Name != "#" || !f.isOperation(s.Op)) {
		f.fail(diag.UnknownOperation, commentAdvice, s.Name)
	}
	if !f.failed && (s.isCompiled.Load() || !f.passOn()) {
		if !s.isCompiled.Load() {
			f.compile(s)
		}
		s.run(f)
		f.work += int(s.weight)
	}
	if f.failed && (isSET(s.op) || isDeclaration(s.op)) {
		f.lostVariables = true
	}
	if f.missing {
		f.missing = false
		f.emit(Statement{Kind: Missing, Name: s.Name, Op: s.op, Origin: f.origin()})
	} else if f.errors > errors {
		f.emit(Statement{Kind: Failed, Name: s.Name, Op: s.op, Origin: f.origin()})
	}
}

// passOn hands the host a statement that needs nothing of the engine, as most do, without compiling it.
func (f *frame) passOn() bool {
	s := f.step
	if hasVariable(s.Name) || hasVariable(s.op) {
		return false
	}
	operation := f.operation(s.op)
	if operation.class != hostOperation {
		return false
	}
	operands := s.Operands()
	if hasVariable(operands) {
		return false
	}
	f.work++
	f.emitPlain(operation, plainName(s.Name), operands, f.call != nil || f.depth > 0)
	if !operation.host.OnlyRemarks {
		f.warnOfCut(cutOperands(s, operands))
	}
	return true
}

func hasVariable(text string) bool {
	for {
		at := cards.IndexLoneAmpersand(text)
		if at < 0 || at+1 == len(text) {
			return false
		}
		if text = text[at+1:]; startsVariable(text[0]) {
			return true
		}
	}
}

// startsVariable reports whether an ampersand before c starts a variable symbol.
func startsVariable(c byte) bool { return cards.IsLetter(c) || c == '(' }

// branchInOpenCode goes on at a sequence symbol, reading ahead if need be.
func (f *frame) branchInOpenCode(label, spelled string) {
	for level := len(f.cursors) - 1; level >= 0; level-- {
		c := f.cursors[level]
		index, found := c.labels.find(label)
		for !found && c.readStep() {
			if isSequenceSymbol(c.steps[len(c.steps)-1].Name) {
				index, found = c.labels.find(label)
			}
		}
		if found {
			c.next, c.taken = index, 0
			f.cursors = f.cursors[:level+1]
			return
		}
	}
	f.failUnknownLabel(label, spelled, &f.cursors[0].body)
}

// compileCopy compiles COPY. One with a plain name was obeyed as the source was read.
func compileCopy(p *parser) action {
	if rare := p.step.rare; rare != nil {
		return func(f *frame) { f.finishCopy(rare) }
	}
	if !p.definition.isOpenCode() {
		p.fail(diag.Misplaced, "COPY in a macro is obeyed when the macro is read, so its operand cannot have a variable symbol", p.text)
	}
	member := p.template(p.text)
	return func(f *frame) {
		name := member.text(f)
		if len(f.cursors) > maxCopyDepth {
			f.exceed("COPY nesting passes the limit of %d levels", maxCopyDepth)
		}
		if !f.failed {
			resolved := &step{Statement: f.step.Statement}
			f.newCursor().source.copy(resolved, name)
			f.finishCopy(resolved.rare)
		}
	}
}

func (f *frame) finishCopy(outcome *stepDetail) {
	if outcome.problem != nil {
		f.failWith(*outcome.problem)
		f.missing = true
	} else {
		f.use(*outcome.copied)
	}
}

// compileICTL compiles the statement that sets the source's columns.
func compileICTL(p *parser) action {
	operands := strings.Split(p.text, ",")
	columns := [...]int{0, int(cards.Standard.End), 0}
	if len(operands) == 1 {
		columns[2] = int(cards.Standard.Continue)
	}
	valid := len(operands) <= len(columns)
	for i, operand := range operands[:min(len(operands), len(columns))] {
		if operand != "" {
			column, err := strconv.Atoi(operand)
			columns[i], valid = column, valid && err == nil
		}
	}
	begin, end, resume := columns[0], columns[1], columns[2]
	if !valid || begin < 1 || begin > 40 || end < max(41, begin+5) || end > 80 || resume != 0 && (resume <= begin || resume > 40 || end == 80) {
		p.fail(diag.OutOfRange, "ICTL takes a begin column from 1 to 40, an end column from 41 to 80, and a continue column after the begin column and at most 40", p.text)
	}
	return func(f *frame) {
		source := f.cursors[0]
		if f.depth > 0 || f.step != source.steps[0] {
			f.fail(diag.Misplaced, "ICTL must be the first statement of the source")
		} else if reader := source.source.reader(); reader != nil && !f.options.FreeForm {
			source.format = cards.Format{Begin: uint8(begin), End: uint8(end), Continue: uint8(resume)}
			reader.Format = source.format
		}
	}
}
