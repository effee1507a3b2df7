package macro

import (
	"slices"
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// declaration is one operand of LCLx or GBLx.
type declaration struct {
	*reference
	kind   setType
	global bool
}

func (p *parser) declarations() []declaration {
	list := make([]declaration, 0, 1+strings.Count(p.text, ","))
	for more := true; more && p.mistake == nil; more = p.accept(',') && !p.atEnd() {
		// High Level Assembler lets a declaration omit the ampersand.
		if p.peek() != '&' && !cards.IsLetter(p.peek()) {
			p.expected("a SET symbol")
		}
		r := p.reference()
		p.requireSettable(r)
		list = append(list, declaration{r, setType(p.op[3]), p.op[0] == 'G'})
	}
	p.expectEnd()
	return list
}

func (p *parser) requireSettable(r *reference) {
	switch {
	case r.class == parameterReference:
		p.fail(diag.Declaration, "&"+r.name+" is a parameter, and cannot be declared or set", r.spelled)
	case isReserved(r.name) && !(p.definition.isOpenCode() && isMacroOnly(r.name)):
		p.fail(diag.Declaration, "&"+r.name+" is a system variable symbol, and cannot be declared or set", r.spelled)
	case len(r.subscripts) > 1:
		p.fail(diag.Subscript, "a SET symbol takes only one subscript", r.spelled)
	}
}

func compileDeclarations(p *parser) action {
	p.requireNoName()
	list := p.declarations()
	return func(f *frame) {
		for i := range list {
			f.declare(&list[i], f.step)
		}
	}
}

func (f *frame) declare(d *declaration, by *step) *variable {
	s, isArray := d.resolve(f), d.subscripts != nil
	if isArray {
		// Arrays grow at need, so the dimension is only checked.
		d.subscript(f, 0)
	}
	if f.failed {
		return nil
	}
	v := f.find(s)
	if v != nil {
		f.redeclare(d, s, v, by)
		return v
	}
	if d.created != nil && f.definition.parameters.has(s.name) {
		f.fail(diag.Declaration, "&"+s.name+" is a parameter, and cannot be declared or set", d.spelled)
		return nil
	}
	if !d.global {
		v = f.newLocal(d.kind, isArray)
		v.declaredBy = by
	} else if v = f.globals[s.name]; v == nil {
		v = f.store.variables.new()
		v.kind, v.isArray, v.global = d.kind, isArray, true
		f.globals[s.name] = v
		f.charge(bytesPerVariable)
	} else if v.kind != d.kind || v.isArray != isArray {
		f.fail(diag.Declaration, "the global &"+s.name+" is "+v.describe()+" elsewhere", d.spelled)
	}
	f.bind(s, v)
	return v
}

// redeclare checks a declaration of a symbol that is in scope. A loop may well pass the same one again.
func (f *frame) redeclare(d *declaration, s symbol, v *variable, by *step) {
	switch {
	case v.global != d.global || v.kind != d.kind || v.isArray != (d.subscripts != nil):
		f.fail(diag.Declaration, "&"+s.name+" is already "+v.describe(), d.spelled)
	case !v.global && v.declaredBy != by && d.created == nil:
		f.warn(diag.Declaration, "&"+s.name+" is already declared, and keeps its value", d.spelled)
	}
}

func (v *variable) describe() string {
	text := "LCL"
	if v.global {
		text = "GBL"
	}
	text = "declared with " + text + string(v.kind)
	if v.isArray {
		return text + " as an array"
	}
	return text
}

// declarePassedOver obeys a declaration of s that a branch has skipped, and returns nil if there is none.
// Assembler XF takes declarations as it reads a macro, and so finds these too.
func (f *frame) declarePassedOver(s symbol) *variable {
	in := &f.definition.body
	if f.depth == 0 {
		in = &f.cursors[0].body
	}
	for _, by := range in.declarations {
		f.work += 1 + int(by.End-by.Start)/copiedBytesPerWork
		if by.File == f.step.File && by.Start > f.step.Start || !strings.Contains(cards.Upper(by.Operands()), s.name) {
			continue
		}
		p := &parser{definition: f.definition, store: f.storeFor(f.definition), step: by, op: by.op, text: by.Operands()}
		f.definition.lock.Lock()
		list := p.declarations()
		f.definition.lock.Unlock()
		if i := slices.IndexFunc(list, func(d declaration) bool { return d.name == s.name }); i >= 0 && p.mistake == nil {
			return f.declare(&list[i], by)
		}
	}
	return nil
}
