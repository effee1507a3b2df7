package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"

	"asm360/cmd/internal/disk"
)

// Stream is the file name that stands for standard input or output.
const Stream = "-"

// ReadFile reads a file named on the command line.
func (e *Env) ReadFile(path string) ([]byte, error) {
	data, err := e.read(path)
	if err != nil {
		return nil, FileError("read", path, err)
	}
	return data, nil
}

func (e *Env) read(path string) ([]byte, error) {
	if path == Stream {
		return disk.ReadAll(e.Stdin)
	}
	return disk.ReadFile(path)
}

// FileError words a failure as "cannot VERB PATH: cause", without the name of the system call.
func FileError(verb, path string, err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	} else if failed, ok := errors.AsType[*os.LinkError](err); ok {
		err = failed.Err
	}
	return fmt.Errorf("cannot %s %s: %w", verb, path, err)
}

// WriteFile writes data as Write does.
func (e *Env) WriteFile(path string, data []byte) error {
	return e.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Write gives the file at path what fill writes, whole or not at all. A symbolic link
// is followed. Devices, pipes and standard output, which cannot be replaced, are written in place.
func (e *Env) Write(path string, fill func(io.Writer) error) error {
	if err := e.write(path, fill); err != nil {
		return FileError("write", outputName(path), err)
	}
	return nil
}

func outputName(path string) string {
	if path == Stream {
		return "standard output"
	}
	return path
}

func (e *Env) write(path string, fill func(io.Writer) error) error {
	if path == Stream {
		return buffered(e.Stdout, fill)
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return replace(followLinks(path), nil, fill)
	} else if err != nil {
		return err
	}
	// A name such as /dev/stdout may lead to a regular file that the shell has opened.
	for _, stream := range [...]io.Writer{e.Stdout, e.Stderr} {
		if file, ok := stream.(*os.File); ok {
			if open, err := file.Stat(); err == nil && os.SameFile(info, open) {
				return buffered(file, fill)
			}
		}
	}
	if info.IsDir() {
		return disk.ErrFolder
	}
	// Opening also proves that a regular file is not write-protected, which renaming would ignore.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fillAndClose(file, fill)
	}
	file.Close()
	return replace(followLinks(path), info, fill)
}

// followLinks is the name that path leads to, which need not exist.
func followLinks(path string) string {
	const maxLinks = 40
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

// replace fills a new file beside path and renames it. It keeps the permissions of the old file, if any.
func replace(path string, old fs.FileInfo, fill func(io.Writer) error) error {
	folder, _ := filepath.Split(path)
	temporary := folder + ".asm360-" + strconv.FormatUint(rand.Uint64(), 36)
	file, err := disk.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	err = fillAndClose(file, fill)
	if err == nil && old != nil {
		err = os.Chmod(temporary, old.Mode().Perm())
	}
	if err == nil {
		err = os.Rename(temporary, path)
	}
	if err != nil {
		os.Remove(temporary)
	}
	return err
}

func fillAndClose(file *os.File, fill func(io.Writer) error) error {
	if err := buffered(file, fill); err != nil {
		file.Close()
		return err
	}
	return file.Close()
}

func buffered(w io.Writer, fill func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 16<<10)
	if err := fill(buffer); err != nil {
		return err
	}
	return buffer.Flush()
}
