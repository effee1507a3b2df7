package macro

import (
	"cmp"

	"asm360/machine/ebcdic"
	"asm360/macro/diag"
)

// bitwise is a logical operation on numbers: on their bits where a number is wanted,
// and on their truth where a condition is.
type bitwise struct {
	operator    precedence
	left, right expr // NOT has only the left
}

func (p *parser) combine(b bitwise) expr {
	if b.left.truth != nil || b.right.truth != nil {
		return expr{truth: p.truthOf(&b)}
	}
	return expr{bitwise: new(b)}
}

func (p *parser) truthOf(b *bitwise) truthCode {
	left := p.truth(b.left)
	if b.operator == notLevel {
		return func(f *frame) bool { return !left(f) }
	}
	right := p.truth(b.right)
	switch b.operator {
	case andLevel:
		return func(f *frame) bool { return left(f) && right(f) }
	case orLevel:
		return func(f *frame) bool { return left(f) || right(f) }
	}
	return func(f *frame) bool { return left(f) != right(f) }
}

func (p *parser) bitsOf(b *bitwise) numberCode {
	left := p.number(b.left)
	if b.operator == notLevel {
		return func(f *frame) int32 { return ^left(f) }
	}
	right := p.number(b.right)
	switch b.operator {
	case andLevel:
		return func(f *frame) int32 { return left(f) & right(f) }
	case orLevel:
		return func(f *frame) int32 { return left(f) | right(f) }
	}
	return func(f *frame) int32 { return left(f) ^ right(f) }
}

// outcomes is the set of orderings for which a relation holds.
type outcomes uint8

const (
	less outcomes = 1 << iota
	equal
	greater
)

func (o outcomes) admits(order int) bool { return o>>uint(order+1)&1 != 0 }

func relationOf(word string) outcomes {
	switch word {
	case "EQ":
		return equal
	case "NE":
		return less | greater
	case "LT":
		return less
	case "LE":
		return less | equal
	case "GT":
		return greater
	}
	return greater | equal
}

func (p *parser) relation(holds outcomes, x, y expr, spelled string) expr {
	if !x.isText() && !y.isText() {
		return expr{truth: p.compareNumbers(x, y, holds)}
	}
	if !x.isText() && x.reference == nil || !y.isText() && y.reference == nil {
		p.fail(diag.Syntax, "a string is compared with a number; put both in quotes or neither", spelled)
	}
	return expr{truth: p.compareStrings(x, y, holds)}
}

func (p *parser) compareNumbers(x, y expr, holds outcomes) truthCode {
	left := p.number(x)
	if y.isNumber {
		right := y.value
		return func(f *frame) bool { return holds.admits(cmp.Compare(left(f), right)) }
	}
	right := p.number(y)
	return func(f *frame) bool { return holds.admits(cmp.Compare(left(f), right(f))) }
}

func (p *parser) compareStrings(x, y expr, holds outcomes) truthCode {
	left, wanted := p.characters(x), holds == equal
	isOrdering := holds != equal && holds != less|greater
	if y.isLiteral && !isOrdering {
		literal := y.literal
		return func(f *frame) bool { return (left(f) == literal) == wanted }
	}
	right := p.characters(y)
	if isOrdering {
		return func(f *frame) bool { return holds.admits(f.collate(left(f), right(f))) }
	}
	return func(f *frame) bool {
		a, b := left(f), right(f)
		f.work += min(len(a), len(b)) / (16 * copiedBytesPerWork)
		return (a == b) == wanted
	}
}

// collate orders strings as IBM does: the shorter first, then by EBCDIC code.
func (f *frame) collate(a, b string) int {
	if len(a) != len(b) {
		return cmp.Compare(len(a), len(b))
	}
	f.work += len(a) / copiedBytesPerWork
	for i := range len(a) {
		if a[i] != b[i] {
			return cmp.Compare(ebcdic.Encode(a[i]), ebcdic.Encode(b[i]))
		}
	}
	return 0
}
