package main

import (
	"asm360/cmd/internal/assembly"
	"asm360/cmd/internal/cli"
	"asm360/cmd/internal/run"
)

func runCommand() cli.Command {
	return cli.Command{
		Name:    "run",
		Summary: "Assemble, link and run.",
		Examples: []string{
			"asm360 prog.asm < cards.txt",
			"asm360 run main.asm sub.asm --dd INDATA=in.txt --dd REPORT=out.txt --parm 2024",
			"asm360 run ASSIGN3.jcl --max-instructions 100000 --trace",
		},
		Flags: &runFlags{},
	}
}

// programFlags are what run and debug share.
type programFlags struct {
	Files    []string `arg:"" name:"file" help:"Source, a job deck or an object deck."`
	Assembly assembly.Flags
	Running  run.Flags
}

func (f *programFlags) load(env *cli.Env, need assembly.Need) (*run.Runner, []*run.Program, error) {
	runner, err := run.NewRunner(env, f.Running)
	if err != nil {
		return nil, nil, err
	}
	programs, err := runner.Load(&f.Assembly, f.Files, need)
	return runner, programs, err
}

type runFlags struct{ programFlags }

func (f *runFlags) Run(env *cli.Env) error {
	runner, programs, err := f.load(env, assembly.Results)
	if err != nil {
		return err
	}
	return runner.RunAll(programs)
}
