package companion

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"asm360/cmd/internal/assembly"
	"asm360/cmd/internal/cli"
)

// BuildFlags are the arguments of "NAME build FILE...".
type BuildFlags struct {
	Files  []string `arg:"" name:"file" help:"A program."`
	Output string   `short:"o" placeholder:"OUT" help:"The deck, or a folder for the decks. By default NAME.obj, here."`
}

// Execute writes an object deck for each file, or after any error none.
func (f *BuildFlags) Execute(env *cli.Env, language Language) error {
	destination, err := assembly.NewDestination(f.Output, len(f.Files))
	if err != nil {
		return err
	}
	outputs := make([]cli.Output, len(f.Files))
	for i, path := range f.Files {
		if !language.compiles(0, path) {
			return fmt.Errorf("%s is not a %s file; 'asm360 build' takes assembler source", path, language.Extension)
		}
		outputs[i] = destination.Deck((&assembly.File{Path: path}).Name())
		if err := assembly.ProtectSource(outputs[i]); err != nil {
			return err
		}
	}
	if err := language.checkOutputs(f.Files, outputs...); err != nil {
		return err
	}
	decks := make([][]byte, len(f.Files))
	var highest cli.Exit
	for i, path := range f.Files {
		deck, code, err := language.deck(env, path)
		if err != nil {
			return err
		}
		decks[i], highest = deck, max(highest, code)
	}
	if highest != 0 {
		return highest
	}
	if err := destination.MakeFolder(); err != nil {
		return err
	}
	for i, deck := range decks {
		if err := env.WriteFile(outputs[i].Path, deck); err != nil {
			return err
		}
	}
	return nil
}

func (l Language) deck(env *cli.Env, path string) ([]byte, cli.Exit, error) {
	compiled, err := l.compile(env, path)
	if err != nil {
		return nil, 0, err
	}
	program, err := compiled.only("build")
	if err != nil {
		return nil, 0, err
	}
	code := program.report(env)
	if code == 0 {
		code = program.assemble(env)
	}
	if code != 0 {
		return nil, code, nil
	}
	deck, err := program.unit.Module.Deck()
	return deck, 0, err
}

// checkOutputs also catches the slip of taking -o for a switch, as in "-o one.pl360 two.pl360".
func (l Language) checkOutputs(inputs []string, outputs ...cli.Output) error {
	if err := cli.CheckOutputs(inputs, outputs...); err != nil {
		return err
	}
	for _, output := range outputs {
		if _, err := os.Stat(output.Path); err == nil && strings.EqualFold(filepath.Ext(output.Path), l.Extension) {
			return fmt.Errorf("%s would replace %s, which is named like a source file", output.What, output.Path)
		}
	}
	return nil
}
