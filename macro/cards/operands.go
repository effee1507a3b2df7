package cards

import "strings"

// operandsEnd returns the index of the blank that ends an operand field, and whether a string is left open.
// The operands of conditional assembly may have blanks inside parentheses.
func operandsEnd(text string, conditional bool) (end int, open bool) {
	depth := 0
	for at := 0; at < len(text); at++ {
		if text[at] > ')' {
			continue
		}
		switch text[at] {
		case ' ':
			if !conditional || depth <= 0 {
				return at, false
			}
		case '(':
			depth++
		case ')':
			depth--
		case '\'':
			if isAttributeQuote(text, at, conditional) {
				continue
			}
			if at = closingQuote(text, at); at == len(text) {
				return at, true
			}
		}
	}
	return len(text), false
}

// isAttributeQuote tells the quote of L'NAME from one that opens a string.
func isAttributeQuote(text string, at int, conditional bool) bool {
	if at == 0 || at+1 == len(text) {
		return false
	}
	if at > 1 && (IsLetter(text[at-2]) || IsDigit(text[at-2]) || text[at-2] == '&') {
		return false
	}
	next := text[at+1]
	switch UpperByte(text[at-1]) {
	case 'L', 'I', 'S', 'T':
		if next == '=' || next == '*' {
			return true
		}
	case 'K', 'N', 'D', 'O':
		if next != '&' && !conditional {
			return false
		}
	default:
		return false
	}
	if !IsLetter(next) && next != '&' {
		return false
	}
	// A quote right after the name shows a constant, as in D'&VALUE'.
	end := at + 1
	for end < len(text) && (IsLetter(text[end]) || IsDigit(text[end]) || text[end] == '&' || text[end] == '.') {
		end++
	}
	if next == '&' {
		end = subscriptEnd(text, end)
	}
	if end < len(text) && text[end] == '\'' {
		return false
	}
	return conditional || UpperByte(text[at-1]) == 'L' || !closesOperand(text[end:])
}

// closesOperand reports whether the next quote is the end of an operand, as in the macro operand T'TWO WORDS'.
func closesOperand(text string) bool {
	const longestString = 256 // keeps the scan of a hostile line linear
	at := strings.IndexByte(text[:min(len(text), longestString)], '\'')
	if at < 0 || at >= 2 && strings.IndexByte(",(=+-*/", text[at-2]) >= 0 {
		return false
	}
	return at+1 == len(text) || strings.IndexByte(" ,)", text[at+1]) >= 0
}

// closingQuote returns the index of the quote that closes the string opened at open, or len(text).
// A doubled quote reads as two strings side by side.
func closingQuote(text string, open int) int {
	for at := open + 1; at < len(text); at++ {
		switch {
		case text[at] == '\'':
			return at
		case text[at] != '&':
		case at+1 < len(text) && text[at+1] == '&':
			at++
		default:
			// A subscript may hold an attribute's quote: '&LIST(N'&LIST)'.
			at = subscriptEnd(text, SymbolEnd(text, at+1)) - 1
		}
	}
	return len(text)
}

// subscriptEnd returns the index after the parenthesised subscript at from, or from if none is there.
func subscriptEnd(text string, from int) int {
	const longestSubscript = 256 // keeps the scan of a hostile line linear
	if from == len(text) || text[from] != '(' {
		return from
	}
	depth := 0
	for at := from; at < min(len(text), from+longestSubscript); at++ {
		switch text[at] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return at + 1
			}
		case '\'':
			if !IsLetter(text[at-1]) || at+1 == len(text) || text[at+1] != '&' && !IsLetter(text[at+1]) {
				return from
			}
		}
	}
	return from
}

// ItemEnd returns the index of the comma, blank or unmatched right parenthesis that ends the list
// item at from, or len(text). Balanced is false if the item leaves a string or parenthesis open.
func ItemEnd(text string, from int) (end int, balanced bool) {
	depth := 0
	for at := from; at < len(text); at++ {
		switch text[at] {
		case ',', ' ':
			if depth == 0 {
				return at, true
			}
		case '(':
			depth++
		case ')':
			if depth == 0 {
				return at, true
			}
			depth--
		case '\'':
			if isAttributeQuote(text, at, false) {
				continue
			}
			if at = closingQuote(text, at); at == len(text) {
				return at, false
			}
		}
	}
	return len(text), depth == 0
}

// OperandField returns text up to the blank that ends an operand field.
func OperandField(text string) string {
	end, _ := operandsEnd(text, false)
	return text[:end]
}

// takesExpressions reports whether an operation's operands are conditional-assembly expressions.
func takesExpressions(op string) bool {
	switch Upper(op) {
	case "AIF", "AIFB", "AGO", "AGOB", "SETA", "SETB", "SETC", "ACTR", "MHELP":
		return true
	}
	return false
}
