package macro

import (
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// engine is the state of one expansion.
type engine struct {
	host    Host
	options Options
	file    *cards.File
	// store is for the source and the variables. borrowed is the library's, for its macros.
	store    store
	borrowed *store

	operations map[string]*operation
	globals    map[string]*variable
	// frames[0] is open code. Those beyond the current one wait to be used again.
	frames []*frame
	frame  *frame
	// cursors are the places being read in open code: the source, then what COPY and AINSERT put before it.
	cursors  []*cursor
	inserted insertions

	calls   int // &SYSNDX
	emitted int // plain statements
	errors  int
	// The highest MNOTE severities: of the assembly, and of the macro called last.
	highestNote, calleeNote int
	help                    int32 // MHELP's options
	mostCalls               int   // MHELP's limit, or zero
	tracing                 bool
	madeControls            bool

	work, memory, statements int
	// reached is how far into the source file the expansion has come.
	reached int32

	// failed is set from an error until the end of its statement in open code, and for good once stopped.
	// It abandons every macro call on the way, so that one mistake gives one error.
	failed, stopped bool
	// missing is set when the failure is the lack of a macro or COPY member.
	missing bool
	// lostVariables is set once a statement of open code has failed to declare or set a symbol.
	lostVariables bool

	members []Member
	used    map[Member]bool
	// scratch spares an allocation for each statement passed to the host.
	scratch Statement
	parser  parser
	// system holds the system variable symbol that was asked for last.
	system variable
}

// frame is the state of one macro call, or of open code.
type frame struct {
	*engine
	definition *definition
	step       *step
	next       int   // index of the step to run next
	branches   int32 // that ACTR still allows
	branched   bool  // to the current step; kept only for a listing

	written    []argument // in the macro instruction
	arguments  []string   // by parameter index
	positional []string   // &SYSLIST; the name field comes first
	slots      []*variable
	created    map[string]*variable // those that have no slot yet
	pool       []*variable
	pooled     int

	depth   int
	index   int // &SYSNDX
	section Section
	note    int // the highest MNOTE severity
	call    *Call
	held    int // memory to give back on return
}

func newEngine(file *cards.File, host Host, options Options) *engine {
	if options.Library == nil {
		options.Library = NewLibrary()
	}
	e := &engine{
		host:       host,
		options:    options,
		file:       file,
		borrowed:   options.Library.lend(),
		operations: make(map[string]*operation, 64),
		globals:    map[string]*variable{},
		tracing:    options.Trace != nil,
	}
	e.frame = &frame{engine: e, definition: &definition{}, branches: defaultACTR}
	e.frames = []*frame{e.frame}
	return e
}

func (e *engine) stop() { e.stopped, e.failed = true, true }

// origin returns where the current statement stands. Calls get their records only now,
// since most inner macros never generate a statement.
func (f *frame) origin() Origin {
	if f.call == nil && f.depth > 0 {
		f.call = newCall(f.definition.name, f.frames[f.depth-1].origin(), !f.definition.inLibrary)
		f.charge(bytesPerElement * 2)
	}
	return Origin{Source: &f.step.Statement, Call: f.call}
}

func (e *engine) report(m diag.Message) {
	if e.stopped {
		return
	}
	e.work += workPerMessage + e.frame.depth
	if m.Severity >= diag.Error {
		e.errors++
	}
	if !e.host.Report(m) || m.Severity == diag.Fatal && m.Kind != diag.Mnote {
		e.stop()
	}
}

// fail reports an error in the current statement, unless it has had one.
func (f *frame) fail(kind diag.Kind, text string, culprits ...string) {
	f.failWith(f.origin().Message(kind, diag.Error, text, culprits...))
}

func (f *frame) failWith(m diag.Message) {
	if !f.failed {
		f.report(m)
		// What an abandoned macro would have defined is not known.
		f.failed, f.missing = true, f.depth > 0
	}
}

func (f *frame) warn(kind diag.Kind, text string, culprits ...string) {
	if !f.failed {
		f.report(f.origin().Message(kind, diag.Warning, text, culprits...))
	}
}

// emit passes a statement to the host.
func (e *engine) emit(s Statement) {
	if e.stopped {
		return
	}
	if s.Generated {
		// The host reads each character at least twice, which costs more than keeping it.
		e.charge(len(s.Name) + len(s.Operands))
		e.work += len(s.Operands)
	}
	e.countStatement()
	e.scratch = s
	e.scratch.madeControls = e.madeControls
	if !e.stopped && !e.host.Accept(&e.scratch) {
		e.stop()
	}
}

// run expands the frame's macro.
func (f *frame) run() {
	e, steps := f.engine, f.definition.steps
	for f.next = 0; f.next < len(steps) && !e.failed; {
		s := steps[f.next]
		f.step = s
		f.next++
		if e.options.Listing {
			f.listGeneratedComments()
		}
		if s.isCompiled.Load() {
			s.run(f)
			e.work += int(s.weight)
		} else if !f.definition.inLibrary || s.wasReached.Swap(true) || !f.passOn() {
			f.compile(s)
			s.run(f)
			e.work += int(s.weight)
		}
		if e.work > maxWork {
			e.exceedWork()
		}
	}
}
