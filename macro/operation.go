package macro

import (
	"strings"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

type operationClass uint8

const (
	unknownOperation operationClass = iota
	hostOperation
	macroOperation
	// controlOperation is conditional assembly, which is compiled from the statement as written.
	controlOperation
	// serviceOperation is obeyed by the engine after substitution.
	serviceOperation
)

// operation is what an operation code means at present.
type operation struct {
	class operationClass
	name  string // the original one, for a synonym
	host  Operation
	macro *definition
	// announced is set once the macro's problems are told.
	announced bool
	// search is the outcome of looking in the library, if that was done.
	search *libraryMacro
}

// operation returns the meaning of an operation code in upper case.
func (e *engine) operation(name string) *operation {
	if known := e.operations[name]; known != nil {
		return known
	}
	o := &operation{name: name}
	e.operations[name] = o
	e.work += workPerNewOperation
	e.charge(3*bytesPerVariable + len(name))
	if _, isControl := controlCompiler(name); isControl {
		o.class = controlOperation
		return o
	}
	if serviceOf(name) != nil {
		o.class = serviceOperation
		return o
	}
	if o.host = e.host.Operation(name); o.host.Class != 0 {
		o.class = hostOperation
	}
	if (o.host.Class == 0 || o.host.Yields) && cards.IsSymbol(name) {
		if o.search = e.options.Library.macro(name, e.options.FreeForm, e.borrowed); o.search.definition != nil {
			o.class, o.macro = macroOperation, o.search.definition
		}
	}
	return o
}

// define makes a macro of a definition in the source, in place of any earlier meaning of its name.
func (f *frame) define(d *definition) {
	for _, problem := range d.problems {
		f.report(problem)
	}
	if f.work += workPerCall; d.name != "" {
		f.operations[d.name] = &operation{class: macroOperation, name: d.name, macro: d, announced: true}
		f.useMacro(d)
	}
}

func (f *frame) useMacro(d *definition) {
	if !f.options.Listing {
		return
	}
	f.use(Member{Name: d.name, Folder: d.folder, Pos: d.prototype.Pos()})
	for _, member := range d.copied {
		f.use(member)
	}
}

// announce tells the problems of a library macro at its first call.
func (f *frame) announce(o *operation) {
	o.announced = true
	for _, problem := range o.macro.problems {
		if problem.Severity < diag.Error {
			f.report(problem)
			continue
		}
		m := f.origin().Message(problem.Kind, problem.Severity, "")
		m.Text = problem.Text
		m.Notes = append(append([]diag.Note{{Text: "in " + problem.Pos.String(), Pos: problem.Pos}}, problem.Notes...), m.Notes...)
		f.report(m)
	}
	if !o.macro.broken {
		f.useMacro(o.macro)
	}
}

// obeyOPSYN gives name the meaning of the operand, or takes its meaning away.
func (f *frame) obeyOPSYN(name, operands string) {
	f.work += workPerNewOperation
	f.charge(bytesPerVariable)
	synonym, original := cards.Upper(name), cards.OperandField(operands)
	if _, isControl := controlCompiler(synonym); isControl || !cards.IsSymbol(synonym) {
		f.fail(diag.BadName, "OPSYN cannot define "+quoted(name), name)
		return
	}
	if original == "" || original == "," {
		f.operations[synonym] = &operation{name: synonym}
		if search := f.options.Library.macro(synonym, f.options.FreeForm, f.borrowed); search.definition != nil {
			f.operations[synonym] = &operation{class: macroOperation, name: synonym, macro: search.definition}
		}
		return
	}
	meaning := *f.operation(cards.Upper(original))
	switch {
	case meaning.class == unknownOperation:
		f.failUnknownOperation(&meaning, original)
	case meaning.class == controlOperation && shapesSource(meaning.name):
		f.fail(diag.Misplaced, meaning.name+" cannot have a synonym, since it is obeyed as the source is read", original)
	default:
		f.operations[synonym] = &meaning
	}
}

func shapesSource(name string) bool {
	return name == "MACRO" || name == "MEND" || name == "COPY" || name == "REPRO" || name == "ICTL"
}

// operationNames yields every operation code that could be used here.
func (e *engine) operationNames(yield func(string) bool) {
	more := true
	offer := func(name string) bool {
		more = more && yield(name)
		return more
	}
	e.host.Operations()(offer)
	e.options.Library.names(offer)
	for name := range strings.FieldsSeq(engineOperations) {
		offer(name)
	}
	for name, o := range e.operations {
		if o.class != unknownOperation {
			offer(name)
		}
	}
}

// operationAttribute returns O'name.
func (e *engine) operationAttribute(name string) byte {
	switch o := e.operation(name); {
	case o.class == hostOperation:
		return o.host.Class
	case o.class == unknownOperation || name == "":
		return 'U'
	case o.class != macroOperation:
		return 'A'
	case o.announced:
		return 'M'
	}
	return 'S'
}
