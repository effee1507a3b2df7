package disk

import (
	"bytes"
	"encoding/binary"
	"io"
	"io/fs"
	"os"
	"slices"
	"syscall"
	"unsafe"
)

// openFolder lists a folder with a few allocations, where package os makes two for each entry.
type openFolder struct{ *os.File }

func withQuickListing(file *os.File) fs.File { return openFolder{file} }

// ReadDir makes an [fs.ReadDirFile].
func (f openFolder) ReadDir(n int) ([]fs.DirEntry, error) {
	if n > 0 {
		return f.File.ReadDir(n)
	}
	start, err := f.Seek(0, io.SeekCurrent)
	if err != nil {
		return nil, err
	}
	if entries, ok := f.list(); ok {
		return entries, nil
	}
	if _, err := f.Seek(start, io.SeekStart); err != nil {
		return nil, err
	}
	return f.File.ReadDir(n)
}

// list gives up on any error, and on an entry whose kind it does not know.
func (f openFolder) list() ([]fs.DirEntry, bool) {
	const (
		blockSize  = 40 << 10
		nameOffset = int(unsafe.Offsetof(syscall.Dirent{}.Name))
	)
	var list []fs.DirEntry
	for block := []byte(nil); ; {
		if len(block) < int(unsafe.Sizeof(syscall.Dirent{})) {
			block = make([]byte, blockSize)
		}
		size, err := syscall.Getdents(int(f.Fd()), block)
		if err != nil || size == 0 {
			return list, err == nil
		}
		records := block[:size]
		block = block[size:]
		entries := make([]entry, 0, size/(nameOffset+len("NAME\x00")))
		list = slices.Grow(list, cap(entries))
		for len(records) > 0 {
			length := int(binary.NativeEndian.Uint16(records[unsafe.Offsetof(syscall.Dirent{}.Reclen):]))
			kind := records[unsafe.Offsetof(syscall.Dirent{}.Type)]
			name := unsafe.String(&records[nameOffset], bytes.IndexByte(records[nameOffset:length], 0))
			if records = records[length:]; name == "." || name == ".." {
				continue
			}
			if kind != syscall.DT_REG && kind != syscall.DT_DIR && kind != syscall.DT_LNK {
				return nil, false
			}
			entries = append(entries, entry{name, f.File, kind})
			list = append(list, &entries[len(entries)-1])
		}
	}
}

// entry is an [fs.DirEntry].
type entry struct {
	name   string
	folder *os.File
	kind   byte
}

func (e *entry) Name() string               { return e.name }
func (e *entry) IsDir() bool                { return e.kind == syscall.DT_DIR }
func (e *entry) Info() (fs.FileInfo, error) { return os.Lstat(e.folder.Name() + "/" + e.name) }

func (e *entry) Type() fs.FileMode {
	switch e.kind {
	case syscall.DT_DIR:
		return fs.ModeDir
	case syscall.DT_LNK:
		return fs.ModeSymlink
	}
	return 0
}
