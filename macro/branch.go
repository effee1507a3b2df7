package macro

import (
	"slices"
	"strconv"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// target is a sequence symbol that a statement branches to.
type target struct {
	label, spelled string
	// index is its step in a macro, or -1 in open code and where there is none.
	index int
	// inSource is 1 more than its step in the source's open code, once that is found. No other expansion shares open code.
	inSource, edition int
}

func (p *parser) target() *target {
	start := p.at
	if p.accept('.') {
		p.at = cards.SymbolEnd(p.text, p.at)
	}
	t := p.store.targets.new()
	t.spelled, t.index = p.text[start:p.at], -1
	if !isSequenceSymbol(t.spelled) {
		p.at = start
		p.expected("a sequence symbol, such as .NEXT,")
	}
	t.label = cards.Upper(t.spelled)
	if index, defined := p.definition.labels.find(t.label); defined {
		t.index = index
	}
	return t
}

func (f *frame) branch(t *target) {
	if f.failed {
		return
	}
	if f.branches--; f.branches < 0 {
		f.exceedACTR()
		return
	}
	if f.tracing {
		f.trace(Event{Kind: Branch, Name: t.label})
	}
	f.branched = true
	switch {
	case t.index >= 0:
		f.next = t.index
	case f.depth == 0 && t.inSource > 0 && len(f.cursors) == 1 && t.edition == f.cursors[0].edition:
		f.cursors[0].next, f.cursors[0].taken = t.inSource-1, 0
	case f.depth == 0:
		if f.branchInOpenCode(t.label, t.spelled); !f.failed && len(f.cursors) == 1 {
			t.inSource, t.edition = f.cursors[0].next+1, f.cursors[0].edition
		}
	default:
		f.failUnknownLabel(t.label, t.spelled, &f.definition.body)
	}
}

func (f *frame) exceedACTR() {
	text := "more branches than ACTR allows (" + strconv.Itoa(defaultACTR) + " unless set); if the loop does end, raise the limit with ACTR"
	severity := diag.Severe
	if f.depth == 0 && f.lostVariables {
		f.stop() // The error that broke the loop has been told.
	} else if f.depth == 0 {
		severity = diag.Fatal
	}
	f.failWith(f.origin().Message(diag.Limit, severity, text))
}

// compileAIF compiles (condition).TARGET, or a list of them.
func compileAIF(p *parser) action {
	type clause struct {
		holds  truthCode
		target *target
	}
	p.requireNoName()
	clauses := make([]clause, 0, 1)
	for more := true; more && p.mistake == nil; more = p.accept(',') && !p.atEnd() {
		holds := p.truth(p.parenthesised())
		clauses = append(clauses, clause{holds, p.target()})
	}
	p.expectEnd()
	if len(clauses) == 1 {
		holds, target := clauses[0].holds, clauses[0].target
		return func(f *frame) {
			if holds(f) {
				f.branch(target)
			}
		}
	}
	all := slices.Clone(clauses)
	return func(f *frame) {
		for _, c := range all {
			if c.holds(f) {
				f.branch(c.target)
				return
			}
		}
	}
}

// compileAGO compiles .TARGET, or (choice).FIRST,.SECOND and so on.
func compileAGO(p *parser) action {
	p.requireNoName()
	if p.peek() != '(' {
		only := p.target()
		p.accept(',')
		p.expectEnd()
		return func(f *frame) { f.branch(only) }
	}
	choice := p.number(p.parenthesised())
	targets := []*target{p.target()}
	for p.accept(',') {
		targets = append(targets, p.target())
	}
	p.expectEnd()
	return func(f *frame) {
		if n := int(choice(f)); 1 <= n && n <= len(targets) {
			f.branch(targets[n-1])
		}
	}
}

func compileACTR(p *parser) action {
	p.requireNoName()
	count := p.number(p.expression())
	p.expectEnd()
	return func(f *frame) { f.branches = max(count(f), 0) }
}
