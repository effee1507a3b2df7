package macro

import (
	"slices"
	"strings"

	"asm360/macro/cards"
)

// Assembler XF fixes an operand's type before it substitutes, so a value that a SET symbol brings has the
// type U, where later assemblers look at the value. IBM's old macros choose their code by that.
// So those macros keep XF's rule.

// isClassic reports whether a library macro is one of OS/VS's own. They report errors
// through IHBERMAC, and declare every symbol that they set.
func (d *definition) isClassic() bool {
	d.classicOnce.Do(func() {
		if !slices.ContainsFunc(d.steps, func(s *step) bool { return s.op == "IHBERMAC" }) {
			return
		}
		declared, set := d.spelledSymbols()
		for name := range set {
			if !declared[name] {
				return
			}
		}
		d.classic = !declared[""]
	})
	return d.classic
}

// isComputed reports whether a reference's value was made by substitution, here or in a call further out.
func (r *reference) isComputed(f *frame) bool {
	if !r.isOperand() {
		return r.class == setReference && r.variable(f).kind == character && r.name != "SYSNDX"
	}
	passed := f.argumentOf(r)
	if passed == nil || passed.pieces == nil {
		return false
	}
	if whole := passed.lone(); whole != nil {
		return !whole.isOperand() || whole.isComputed(f.frames[f.depth-1])
	}
	return !strings.HasPrefix(passed.pieces[0].before, "(")
}

// argumentOf returns the operand of the macro instruction that a reference is to, or nil.
func (f *frame) argumentOf(r *reference) *template {
	d, position := f.definition, 0
	for i := range f.written {
		a := &f.written[i]
		if index, isKeyword := d.keywords.find(a.upperKeyword); isKeyword {
			if r.class == parameterReference && index == r.slot {
				return &a.value
			}
			continue
		}
		position++
		if r.class == syslistReference && r.subscripts != nil && int(r.subscripts[0](f)) == position ||
			r.class == parameterReference && position <= len(d.positionals) && d.positionals[position-1] == r.slot {
			return &a.value
		}
	}
	return nil
}

// shortName reads &SYSDATE_&SYSTIME, and in a library &COUNTth, as Assembler XF does, to which an underscore or a
// small letter is no part of a name. It does so only where the shorter name is known and the whole one is not.
func (d *definition) shortName(spelled string) string {
	end := 0
	for end < len(spelled) && spelled[end] != '_' && (spelled[end] < 'a' || !d.inLibrary) {
		end++
	}
	if end > 0 && end < len(spelled) && !d.knows(cards.Upper(spelled)) && d.knows(spelled[:end]) && !d.creates {
		return spelled[:end]
	}
	return spelled
}

// knows reports whether a name is a parameter, a reserved symbol, or one that a statement declares or sets.
// The caller holds the lock.
func (d *definition) knows(name string) bool {
	if d.parameters.has(name) || isReserved(name) {
		return true
	}
	// In open code, every statement that was obeyed has been compiled.
	if d.isOpenCode() {
		return d.slots.has(name)
	}
	if d.declared == nil {
		d.declared, d.set = d.spelledSymbols()
		d.creates = d.creates || d.declared[""] || d.set[""]
	}
	return d.declared[name] || d.set[name]
}

// spelledSymbols returns the names that the body declares, and those that it sets. A created symbol has the empty name.
func (d *definition) spelledSymbols() (declared, set map[string]bool) {
	declared, set = map[string]bool{}, map[string]bool{}
	add := func(to map[string]bool, spelled string) {
		if name := strings.TrimPrefix(spelled, "&"); name != "" {
			to[cards.Upper(name[:cards.SymbolEnd(name, 0)])] = true
		}
	}
	for _, s := range d.steps {
		if isSET(s.op) || s.op == "AREAD" {
			add(set, s.Name)
		} else if isDeclaration(s.op) {
			for item := range strings.SplitSeq(s.Operands(), ",") {
				add(declared, item)
			}
		}
	}
	return declared, set
}
