package macro

import "asm360/macro/diag"

// precedence orders the operators that are spelt as words, from the loosest. Sums and products bind tighter still.
type precedence uint8

const (
	noOperator precedence = iota
	shiftLevel
	xorLevel
	orLevel
	andLevel
	notLevel
	relationLevel
	searchLevel
)

func precedenceOf(word string) precedence {
	switch word {
	case "SLA", "SLL", "SRA", "SRL":
		return shiftLevel
	case "XOR":
		return xorLevel
	case "OR":
		return orLevel
	case "AND":
		return andLevel
	case "EQ", "NE", "LT", "LE", "GT", "GE":
		return relationLevel
	case "INDEX", "FIND":
		return searchLevel
	}
	return noOperator
}

func (p *parser) expression() expr { return p.operatorsFrom(shiftLevel) }

// operatorsFrom parses an expression whose operators all bind at least as tightly as loosest.
func (p *parser) operatorsFrom(loosest precedence) (x expr) {
	if !p.descend() {
		return numberConstant(0)
	}
	start := p.at
	if loosest <= notLevel && p.acceptWord("NOT") {
		x = p.combine(bitwise{operator: notLevel, left: p.operatorsFrom(notLevel)})
	} else {
		x = p.sum()
	}
	for last := noOperator; ; {
		p.skipBlanks()
		word := p.word()
		level := precedenceOf(word)
		// Relations do not chain.
		if level < loosest || level == last && level >= relationLevel || !p.chained() {
			p.ascend()
			return x
		}
		p.at += len(word)
		y := p.operatorsFrom(level + 1)
		x, last = p.binary(word, x, y, p.text[start:p.at]), level
	}
}

func (p *parser) binary(word string, x, y expr, spelled string) expr {
	switch level := precedenceOf(word); level {
	case searchLevel:
		return p.apply(lookupFunction(word), spelled, x, y)
	case relationLevel:
		return p.relation(relationOf(word), x, y, spelled)
	case shiftLevel:
		if x.truth != nil || y.truth != nil {
			p.fail(diag.Syntax, "a shift that is compared needs parentheses of its own", spelled)
		}
		value, places := p.number(x), p.number(y)
		return expr{number: func(f *frame) int32 { return f.shift(word, value(f), places(f), spelled) }}
	default:
		return p.combine(bitwise{level, x, y})
	}
}
