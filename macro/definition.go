package macro

import (
	"fmt"
	"strings"
	"sync"
	"sync/atomic"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// body is a run of statements with its sequence symbols.
type body struct {
	steps  []*step
	labels nameTable
	// declarations are those that a branch may have passed over.
	declarations []*step
	hasBranch    bool
}

// add appends a statement. It returns a message if its sequence symbol is at fault.
func (b *body) add(s *step, into *store) *diag.Message {
	b.steps = appendIn(&into.stepLists, b.steps, s)
	if strings.HasPrefix(s.op, "AIF") || strings.HasPrefix(s.op, "AGO") {
		b.hasBranch = true
	} else if b.hasBranch && isDeclaration(s.op) {
		b.declarations = append(b.declarations, s)
	}
	if !isSequenceSymbol(s.Name) {
		return nil
	}
	label := cards.Upper(s.Name)
	if earlier, taken := b.labels.find(label); taken {
		problem := s.problem(diag.SequenceSymbol, diag.Warning, "the sequence symbol "+label+" is defined twice, and branches go to the first", s.Name)
		problem.Notes = []diag.Note{{Text: "first defined here", Pos: locate(&b.steps[earlier].Statement, []string{b.steps[earlier].Name})}}
		return &problem
	}
	b.labels.add(into, label, len(b.steps)-1)
	return nil
}

func isSequenceSymbol(name string) bool {
	return len(name) > 1 && name[0] == '.' && cards.IsSymbol(name[1:])
}

// definition is a macro, or open code. Expansions on several goroutines may share one.
type definition struct {
	body
	name      string
	folder    string
	inLibrary bool
	prototype *step // nil for open code

	// parameters gives the index of each among a call's arguments. The name field's is 0.
	parameters  nameTable
	positionals []int
	keywords    nameTable
	defaults    []string

	// problems are the mistakes found in reading it. A broken one is not expanded.
	problems []diag.Message
	broken   bool
	copied   []Member

	// lock guards the compiling of steps, which gives each variable symbol its slot.
	lock      sync.Mutex
	slots     nameTable
	slotCount atomic.Int32
	// declared and set are the SET symbols that the body spells, once knows has needed them.
	declared, set map[string]bool
	// creates is set if it is known to have a created symbol, which may be any.
	creates bool

	classicOnce sync.Once
	classic     bool
}

func (d *definition) isOpenCode() bool { return d.prototype == nil }

func (d *definition) complain(m diag.Message) {
	d.problems = append(d.problems, m)
	d.broken = d.broken || m.Severity >= diag.Error
}

// readDefinition reads the macro definition that header starts, up to its MEND.
func (in *source) readDefinition(header *step, depth int) *definition {
	const usualLength = 16
	d := in.store.definitions.new()
	d.steps = in.store.stepLists.take(usualLength)[:0]
	if header.Op == "" {
		d.complain(header.inColumnOne())
	} else if header.Name != "" && !isSequenceSymbol(header.Name) {
		d.complain(header.problem(diag.BadName, diag.Warning, "MACRO takes no name; the macro is named by the operation of the next statement", header.Name))
	}
	for s := in.next(); s != nil; s = in.next() {
		if s.Flaw != cards.NoFlaw {
			d.complain(s.flaw())
		}
		switch {
		case s.rare != nil && s.rare.problem != nil:
			d.complain(*s.rare.problem)
		case s.rare != nil && s.rare.copied != nil:
			d.copied = append(d.copied, *s.rare.copied)
		case d.prototype == nil && s.op == "MEND":
			d.prototype = header
			d.complain(s.problem(diag.Prototype, diag.Error, "the macro definition has no prototype statement"))
			return d
		case d.prototype == nil && s.Start < s.End:
			d.readPrototype(s, in.store)
			continue
		case s.op == "MACRO" && depth >= maxDefinitionDepth:
			d.complain(s.problem(diag.Limit, diag.Fatal, fmt.Sprintf("macro definitions nest beyond the limit of %d levels", maxDefinitionDepth)))
			in.readers, in.refill = nil, nil
			return d
		case s.op == "MACRO":
			s.rare = &stepDetail{definition: in.readDefinition(s, depth+1)}
			if inner := s.rare.definition; diag.Highest(inner.problems) == diag.Fatal {
				d.complain(inner.problems[len(inner.problems)-1])
				return d
			}
		}
		if problem := d.add(s, in.store); problem != nil {
			d.complain(*problem)
		}
		if s.op == "MEND" {
			if s.Op == "" {
				d.complain(s.inColumnOne())
			}
			return d
		}
	}
	if d.prototype == nil {
		d.prototype = header
	}
	// The end of a member ends its macro, as in Assembler XF. In the source, the rest of the program is lost.
	severity := diag.Fatal
	if in.isMember && d.name != "" {
		severity = diag.Warning
	}
	if diag.Highest(d.problems) < diag.Fatal {
		d.complain(header.problem(diag.Prototype, severity, strings.TrimSpace("the definition of macro "+d.name)+" has no MEND"))
	}
	return d
}

func (d *definition) readPrototype(s *step, into *store) {
	d.prototype, d.name = s, s.op
	operands := s.Operands()
	count := 2 + strings.Count(operands, ",")
	d.parameters = newNameTable(into, count)
	d.defaults = make([]string, 1, count)
	if _, reserved := controlCompiler(d.name); reserved || !cards.IsSymbol(d.name) {
		d.name = ""
		d.complain(s.problem(diag.Prototype, diag.Error, quoted(s.Op)+" cannot be the name of a macro"))
		return
	}
	if s.Name != "" {
		d.addParameter(s.Name, 0, into)
	}
	if operands == "" || operands == "," {
		return
	}
	if remarks := cutOperands(s, operands); strings.HasPrefix(remarks, "&") {
		d.complain(s.problem(diag.StrayBlank, diag.Warning, cutOperandsText, remarks))
	}
	for at := 0; at <= len(operands) && !d.broken; {
		end, balanced := cards.ItemEnd(operands, at)
		item := operands[at:end]
		if !balanced || end < len(operands) && operands[end] != ',' {
			d.complain(s.problem(diag.Prototype, diag.Error, "the quotes or parentheses of "+operands[at:]+" do not pair", operands[at:]))
			return
		}
		at = end + 1
		spelled, standard, isKeyword := strings.Cut(item, "=")
		index, name := len(d.defaults), ""
		// Assembler XF lets a position go without a parameter.
		if item != "" {
			name = d.addParameter(spelled, index, into)
		}
		d.defaults = append(d.defaults, standard)
		if !isKeyword {
			d.positionals = append(d.positionals, index)
			continue
		}
		d.keywords.add(into, name, index)
	}
}

func (d *definition) addParameter(spelled string, index int, into *store) string {
	name, hasAmpersand := strings.CutPrefix(cards.Upper(spelled), "&")
	fault := ""
	switch {
	case !hasAmpersand || !cards.IsSymbol(name):
		fault = quoted(spelled) + " is not a parameter, which is an ampersand and a symbol"
	case d.parameters.has(name):
		fault = "the parameter &" + name + " stands twice in the prototype"
	case isReserved(name):
		fault = "&" + name + " is a system variable symbol, and cannot be a parameter"
	default:
		d.parameters.add(into, name, index)
		return name
	}
	d.complain(d.prototype.problem(diag.Prototype, diag.Error, fault, spelled))
	return name
}

// slot returns the place of a variable symbol in a frame. The caller holds the lock.
func (d *definition) slot(name string, into *store) int {
	slot, known := d.slots.find(name)
	if !known {
		slot = int(d.slotCount.Load())
		d.slots.add(into, name, slot)
		d.slotCount.Store(int32(slot + 1))
	}
	return slot
}

// quoted shows text in a message so that an empty or odd one is seen for what it is.
func quoted(text string) string {
	const longest = 60
	if len(text) > longest {
		text = text[:longest] + "..."
	}
	return "'" + text + "'"
}
