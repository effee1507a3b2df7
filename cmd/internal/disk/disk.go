// Package disk reads the user's files and folders, up to a limit and in few system calls.
package disk

import (
	"errors"
	"io"
	"io/fs"
	"os"
)

// maxInput stops a device or a stray huge file from filling memory.
const maxInput = 256 << 20

var (
	// ErrFolder is the error for a folder where a file is wanted.
	ErrFolder   = errors.New("it is a folder")
	errTooLarge = errors.New("it is larger than the limit of 256 MiB")
)

// ReadFile reads a file, a device or a pipe.
func ReadFile(path string) ([]byte, error) { return readFile(path, nil) }

func readFile(path string, beforeRead func(size int64)) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, ErrFolder
	case info.Size() > maxInput:
		return nil, errTooLarge
	case info.Mode().IsRegular():
		if beforeRead != nil {
			beforeRead(info.Size())
		}
		if data, ok := readExactly(path, int(info.Size())); ok {
			return data, nil
		}
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadAll(file)
}

// ReadAll reads a stream to its end.
func ReadAll(r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxInput+1))
	if len(data) > maxInput {
		return nil, errTooLarge
	}
	return data, err
}

// Folder is a folder as a file system.
type Folder struct {
	Path string
	// BeforeRead, if set, is told the size of each regular file that ReadFile is about to read.
	BeforeRead func(size int64)
}

// Open makes an [fs.FS].
func (f Folder) Open(name string) (fs.File, error) {
	if !fs.ValidPath(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrInvalid}
	}
	file, err := OpenFile(f.Path+"/"+name, os.O_RDONLY, 0)
	if err != nil {
		return nil, err
	}
	return withQuickListing(file), nil
}

// ReadFile makes an [fs.ReadFileFS]. Its error is only the cause, since the caller knows the name.
func (f Folder) ReadFile(name string) ([]byte, error) {
	if !fs.ValidPath(name) {
		return nil, fs.ErrInvalid
	}
	data, err := readFile(f.Path+"/"+name, f.BeforeRead)
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		err = failed.Err
	}
	return data, err
}
