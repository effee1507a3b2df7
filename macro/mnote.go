package macro

import (
	"fmt"
	"math"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// obeyMNOTE reports a macro's own message. One with an asterisk or no severity is a comment.
func (f *frame) obeyMNOTE(s service) {
	level, text := "*", s.operands
	if !strings.HasPrefix(text, "'") {
		end, _ := cards.ItemEnd(text, 0)
		if end == len(text) || text[end] != ',' {
			f.fail(diag.Syntax, "MNOTE takes a severity, a comma and a message in quotes", text)
			return
		}
		level, text = text[:end], text[end+1:]
	}
	f.work += len(text) / 4
	// A substituted value may bring single quotes, so the last quote ends the message.
	if last := strings.LastIndexByte(text, '\''); strings.HasPrefix(text, "'") && last > 0 {
		text = text[1:last]
	} else if strings.HasPrefix(text, "'") {
		f.fail(diag.Syntax, "the message lacks its closing quote", text)
	}
	if text = cards.Undouble(text); len(text) > maxNoteLength {
		text = text[:maxNoteLength] + "..."
	}
	severity := f.noteSeverity(level)
	if f.failed {
		return
	}
	origin := f.origin()
	if f.options.Listing {
		f.emit(Statement{Kind: Note, Op: "MNOTE", Operands: level + "," + text, Origin: origin, Generated: origin.Call != nil})
	}
	f.note, f.highestNote = max(f.note, severity), max(f.highestNote, severity)
	// Libraries use comments to annotate the listing; one in the source is meant to be seen.
	if level != "*" || !f.definition.inLibrary {
		f.report(origin.Message(diag.Mnote, diag.Severity(severity), strings.TrimSpace(text), s.field.quotedValues(f)...))
	}
}

func (f *frame) noteSeverity(level string) int {
	switch level {
	case "*":
		return 0
	case "":
		return 1
	}
	severity := f.evaluate(level)
	if severity < 0 || severity > math.MaxUint8 {
		f.fail(diag.OutOfRange, fmt.Sprintf("the severity of MNOTE is %d, and must be from 0 to 255", severity), level)
	}
	return int(severity)
}

// evaluate returns the value of an arithmetic expression that has no variable symbols.
func (f *frame) evaluate(text string) int32 {
	p := &parser{definition: &definition{}, store: &f.store, step: f.step, op: f.step.op, text: text}
	if hasVariable(text) {
		p.expected("a number")
	}
	value := p.number(p.expression())
	if p.expectEnd(); p.mistake != nil {
		p.mistake.report(f)
		return 0
	}
	return value(f)
}
