//go:build !unix

package disk

import (
	"io/fs"
	"os"
)

// OpenFile is [os.OpenFile].
func OpenFile(path string, flag int, permissions fs.FileMode) (*os.File, error) {
	return os.OpenFile(path, flag, permissions)
}

func readExactly(path string, size int) ([]byte, bool) {
	data, err := os.ReadFile(path)
	return data, err == nil && len(data) == size
}
