// Package macro is IBM's conditional-assembly language: it turns source text into a stream of plain statements.
//
// A statement is compiled when it is first executed, and never scanned again.
package macro

import (
	"iter"
	"time"

	"asm360/macro/cards"
	"asm360/macro/diag"
)

// Options are the settings of one expansion. The zero value is usable.
type Options struct {
	// Library supplies macros and COPY members.
	Library  *Library
	FreeForm bool
	// SysParm is &SYSPARM, in UTF-8.
	SysParm string
	// Time is what &SYSDATE and its kin tell.
	Time time.Time
	// Listing asks for statements of every Kind, and for the members used.
	Listing bool
	// Trace, if set, is told each call, branch and assignment.
	Trace func(Event)
}

// Host is the assembler that takes the plain statements. Names are passed in upper case.
type Host interface {
	// Operation says what an operation code means to the host.
	Operation(name string) Operation
	// Refusal says why the host lacks an operation code that it knows of, or returns "".
	Refusal(name string) string
	// Operations lists the host's operation codes, for suggestions.
	Operations() iter.Seq[string]
	// Accept takes the next statement, which is valid only during the call. It returns false to end the expansion.
	Accept(s *Statement) bool
	// Report takes a message about the statement accepted last. It returns false to end the expansion.
	Report(m diag.Message) bool
	// Symbol describes an ordinary symbol that is already defined.
	Symbol(name string) (Attributes, bool)
	// Preview describes the symbol that a statement further on would define.
	Preview(code int32, operands string) Attributes
	// Section returns the current section.
	Section() Section
}

// Operation is a host's operation code.
type Operation struct {
	// Code comes back in Statement.Code.
	Code int32
	// Class is the operation code attribute: 'O' for a machine instruction, 'E' for an extended
	// mnemonic and 'A' for a directive. It is zero for one that the host lacks.
	Class byte
	// Yields lets a library macro of the same name go first.
	Yields bool
	// OnlyRemarks is set if it has no operands, so that nothing after it is substituted.
	OnlyRemarks bool
}

// Attributes describe an ordinary symbol.
type Attributes struct {
	Type                   byte
	Length, Scale, Integer int32
	// Value is known only if Absolute.
	Value    int32
	Absolute bool
}

// Section holds the values of &SYSECT, &SYSSTYP and &SYSLOC.
type Section struct{ Name, Type, Counter string }

// Member is a macro or COPY member that an expansion used.
type Member struct {
	Name string
	Copy bool
	// Folder is the Name of the library folder, or empty for a macro defined in the source.
	Folder string
	// Pos is the prototype, or the start of a COPY member.
	Pos cards.Pos
}

// Expand passes the plain statements of source to host, until the source or the host ends.
// With Options.Listing it returns the members used, in the order of their first use.
func Expand(source *cards.File, host Host, options Options) []Member {
	e := newEngine(source, host, options)
	e.runOpenCode()
	e.options.Library.takeBack(e.borrowed)
	return e.members
}
