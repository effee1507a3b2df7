package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"asm360/cmd/internal/assembly"
	"asm360/cmd/internal/cli"
)

func buildCommand() cli.Command {
	return cli.Command{
		Name:    "build",
		Summary: "Write an object deck for each source, and link them if asked.",
		Examples: []string{
			"asm360 build prog.asm -I maclib -l prog.html",
			"asm360 build src/*.asm -o decks",
			"asm360 build main.asm sub.obj --image core.img --origin 0x1000",
		},
		Flags: &buildFlags{},
	}
}

type buildFlags struct {
	Files  []string `arg:"" name:"file" help:"Source or a job deck; with --image, an object deck too."`
	Output string   `short:"o" placeholder:"OUT" help:"The deck, or a folder for the decks. By default NAME.obj, here."`
	Image  string   `placeholder:"OUT" help:"Also link the files to a flat core image."`
	Origin origin   `placeholder:"N" help:"The address of the image's first byte, as 4096 or 0x1000. By default 0."`
	Stats  bool     `help:"Report counts and the time."`
	assembly.Flags
}

// origin is the value of --origin.
type origin uint32

func (o *origin) UnmarshalText(text []byte) error {
	digits, base := strings.ToUpper(string(text)), 10
	if hex, ok := strings.CutPrefix(digits, "0X"); ok {
		digits, base = hex, 16
	} else if hex, ok := strings.CutPrefix(digits, "X"); ok {
		digits, base = strings.Trim(hex, "'"), 16
	}
	n, err := strconv.ParseUint(digits, base, 24)
	if err != nil || n%8 != 0 {
		return fmt.Errorf("must be a multiple of 8 below 16 MiB, such as 4096 or 0x1000, not %q", text)
	}
	*o = origin(n)
	return nil
}

// product is a file that build writes.
type product struct {
	cli.Output
	source *assembly.File // of a deck
	data   []byte
}

func (f *buildFlags) Run(env *cli.Env) error {
	if f.Origin != 0 && f.Image == "" {
		return errors.New("--origin places a core image, so it needs --image")
	}
	began := time.Now()
	files, err := assembly.Read(env, f.Files)
	if err != nil {
		return err
	}
	destination, err := assembly.NewDestination(f.Output, len(f.Files))
	if err != nil {
		return err
	}
	products, err := f.plan(files, destination)
	if err != nil {
		return err
	}
	outputs := make([]cli.Output, len(products))
	for i, p := range products {
		outputs[i] = p.Output
	}
	if err := f.CheckOutputs(f.Files, outputs...); err != nil {
		return err
	}
	for _, output := range outputs {
		if err := assembly.ProtectSource(output); err != nil {
			return err
		}
	}
	need := assembly.Modules
	if f.Image != "" {
		need = assembly.Results
	}
	if err := f.Assemble(env, files, need); err != nil {
		explainNoDecks(env, files)
		return err
	}
	// Everything is made before anything is written, so that an error leaves every old file as it was.
	for i := range products {
		if products[i].data, err = f.make(env, products[i].source, files); err != nil {
			return err
		}
	}
	if f.Stats {
		printBuildStats(env, assembly.Units(files...), time.Since(began))
	}
	return writeProducts(env, destination, products)
}

func printBuildStats(env *cli.Env, units []*assembly.Unit, elapsed time.Duration) {
	var lines, size int
	for _, unit := range units {
		if unit.Source == nil {
			continue
		}
		lines += strings.Count(unit.Source.Text[unit.Source.Start:], "\n")
		for _, symbol := range unit.Module.Symbols {
			if symbol.Kind.HoldsText() {
				size += int(symbol.Length)
			}
		}
	}
	fmt.Fprintf(env.Stderr, "assembled: %d lines to %d bytes in %.1f ms\n", lines, size, elapsed.Seconds()*1000)
}

// explainNoDecks is for someone who expects the good files of a failed build to have their decks.
func explainNoDecks(env *cli.Env, files []*assembly.File) {
	failed := 0
	for _, file := range files {
		if file.Failed() {
			failed++
		}
	}
	if 0 < failed && failed < len(files) {
		fmt.Fprintf(env.Stderr, "note: no deck is written unless every file assembles; %d of %d did not\n", failed, len(files))
	}
}

func (f *buildFlags) plan(files []*assembly.File, destination assembly.Destination) ([]product, error) {
	var products []product
	for _, file := range files {
		if file.IsDeck && f.Image == "" {
			return nil, fmt.Errorf("%s is an object deck already; --image links decks, and 'asm360 dump' shows one", file.Path)
		} else if file.IsDeck {
			continue
		}
		products = append(products, product{Output: destination.Deck(file.Name()), source: file})
	}
	if len(products) == 0 && f.Output != "" {
		return nil, errors.New("-o names a deck to write, but every file is one already; --image names the image")
	}
	if f.Image != "" {
		products = append(products, product{Output: cli.Output{Path: f.Image, What: "the image"}})
	}
	return products, nil
}

// make returns the deck of source, or with no source the image of all the files.
func (f *buildFlags) make(env *cli.Env, source *assembly.File, files []*assembly.File) ([]byte, error) {
	if source != nil {
		return source.Deck(env)
	}
	program, err := assembly.Link(env, assembly.Units(files...), uint32(f.Origin))
	if err != nil {
		return nil, err
	}
	return program.Image, nil
}

func writeProducts(env *cli.Env, destination assembly.Destination, products []product) error {
	if err := destination.MakeFolder(); err != nil {
		return err
	}
	// The decks share a folder, and the image comes last. A missing folder must not leave half a build.
	if len(products) > 1 {
		for _, p := range [...]product{products[0], products[len(products)-1]} {
			if _, err := os.Stat(filepath.Dir(p.Path)); err != nil {
				return cli.FileError("write", p.Path, err)
			}
		}
	}
	failures := make([]error, len(products))
	assembly.InOrder(len(products), func(i int) { failures[i] = env.WriteFile(products[i].Path, products[i].data) }, func(int) {})
	return cmp.Or(failures...)
}
