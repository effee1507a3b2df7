package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"
	"slices"
	"strings"

	"asm360/macro/diag"
)

// version is set by the linker in a release.
var version string

// Program is an executable with commands. The first of them runs when none is named.
type Program struct {
	Name     string
	Summary  string
	Commands []Command
}

// Command is one thing that a Program does.
type Command struct {
	Name    string
	Summary string
	// Examples are whole command lines. The first also stands in the program's own help.
	Examples []string
	// Flags points to a struct whose tags give a [grammar]. It is filled and then run.
	Flags Runner
}

// Runner is a command's flags and arguments.
type Runner interface {
	Run(env *Env) error
}

// Main runs the command that args name, and returns the exit code.
func (p Program) Main(args []string, env *Env) int {
	err := p.dispatch(args, env)
	if err == nil {
		return 0
	}
	if exit, ok := errors.AsType[Exit](err); ok {
		return int(exit)
	}
	env.PrintError(p.Name, err)
	return int(ExitUsage)
}

// PrintError writes an error that has no place in a source file. Origin names the program or the file at fault.
func (e *Env) PrintError(origin string, err error) {
	format := "%s: error: %s\n"
	if e.Colour() {
		format = "\x1b[1m%s: \x1b[31merror:\x1b[0m %s\n"
	}
	fmt.Fprintf(e.Stderr, format, origin, err)
}

func (p Program) dispatch(args []string, env *Env) error {
	if len(args) == 0 {
		fmt.Fprint(env.Stderr, p.help())
		return ExitUsage
	}
	if args[0] == "help" && len(args) > 1 {
		command, ok := p.find(args[1])
		if !ok {
			return fmt.Errorf("there is no command %q; see '%s --help'", args[1], p.Name)
		}
		return p.run(command, []string{"--help"}, env)
	}
	switch args[0] {
	case "-h", "--help", "help":
		_, err := fmt.Fprint(env.Stdout, p.help())
		return err
	}
	if args[0] == "--version" || len(args) == 2 && args[1] == "--version" {
		_, err := fmt.Fprintln(env.Stdout, p.Name, Version())
		return err
	}
	if command, ok := p.find(args[0]); ok {
		return p.run(command, args[1:], env)
	}
	if err := p.checkForCommand(args); err != nil {
		return err
	}
	return p.run(p.Commands[0], args, env)
}

// checkForCommand explains a misspelt or misplaced command, which would otherwise be taken for a missing file.
func (p Program) checkForCommand(args []string) error {
	missing := func(name string) bool {
		_, err := os.Stat(name)
		return errors.Is(err, fs.ErrNotExist)
	}
	// The last argument cannot be a command with files, and one after a flag may be its value.
	for i := 1; i < len(args)-1; i++ {
		if _, ok := p.find(args[i]); ok && missing(args[i]) && !takesValue(p.Commands[0], args[i-1]) {
			return fmt.Errorf("the command must come first, as in '%s %s FILE'", p.Name, args[i])
		}
	}
	if strings.HasPrefix(args[0], "-") || strings.ContainsAny(args[0], `./\`) {
		return nil
	}
	var names []string
	for _, command := range p.Commands {
		names = append(names, command.Name)
	}
	if hint := diag.DidYouMean(args[0], slices.Values(names)); hint != "" && missing(args[0]) {
		return fmt.Errorf("%s is neither a command nor a file%s", args[0], hint)
	}
	return nil
}

// takesValue reports whether arg is a flag of the command whose value is the next argument.
func takesValue(command Command, arg string) bool {
	flag, known := grammarOf(command.Flags).flag(arg)
	return isFlag(arg) && known && flag.needsValue()
}

func (p Program) find(name string) (Command, bool) {
	for _, command := range p.Commands {
		if command.Name == name {
			return command, true
		}
	}
	return Command{}, false
}

func (p Program) run(command Command, args []string, env *Env) error {
	switch err := grammarOf(command.Flags).parse(args); err {
	case nil:
		return command.Flags.Run(env)
	case errHelp:
		_, err = fmt.Fprint(env.Stdout, command.help(p.Name))
		return err
	default:
		return fmt.Errorf("%w\n  note: see '%s %s --help'", err, p.Name, command.Name)
	}
}

// Version names this build.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
