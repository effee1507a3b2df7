// Asm360 assembles, links and runs System/360 programs.
package main

import (
	"os"

	"asm360/cmd/internal/cli"
)

func main() {
	os.Exit(program().Main(os.Args[1:], cli.Process()))
}

func program() cli.Program {
	return cli.Program{
		Name:    "asm360",
		Summary: "A System/360 macro assembler, linker and simulator.",
		Commands: []cli.Command{
			runCommand(),
			buildCommand(),
			expandCommand(),
			macrosCommand(),
			dumpCommand(),
			debugCommand(),
			bootCommand(),
		},
	}
}
