package macro

import (
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"math/bits"
	"path"
	"slices"
	"strings"
	"sync"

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
	dirs  []string
	files []listedFile
	// buckets start the chains of files whose member names hash alike. A link is 1 more than a place in files.
	buckets []int32
	err     error

	lock     sync.Mutex
	contents map[string]*memberContent // by path
}

// listedFile is kept small, since a library has hundreds and a program uses a few.
type listedFile struct {
	name      string
	dir, next int32
}

type memberContent struct {
	once sync.Once
	file *cards.File
	err  error
}

func (f *indexedFolder) index() {
	f.once.Do(func() {
		f.err = f.list(".")
		f.buckets = make([]int32, 1<<bits.Len(uint(len(f.files))))
		for i := range f.files {
			bucket := f.bucket(f.files[i].name)
			f.files[i].next, *bucket = *bucket, int32(i+1)
		}
	})
}

// bucket is the same for a member's name and for its files', whatever their letter case.
func (f *indexedFolder) bucket(name string) *int32 {
	hash := uint32(0)
	for i := 0; i < len(name) && name[i] != '.'; i++ {
		hash = (hash + uint32(name[i]|0x20)) * 0x9E3779B1
	}
	return &f.buckets[uint64(hash)*uint64(len(f.buckets))>>32]
}

// member returns the name that a file would have as one, and the rank of its ending, which is -1 if it is no member.
func (f *indexedFolder) member(fileName string) (name string, rank int) {
	ending, admitted := path.Ext(fileName), endings[:]
	if f.MacrosOnly {
		admitted = macroEndings
	}
	rank = slices.IndexFunc(admitted, func(known string) bool { return strings.EqualFold(known, ending) })
	return cards.Upper(strings.TrimSuffix(fileName, ending)), rank
}

func (f *indexedFolder) list(dir string) error {
	entries, err := readDir(f.FS, dir)
	f.dirs, f.files = append(f.dirs, dir), slices.Grow(f.files, len(entries))
	here := int32(len(f.dirs) - 1)
	for _, entry := range entries {
		if !entry.IsDir() {
			f.files = append(f.files, listedFile{name: entry.Name(), dir: here})
		} else if f.Nested {
			err = cmp.Or(err, f.list(join(dir, entry.Name())))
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

// paths returns the files that may be the member, best first.
func (f *indexedFolder) paths(name string) []string {
	f.index()
	var paths []string
	for link := *f.bucket(name); link != 0; link = f.files[link-1].next {
		file := &f.files[link-1]
		if member, rank := f.member(file.name); member == name && rank >= 0 {
			paths = append(paths, join(f.dirs[file.dir], file.name))
		}
	}
	rank := func(file string) int {
		_, rank := f.member(file)
		return rank
	}
	if len(paths) > 1 {
		slices.SortFunc(paths, func(a, b string) int { return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(a, b)) })
	}
	return paths
}

// names yields the name of every member.
func (f *indexedFolder) names(yield func(string) bool) {
	f.index()
	for _, file := range f.files {
		if name, rank := f.member(file.name); rank >= 0 && !yield(name) {
			return
		}
	}
}

// read returns the same text each time, by which a member that copies itself is known.
func (f *indexedFolder) read(name string, into *store) (*cards.File, error) {
	f.lock.Lock()
	content := f.contents[name]
	if content == nil {
		content = &memberContent{}
		f.contents[name] = content
	}
	f.lock.Unlock()
	content.once.Do(func() {
		if data, err := f.readFile(name, into); err != nil {
			content.err = fmt.Errorf("cannot read %s: %w", join(f.Name, name), err)
		} else {
			content.file = cards.Decode(join(f.Name, name), data)
		}
	})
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
