package assembly

import (
	"fmt"
	"os"
	"slices"

	"asm360/cmd/internal/cli"
	"asm360/machine/supervisor"
	"asm360/macro"
	"asm360/star1"
)

// BuiltIn returns the macro libraries that the binary holds, in their search order.
func BuiltIn() []macro.Folder {
	return []macro.Folder{
		{Name: "<star1>", FS: star1.Macros(), Nested: true},
		{Name: "<system>", FS: supervisor.Macros(), Nested: true},
	}
}

// includeFolders refuses a misspelt -I, which would otherwise let a built-in macro stand in for the user's.
func includeFolders(names []string) ([]macro.Folder, error) {
	var folders []macro.Folder
	for _, name := range names {
		info, err := os.Stat(name)
		if err != nil {
			return nil, cli.FileError("read the library", name, err)
		}
		if !info.IsDir() {
			return nil, fmt.Errorf("-I takes a folder, and %s is a file", name)
		}
		folders = append(folders, macro.Folder{Name: name, FS: libraryFolder(name)})
	}
	return folders, nil
}

// libraries gives the sources of one folder one library, so that they share its compiled macros.
func libraries(include []macro.Folder, units []*Unit) map[string]*macro.Library {
	byFolder := map[string]*macro.Library{}
	for _, unit := range units {
		if unit.Source != nil && byFolder[unit.folder] == nil {
			own := macro.Folder{Name: unit.folder, FS: libraryFolder(unit.folder), MacrosOnly: true}
			byFolder[unit.folder] = macro.NewLibrary(slices.Concat(include, []macro.Folder{own}, BuiltIn())...)
		}
	}
	return byFolder
}
