//go:build unix

package disk

import (
	"io/fs"
	"os"
	"syscall"
)

// OpenFile is [os.OpenFile] for a regular file or a folder. It spares the offer of it to the
// runtime's poller, which takes five system calls, and the start of that poller.
func OpenFile(path string, flag int, permissions fs.FileMode) (*os.File, error) {
	descriptor, err := syscall.Open(path, flag|syscall.O_CLOEXEC, uint32(permissions))
	if err != nil {
		return os.OpenFile(path, flag, permissions) // which retries an interrupted call, and words the error
	}
	return os.NewFile(uintptr(descriptor), path), nil
}

// readExactly reads a regular file. It gives up on any error, and unless the file ends at that size.
func readExactly(path string, size int) ([]byte, bool) {
	descriptor, err := syscall.Open(path, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return nil, false
	}
	defer syscall.Close(descriptor)
	data := make([]byte, size+1)
	count, err := syscall.Read(descriptor, data)
	return data[:size], err == nil && count == size
}
