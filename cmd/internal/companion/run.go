package companion

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"asm360/asm/object"
	"asm360/cmd/internal/assembly"
	"asm360/cmd/internal/cli"
	"asm360/cmd/internal/run"
	"asm360/machine/supervisor"
	"asm360/macro/cards"
)

// RunFlags are the arguments of "NAME FILE...". A command embeds them beside its own flags.
type RunFlags struct {
	Files   []string `arg:"" name:"file" help:"The program, and any assembler sources and object decks to link with it."`
	Include []string `short:"I" placeholder:"DIR" help:"A folder of macros for the assembler sources. May be repeated."`
	Running run.Flags
}

// Execute compiles, links and runs. Each job of a batch runs, and the exit code is that of the first that failed.
func (f *RunFlags) Execute(env *cli.Env, language Language) error {
	runner, err := run.NewRunner(env, f.Running)
	if err != nil {
		return err
	}
	runner.Sources = f.Files
	parts, err := f.read(env, language)
	if err != nil {
		return err
	}
	// The first file that is compiled may be a batch. The others are linked with each of its jobs.
	main := slices.IndexFunc(parts, func(p part) bool { return p.compiled != nil })
	if main < 0 && language.Built == nil {
		return fmt.Errorf("there is no %s file to compile; 'asm360 FILE...' runs assembler sources and decks", language.Extension)
	}
	var others cli.Exit
	for i := range parts {
		if i != main {
			code, err := f.prepare(env, &parts[i])
			if err != nil {
				return err
			}
			others = max(others, code)
		}
	}
	if main < 0 && others != 0 {
		return others
	} else if main < 0 {
		name := parts[0].other.Name()
		return language.Built(name).start(env, runner, &compilation{name: name}, parts)
	}
	var failure error
	for _, program := range parts[main].compiled.programs {
		code := program.report(env)
		if program.Code == nil || others != 0 {
			failure = cmp.Or(failure, exit(max(code, others)))
			continue
		}
		err := exit(program.assemble(env))
		if err == nil {
			parts[main].units = []*assembly.Unit{program.unit}
			err = program.start(env, runner, parts[main].compiled, parts)
		}
		if _, reported := errors.AsType[cli.Exit](err); err != nil && !reported {
			return err
		}
		if failure = cmp.Or(failure, err, exit(code)); runner.Cancelled() {
			break
		}
	}
	return failure
}

// part is a file of the command line.
type part struct {
	compiled *compilation
	other    *assembly.File
	units    []*assembly.Unit
}

func (f *RunFlags) read(env *cli.Env, language Language) ([]part, error) {
	parts := make([]part, len(f.Files))
	for i, path := range f.Files {
		if language.compiles(i, path) {
			compiled, err := language.compile(env, path)
			if err != nil {
				return nil, err
			}
			parts[i].compiled = compiled
			continue
		}
		files, err := assembly.Read(env, []string{path})
		if err != nil {
			return nil, err
		}
		parts[i].other = files[0]
	}
	return parts, nil
}

// prepare assembles a file that is linked with the main program.
func (f *RunFlags) prepare(env *cli.Env, p *part) (cli.Exit, error) {
	if p.other != nil {
		flags := assembly.Flags{Include: f.Include}
		err := flags.Assemble(env, []*assembly.File{p.other}, assembly.Results)
		if code, reported := errors.AsType[cli.Exit](err); reported {
			return code, nil
		}
		p.units = assembly.Units(p.other)
		return 0, err
	}
	program, err := p.compiled.only("link")
	if err != nil {
		return 0, err
	}
	if code := program.report(env); code != 0 {
		return code, nil
	}
	code := program.assemble(env)
	p.units = []*assembly.Unit{program.unit}
	return code, nil
}

// only is the program of a file that must not be a batch.
func (c *compilation) only(verb string) (*Program, error) {
	if len(c.programs) != 1 {
		return nil, fmt.Errorf("cannot %s %s: it holds %d jobs, not one", verb, c.name, len(c.programs))
	}
	return c.programs[0], nil
}

func (p *Program) start(env *cli.Env, runner *run.Runner, own *compilation, parts []part) (err error) {
	var units []*assembly.Unit
	for _, part := range parts {
		units = append(units, part.units...)
	}
	linked := &run.Program{Name: own.name, Parm: own.parm, DDs: p.DDs}
	for _, unit := range units {
		linked.Results, linked.Modules = append(linked.Results, unit.Result), append(linked.Modules, unit.Module)
	}
	if linked.Linked, err = assembly.Link(env, units, supervisor.Origin); err != nil {
		return err
	}
	p.linked, p.module = linked.Linked, slices.Index(units, p.unit)
	// The linker would prefer a subroutine whose END names its own start.
	if p.module == 0 && p.unit.Module.Entry == (object.Entry{}) {
		p.linked.Entry = p.linked.Origin
	}
	runner.Services = p.Services
	runner.Locate = func(pos cards.Pos) cards.Pos {
		for _, unit := range units {
			if unit.Locate != nil {
				pos = unit.Locate(pos)
			}
		}
		return pos
	}
	session, err := runner.Start(linked, false)
	if err != nil {
		return err
	}
	defer session.Close()
	if p.Run != nil {
		return p.Run(session)
	}
	return session.Finish(session.Run())
}
