package macro

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"asm360/macro/diag"
)

// EventKind is what an Event tells of.
type EventKind uint8

const (
	// Enter is a macro call: Name is the macro, Label the name field and Text the operands.
	Enter EventKind = iota
	// Leave is the end of the call of the macro Name.
	Leave
	// Branch is an AIF or AGO that goes to the sequence symbol Name.
	Branch
	// Set gives the SET symbol Name the value Text: a signed number, or a string in quotes.
	Set
)

// Event is one step of conditional assembly. Its text is one byte a character (see cards.Display).
type Event struct {
	Kind              EventKind
	Name, Label, Text string
	// Origin is the statement that caused it: for Enter and Leave, the macro instruction.
	Origin Origin
}

// The options of MHELP.
const (
	helpCallTrace   = 1
	helpBranchTrace = 2
	helpAIFDump     = 4
	helpExitDump    = 8
	helpEntryDump   = 16
	helpNoGlobals   = 32
	helpHexDump     = 64
	helpOff         = 128
)

func (f *frame) trace(event Event) {
	if f.options.Trace != nil {
		event.Origin = f.origin()
		f.options.Trace(event)
		f.work += workPerMessage / 10
	}
	if event.Kind != Branch || f.depth == 0 {
		return
	}
	if f.help&helpBranchTrace != 0 {
		f.tell("branch to " + event.Name + " in " + f.definition.name)
	}
	if f.step.op != "AGO" {
		f.helpDump(helpAIFDump, "AIF")
	}
}

// compileMHELP compiles IBM's trace switch. A value from 256 up also limits &SYSNDX.
func compileMHELP(p *parser) action {
	p.requireNoName()
	value := p.number(p.expression())
	p.expectEnd()
	return func(f *frame) {
		options := value(f)
		if options&0xFF00 != 0 {
			f.mostCalls = int(options)
		}
		if options&helpOff != 0 {
			f.help = 0
		} else if options&0xFF != 0 || options == 0 {
			f.help = options & 0xFF
		}
		f.tracing = f.options.Trace != nil || f.help != 0 || f.mostCalls > 0
	}
}

func (f *frame) tell(text string) {
	f.report(f.origin().Message(diag.Mhelp, diag.Info, text))
}

func (f *frame) helpOnEntry() {
	if f.mostCalls > 0 && f.index > f.mostCalls {
		f.exceed("&SYSNDX passes the limit of %d that MHELP set", f.mostCalls)
	}
	d := f.definition
	if f.help&helpCallTrace != 0 {
		f.tell(fmt.Sprintf("call of %s at depth %d, &SYSNDX %04d", d.name, f.depth, f.index))
	}
	if f.help&helpEntryDump == 0 {
		return
	}
	text := "entry to " + d.name + ":"
	for name, index := range d.parameters.all {
		text += " &" + name + "=" + f.helpValue(&variable{kind: character, text: f.arguments[index]})
	}
	f.tell(text)
}

// helpDump shows the scalar SET symbols, if MHELP has that option on.
func (f *frame) helpDump(option int32, place string) {
	if f.help&option == 0 {
		return
	}
	inScope := map[string]*variable{}
	maps.Copy(inScope, f.created)
	f.definition.lock.Lock()
	for name, slot := range f.definition.slots.all {
		inScope[name] = f.find(symbol{name, slot})
	}
	f.definition.lock.Unlock()
	text := []byte(place + " in " + f.definition.name + ":")
	for _, name := range slices.Sorted(maps.Keys(inScope)) {
		if v := inScope[name]; v != nil && !v.isArray && (!v.global || f.help&helpNoGlobals == 0) && len(text) < maxStringLength {
			text = append(text, " &"+name+"="+f.helpValue(v)...)
		}
	}
	f.work += len(text) + workPerCall*len(inScope)
	f.tell(string(text))
}

func (f *frame) helpValue(v *variable) string {
	switch {
	case v.kind != character:
		return strconv.Itoa(int(v.number))
	case f.help&helpHexDump != 0:
		return "X'" + charactersToHex(v.text) + "'"
	}
	return v.show(0)
}
