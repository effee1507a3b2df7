package disk

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestFolderIsAFileSystem(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, fstest.MapFS{"A": {}, "$#@.mac": {Data: []byte("text")}, "sub/.B": {Data: []byte("more")}}))
	must(t, fstest.TestFS(Folder{Path: dir}, "A", "$#@.mac", "sub/.B"))
}

func TestListingAgreesWithPackageOS(t *testing.T) {
	dir := t.TempDir()
	// Their entries fill more than one block.
	for i := range 400 {
		must(t, os.WriteFile(filepath.Join(dir, fmt.Sprintf("%0*d", 1+i/2, i)), nil, 0o666))
	}
	must(t, os.Mkdir(filepath.Join(dir, "folder"), 0o777))
	if runtime.GOOS != "windows" {
		must(t, os.Symlink("folder", filepath.Join(dir, "link")))
	}
	// The kinds of entry in /dev make the quick listing give up.
	for _, dir := range []string{dir, filepath.Dir(os.DevNull)} {
		list := func(files fs.FS) (lines []string) {
			entries, err := fs.ReadDir(files, ".")
			must(t, err)
			for _, entry := range entries {
				lines = append(lines, fs.FormatDirEntry(entry))
			}
			return lines
		}
		if diff := cmp.Diff(list(os.DirFS(dir)), list(Folder{Path: dir})); diff != "" {
			t.Errorf("%s (-os +got):\n%s", dir, diff)
		}
	}
}

func TestAFileThatChangesSizeIsReadWhole(t *testing.T) {
	for _, later := range []string{"", "sh", "a longer text"} {
		dir := t.TempDir()
		write := func(text string) { must(t, os.WriteFile(filepath.Join(dir, "A"), []byte(text), 0o666)) }
		write("first")
		got, err := Folder{Path: dir, BeforeRead: func(int64) { write(later) }}.ReadFile("A")
		if string(got) != later || err != nil {
			t.Errorf("got %q and %v, want %q", got, err, later)
		}
	}
}

func TestWhatCannotBeRead(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Mkdir(filepath.Join(dir, "folder"), 0o777))
	must(t, os.WriteFile(filepath.Join(dir, "huge"), nil, 0o666))
	must(t, os.Truncate(filepath.Join(dir, "huge"), maxInput+1))
	for name, want := range map[string]error{"folder": ErrFolder, "huge": errTooLarge, "none": fs.ErrNotExist, "../huge": fs.ErrInvalid} {
		if _, err := (Folder{Path: dir}).ReadFile(name); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", name, err, want)
		}
	}
}
