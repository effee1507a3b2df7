package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"asm360/cmd/internal/disk"
)

// Output is a file that a command is about to write.
type Output struct {
	Path string // empty if it was not asked for
	What string // for messages: "the listing"
}

// CheckOutputs refuses an output that would replace an input or another output, under any of its names.
// Call it before any work, so that a slip on the command line loses nothing.
func CheckOutputs(inputs []string, outputs ...Output) error {
	var existing []existingFile
	inputsKnown := false
	outputs = slices.DeleteFunc(slices.Clone(outputs), func(o Output) bool { return o.Path == "" })
	claimed, folders := map[string]string{}, folderNames{}
	for _, output := range outputs {
		if info, err := os.Stat(output.Path); err == nil && output.Path != Stream {
			if info.IsDir() {
				return FileError("write", output.Path, disk.ErrFolder)
			}
			if !info.Mode().IsRegular() {
				continue
			}
			if !inputsKnown {
				existing, inputsKnown = existingFiles(inputs), true
			}
			for _, input := range existing {
				if os.SameFile(input.info, info) {
					return fmt.Errorf("%s would replace the input file %s", output.What, input.path)
				}
			}
		}
		if len(outputs) == 1 {
			break
		}
		key := folders.canonical(output.Path)
		if other, ok := claimed[key]; ok {
			return fmt.Errorf("%s and %s would both be written to %s", other, output.What, outputName(output.Path))
		}
		claimed[key] = output.What
	}
	return nil
}

type existingFile struct {
	path string
	info fs.FileInfo
}

func existingFiles(paths []string) []existingFile {
	var files []existingFile
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil {
			files = append(files, existingFile{path, info})
		}
	}
	return files
}

// folderNames remembers the true name of each folder, since finding it takes many system calls.
type folderNames map[string]string

// canonical is one spelling for all the names of a file that need not exist.
func (known folderNames) canonical(path string) string {
	if path == Stream {
		return path
	}
	folder, name := filepath.Split(followLinks(path))
	if known[folder] == "" {
		known[folder] = folder
		if absolute, err := filepath.Abs(folder); err == nil {
			known[folder] = absolute
		}
		if resolved, err := filepath.EvalSymlinks(known[folder]); err == nil {
			known[folder] = resolved
		}
	}
	path = filepath.Join(known[folder], name)
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return strings.ToLower(path)
	}
	return path
}
