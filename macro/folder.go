package macro

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"asm360/macro/cards"
)

// Folder is one place to look for macros and COPY members. A member is a file named NAME, bare or
// with .mac, .macro, .cpy, .copy, .asm, .mlc or .txt, in any letter case.
type Folder struct {
	// Name stands for the folder in messages, and before the names of its files.
	Name string
	FS   fs.FS
	// MacrosOnly admits only the first four endings, as befits a folder that also holds programs.
	MacrosOnly bool
	// Nested makes members of the files in subfolders too.
	Nested bool
}

var (
	endings      = [...]string{".MAC", ".MACRO", ".CPY", ".COPY", "", ".ASM", ".MLC", ".TXT"}
	macroEndings = endings[:4]
)

// indexedFolder is a Folder that is listed when a member is first wanted.
type indexedFolder struct {
	Folder

	once  sync.Once
	files []memberFile
	// first gives, for each member name, the first of its files that was listed.
	first nameTable
	err   error
}

// memberFile is a file that may be a member.
type memberFile struct {
	dir, name string
	rank      int32 // of its ending
	next      int32 // another file of the same member name, or 0
	content   atomic.Pointer[memberContent]
}

type memberContent struct {
	file *cards.File
	err  error
}

func (f *indexedFolder) index() *nameTable {
	f.once.Do(func() {
		f.err = f.list(".")
		f.first = newNameTable(make([]namedIndex, len(f.files)))
		for i := range f.files {
			file := &f.files[i]
			name := cards.Upper(strings.TrimSuffix(file.name, path.Ext(file.name)))
			if first, known := f.first.find(name); known {
				file.next, f.files[first].next = f.files[first].next, int32(i)
			} else {
				f.first.add(nil, name, i)
			}
		}
	})
	return &f.first
}

func (f *indexedFolder) list(dir string) error {
	entries, err := readDir(f.FS, dir)
	admitted := macroEndings
	if !f.MacrosOnly {
		admitted, f.files = endings[:], slices.Grow(f.files, len(entries))
	}
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() {
			ending := path.Ext(name)
			rank := slices.IndexFunc(admitted, func(known string) bool { return len(known) == len(ending) && strings.EqualFold(known, ending) })
			if rank >= 0 {
				f.files = append(f.files, memberFile{dir: dir, name: name, rank: int32(rank)})
			}
		} else if f.Nested {
			err = cmp.Or(err, f.list(join(dir, name)))
		}
	}
	return err
}

// readDir is fs.ReadDir without the sorting.
func readDir(files fs.FS, name string) ([]fs.DirEntry, error) {
	dir, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer dir.Close()
	if lister, canList := dir.(fs.ReadDirFile); canList {
		return lister.ReadDir(-1)
	}
	return fs.ReadDir(files, name)
}

func join(dir, name string) string {
	if dir == "" || dir == "." {
		return name
	}
	return strings.TrimSuffix(dir, "/") + "/" + name
}

// candidates returns the files that may be the member, best first.
func (f *indexedFolder) candidates(name string) []*memberFile {
	var files []*memberFile
	for at, more := f.index().find(name); more; more = at != 0 {
		files = append(files, &f.files[at])
		at = int(f.files[at].next)
	}
	if len(files) > 1 {
		slices.SortFunc(files, func(a, b *memberFile) int {
			return cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(join(a.dir, a.name), join(b.dir, b.name)))
		})
	}
	return files
}

// read returns the same text each time, by which a member that copies itself is known.
func (f *indexedFolder) read(m *memberFile, into *store) (*cards.File, error) {
	if m.content.Load() == nil {
		name := join(m.dir, m.name)
		var content memberContent
		if data, err := f.readFile(name, into); err != nil {
			content.err = fmt.Errorf("cannot read %s: %w", join(f.Name, name), err)
		} else {
			content.file = cards.Decode(join(f.Name, name), data)
		}
		m.content.CompareAndSwap(nil, &content)
	}
	content := m.content.Load()
	return content.file, content.err
}

// readFile is fs.ReadFile. A nested folder is a library of many small members, whose text is best kept together.
func (f *indexedFolder) readFile(name string, into *store) ([]byte, error) {
	if f.Nested {
		if file, err := f.FS.Open(name); err == nil {
			defer file.Close()
			if info, err := file.Stat(); err == nil && info.Size() < blockBytes {
				data := into.text.take(int(info.Size()) + 1)
				if count, err := io.ReadFull(file, data); err == io.ErrUnexpectedEOF {
					return data[:count], nil
				}
			}
		}
	}
	return fs.ReadFile(f.FS, name)
}
