package macro

import (
	"slices"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// argument is one operand of a macro instruction. Commas and equals signs count
// only where they are written, never where a substitution brings them.
type argument struct {
	// keyword is what stands before an equals sign, or nil.
	keyword      *template
	value        template
	upperKeyword string // if it has no variable symbol
}

func (p *parser) arguments() []argument {
	operands := p.text
	if operands == "" {
		return nil
	}
	list := make([]argument, 0, 1+strings.Count(operands, ","))
	for at := 0; at <= len(operands) && p.mistake == nil; {
		end, balanced := cards.ItemEnd(operands, at)
		switch {
		case !balanced:
			p.failUnbalanced(operands[at:])
		case end < len(operands) && operands[end] == ')':
			p.fail(diag.MacroOperand, "this right parenthesis has no left one", operands[end:])
		default:
			list = append(list, p.argument(operands[at:end]))
		}
		at = end + 1
	}
	return list
}

func (p *parser) failUnbalanced(item string) {
	_, closed := cards.ItemEnd(item+strings.Repeat(")", strings.Count(item, "(")), 0)
	switch {
	case !closed:
		p.fail(diag.MacroOperand, "a string in "+quoted(item)+" lacks its closing quote", item)
	case p.step.Remarks() != "":
		p.fail(diag.MacroOperand, "the blank after "+item+" ends the operands while a parenthesis is open", item[len(item)-1:])
	default:
		p.fail(diag.MacroOperand, "a parenthesis in "+quoted(item)+" is not closed", item)
	}
}

func (p *parser) argument(item string) argument {
	end := 0
	for depth := 0; end < len(item); end++ {
		c := item[end]
		if c == '(' && strings.Contains(item[:end], "&") {
			depth++
		} else if depth > 0 && c == ')' {
			depth--
		} else if depth == 0 && !cards.IsLetter(c) && !cards.IsDigit(c) && c != '&' && c != '.' {
			break
		}
	}
	keyword := item[:end]
	if end == len(item) || item[end] != '=' || !cards.IsSymbol(keyword) && !hasVariable(keyword) {
		return argument{value: p.template(item)}
	}
	name := p.template(keyword)
	a := argument{keyword: &name, value: p.template(item[end+1:])}
	if a.keyword.pieces == nil {
		a.upperKeyword = cards.Upper(keyword)
	}
	return a
}

// callMacro expands a macro instruction.
func (f *frame) callMacro(o *operation, m *model, arguments []argument) {
	d := o.macro
	name := strings.TrimRight(m.name.text(f), " ")
	if f.options.Listing {
		generated := f.origin().Call != nil || m.op.pieces != nil
		f.emit(Statement{Kind: MacroCall, Name: name, Op: d.name, Operands: spell(f, arguments), Origin: f.origin(), Generated: generated})
	}
	if !o.announced {
		f.announce(o)
	}
	if f.depth >= maxMacroDepth {
		f.exceed("macro calls nest beyond the limit of %d levels; is there a recursion that never ends?", maxMacroDepth)
	}
	if d.broken {
		// Its mistake has been told.
		f.failed, f.missing = true, true
		return
	}
	callee := f.calleeFrame(d)
	f.pass(callee, name, arguments)
	if !f.failed {
		f.enter(callee, name, arguments)
	}
	callee.release()
}

func (f *frame) calleeFrame(d *definition) *frame {
	if len(f.frames) == f.depth+1 {
		f.frames = append(f.frames, &frame{engine: f.engine, depth: f.depth + 1})
	}
	callee := f.frames[f.depth+1]
	callee.definition, callee.call, callee.note = d, nil, 0
	callee.branches, callee.branched = defaultACTR, false
	slots := int(d.slotCount.Load())
	callee.slots = slices.Grow(callee.slots[:0], slots)[:slots]
	callee.held = (slots + len(d.defaults)) * bytesPerElement
	f.work += workPerCall + (slots+len(d.defaults))/copiedBytesPerWork
	f.charge(callee.held)
	return callee
}

// pass gives the callee its operands.
func (f *frame) pass(callee *frame, name string, arguments []argument) {
	d := callee.definition
	callee.arguments = append(callee.arguments[:0], d.defaults...)
	callee.arguments[0], callee.written = name, arguments
	callee.positional = append(callee.positional[:0], name)
	var room [16]int
	given := room[:0]
	held := 0
	for i := range arguments {
		a := &arguments[i]
		value := a.value.text(f)
		held += len(value) + bytesPerElement
		if a.keyword != nil {
			spelled, keyword := a.keyword.tail, a.upperKeyword
			if keyword == "" {
				spelled = a.keyword.text(f)
				keyword = cards.Upper(spelled)
			}
			if index, known := d.keywords.find(keyword); known {
				if slices.Contains(given, index) {
					f.fail(diag.MacroOperand, "the keyword "+keyword+" is given twice", spelled)
				}
				given = append(given, index)
				callee.arguments[index] = value
				continue
			}
			if a.upperKeyword != "" {
				advice := diag.DidYouMean(keyword, d.keywords.names)
				f.warn(diag.MacroOperand, d.name+" has no keyword "+keyword+", so this operand is positional"+advice, spelled)
			}
			value = spelled + "=" + value
		}
		if position := len(callee.positional) - 1; position < len(d.positionals) {
			callee.arguments[d.positionals[position]] = value
		}
		callee.positional = append(callee.positional, value)
		if f.memory+held > maxMemory {
			break
		}
	}
	callee.held += held
	f.work += len(arguments) / 2
	f.charge(held)
}

func (f *frame) enter(callee *frame, name string, arguments []argument) {
	f.calls++
	callee.index, callee.section, callee.step = f.calls, f.host.Section(), callee.definition.prototype
	if f.tracing {
		f.trace(Event{Kind: Enter, Name: callee.definition.name, Label: name, Text: spell(f, arguments)})
		callee.helpOnEntry()
	}
	f.frame = callee
	callee.run()
	f.frame = f
	f.calleeNote = callee.note
	if f.tracing {
		callee.helpDump(helpExitDump, "exit")
		f.trace(Event{Kind: Leave, Name: callee.definition.name})
	}
}

// spell returns the operands of a macro instruction after substitution.
func spell(f *frame, arguments []argument) string {
	var operands strings.Builder
	for i, a := range arguments {
		if i > 0 {
			operands.WriteByte(',')
		}
		if a.keyword != nil {
			operands.WriteString(a.keyword.text(f) + "=")
		}
		if operands.WriteString(a.value.text(f)); operands.Len() > maxStringLength {
			break
		}
	}
	return operands.String()
}
