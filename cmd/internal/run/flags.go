package run

import (
	"fmt"
	"strconv"
	"strings"

	"asm360/cmd/internal/cli"
	"asm360/machine"
)

// Flags are those of every command that runs a program. The zero value holds the defaults.
type Flags struct {
	DD              []string `name:"dd" placeholder:"NAME=PATH" help:"Bind a DD name to a text file; add ,binary for a binary one. May be repeated."`
	Parm            *string  `placeholder:"TEXT" help:"The program's parameter."`
	MaxInstructions Limit    `placeholder:"N" help:"End with abend S322 after N instructions."`
	Stats           bool     `help:"Report counts and times."`
	Trace           bool     `help:"Show each instruction as it runs."`
	Engine          string   `placeholder:"NAME" help:"auto, interpreter or native. Overrides ASM360_ENGINE."`

	// LongestName, unless 0, is for a language whose files have longer names than a DD statement allows.
	LongestName int
}

// Limit is the value of --max-instructions. Zero is no limit.
type Limit uint64

// UnmarshalText reads the flag, which is decimal even with leading zeros.
func (l *Limit) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(strings.NewReplacer(",", "", "_", "").Replace(string(text)), 10, 64)
	if err != nil || n == 0 {
		return fmt.Errorf("must be at least 1, in digits such as 150000, not %q", text)
	}
	*l = Limit(n)
	return nil
}

// ChooseEngine reads the value of --engine, or without one the environment.
func ChooseEngine(env *cli.Env, name string) (machine.Engine, error) {
	origin := "--engine"
	if name == "" {
		origin = "ASM360_ENGINE"
		name = env.Getenv(origin)
	}
	engine, err := machine.ParseEngine(name)
	if err != nil {
		return engine, fmt.Errorf("%s: %w", origin, err)
	}
	return engine, nil
}
