package macro

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"asm360/macro/cards"
)

// Library is a search order of folders. Any number of expansions may share one,
// at the same time too; each member is then read and compiled once.
type Library struct {
	folders []*indexedFolder

	lock   sync.Mutex
	macros map[macroKey]*libraryMacro
	// stores are those that no expansion is adding to.
	stores []*store
}

type macroKey struct {
	name     string
	freeForm bool
}

type libraryMacro struct {
	once       sync.Once
	definition *definition
	// passed says why files of that name were not taken.
	passed []string
	err    error
}

// NewLibrary returns a library that searches folders in order. It reads nothing until a member is wanted.
func NewLibrary(folders ...Folder) *Library {
	library := &Library{macros: map[macroKey]*libraryMacro{}}
	for _, folder := range folders {
		library.folders = append(library.folders, &indexedFolder{Folder: folder, contents: map[string]*memberContent{}})
	}
	return library
}

// lend gives an expansion a store of its own for the library's macros, until it calls takeBack.
func (l *Library) lend() *store {
	l.lock.Lock()
	defer l.lock.Unlock()
	last := len(l.stores) - 1
	if last < 0 {
		return &store{}
	}
	lent := l.stores[last]
	l.stores = l.stores[:last]
	return lent
}

func (l *Library) takeBack(lent *store) {
	l.lock.Lock()
	defer l.lock.Unlock()
	l.stores = append(l.stores, lent)
}

// candidate is a file that may be a member, as it was read.
type candidate struct {
	folder string
	file   *cards.File
	err    error
}

// candidates yields the files that may be the member, best first.
func (l *Library) candidates(name string, into *store) iter.Seq[candidate] {
	return func(yield func(candidate) bool) {
		for _, folder := range l.folders {
			for _, path := range folder.paths(name) {
				if file, err := folder.read(path, into); !yield(candidate{folder.Name, file, err}) {
					return
				}
			}
		}
	}
}

// names yields the name of every member.
func (l *Library) names(yield func(string) bool) {
	for _, folder := range l.folders {
		for name := range folder.names {
			if !yield(name) {
				return
			}
		}
	}
}

// searched tells where a missing member was looked for.
func (l *Library) searched() string {
	if len(l.folders) == 0 {
		return "there is no library to search"
	}
	var names []string
	for _, folder := range l.folders {
		name := folder.Name
		if folder.index(); folder.err != nil {
			name += " (unreadable)"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return "searched " + strings.Join(names, ", ") + "; -I adds a folder"
}

// macro finds a macro and reads its definition, once.
func (l *Library) macro(name string, freeForm bool, into *store) *libraryMacro {
	l.lock.Lock()
	found := l.macros[macroKey{name, freeForm}]
	if found == nil {
		found = &libraryMacro{}
		l.macros[macroKey{name, freeForm}] = found
	}
	l.lock.Unlock()
	found.once.Do(func() { l.load(found, name, freeForm, into) })
	return found
}

func (l *Library) load(found *libraryMacro, name string, freeForm bool, into *store) {
	for member := range l.candidates(name, into) {
		if member.err != nil {
			found.err = member.err
			return
		}
		in := &source{library: l, store: into, freeForm: freeForm, isMember: true}
		in.pushMember(member.file)
		if header := in.next(); header != nil && header.op == "MACRO" {
			found.definition = in.readDefinition(header, 1)
			found.definition.name, found.definition.folder, found.definition.inLibrary = name, member.folder, true
			return
		}
		found.passed = append(found.passed, member.file.Name+" does not start with MACRO")
	}
}
