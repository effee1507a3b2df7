//go:build !linux

package disk

import (
	"io/fs"
	"os"
)

func withQuickListing(file *os.File) fs.File { return file }
