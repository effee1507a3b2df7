// Package assembly takes the files of a command line to object modules and a linked
// program, and prints the messages, listings and traces on the way.
package assembly

import (
	"fmt"
	"strings"

	"asm360/machine/isa"
	"asm360/macro/cards"
)

// Flags are those of every command that assembles. The zero value holds the defaults.
type Flags struct {
	Include     []string   `short:"I" placeholder:"DIR" help:"A folder of macros and COPY members. May be repeated."`
	Listing     string     `short:"l" placeholder:"FILE" help:"Write a listing: - for standard output, *.html for a page."`
	Arch        Arch       `placeholder:"360|370" help:"360 enforces alignment and refuses System/370's instructions."`
	Assist      bool       `help:"Follow ASSIST's conventions."`
	Sysparm     string     `placeholder:"TEXT" help:"The value of &SYSPARM."`
	FreeForm    bool       `help:"No column limit; operands continue after a comma."`
	TraceMacros MacroNames `help:"Show macro calls, branches and SET symbols. =NAME,... narrows it."`
}

// Arch is the value of --arch.
type Arch isa.Arch

// UnmarshalText reads the flag.
func (a *Arch) UnmarshalText(text []byte) error {
	switch string(text) {
	case "360":
		*a = Arch(isa.S360)
	case "370":
		*a = Arch(isa.S370)
	default:
		return fmt.Errorf("must be 360 or 370, not %q", text)
	}
	return nil
}

// MacroNames is a switch that may take a list of macros after an equals sign.
type MacroNames struct {
	on    bool
	names []string // in upper case; none means all
}

// TurnOn makes a [cli.Switch].
func (m *MacroNames) TurnOn() { m.on = true }

// UnmarshalText reads the list.
func (m *MacroNames) UnmarshalText(text []byte) error {
	m.on = true
	for name := range strings.SplitSeq(string(text), ",") {
		if !cards.IsSymbol(name) {
			return fmt.Errorf("%q is not the name of a macro", name)
		}
		m.names = append(m.names, cards.Upper(name))
	}
	return nil
}
