package cli

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func testEnv(variables map[string]string) (*Env, *strings.Builder) {
	output := &strings.Builder{}
	return &Env{Stdout: output, Stderr: output, Getenv: func(name string) string { return variables[name] }}, output
}

type echoFlags struct {
	Files []string `arg:""`
	Code  int      `help:"The exit code."`
}

func (f *echoFlags) Run(env *Env) error {
	io.WriteString(env.Stdout, strings.Join(f.Files, "+"))
	if f.Code != 0 {
		return Exit(f.Code)
	}
	return nil
}

type failFlags struct{}

func (*failFlags) Run(*Env) error { return errors.New("it broke") }

func TestProgram(t *testing.T) {
	for _, test := range []struct {
		args   string
		code   int
		output string
	}{
		{"a b", 0, "a+b"},
		{"echo a", 0, "a"},
		{"echo fail", 0, "fail"},
		{"--code 70 a", 70, "a"},
		{"--code=8 -- a -b", 8, "a+-b"},
		{"fail a", 2, "demo: error: unexpected argument a\n  note: see 'demo fail --help'\n"},
		{"fail", 2, "demo: error: it broke\n"},
		{"echo", 2, "demo: error: expected \"<files> ...\"\n  note: see 'demo echo --help'\n"},
		{"a --code", 2, "demo: error: --code needs a value\n  note: see 'demo echo --help'\n"},
		{"help ehco", 2, "demo: error: there is no command \"ehco\"; see 'demo --help'\n"},
		{"ehco a", 2, "demo: error: ehco is neither a command nor a file; did you mean echo?\n"},
		{"--code 1 fail a", 2, "demo: error: the command must come first, as in 'demo fail FILE'\n"},
		{"--code=1 fail a", 2, "demo: error: the command must come first, as in 'demo fail FILE'\n"},
		{"fail --version", 0, "demo " + Version() + "\n"},
	} {
		program := Program{Name: "demo", Commands: []Command{{Name: "echo", Flags: &echoFlags{}}, {Name: "fail", Flags: &failFlags{}}}}
		env, output := testEnv(nil)
		if code := program.Main(strings.Fields(test.args), env); code != test.code || output.String() != test.output {
			t.Errorf("%s: exit code %d and output %q, want %d and %q", test.args, code, output, test.code, test.output)
		}
	}
}

func TestNow(t *testing.T) {
	env, _ := testEnv(map[string]string{"SOURCE_DATE_EPOCH": "86461"})
	if now, err := env.Now(); err != nil || now.Format(time.RFC3339) != "1970-01-02T00:01:01Z" {
		t.Errorf("got %v, %v", now, err)
	}
	for _, epoch := range []string{"today", "-1", "1.5", "999999999999999"} {
		env, _ := testEnv(map[string]string{"SOURCE_DATE_EPOCH": epoch})
		if _, err := env.Now(); err == nil {
			t.Errorf("%s is accepted", epoch)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkFolder(t *testing.T, want map[string]string) {
	t.Helper()
	names, err := filepath.Glob("*")
	must(t, err)
	got := map[string]string{}
	for _, name := range names {
		data, err := os.ReadFile(name)
		must(t, err)
		got[name] = string(data)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	env, _ := testEnv(nil)
	must(t, env.WriteFile("old", []byte("kept")))
	for _, name := range []string{"old", "new"} {
		err := env.Write(name, func(w io.Writer) error {
			w.Write(make([]byte, 1<<20))
			return errors.New("disk full")
		})
		if err == nil || err.Error() != "cannot write "+name+": disk full" {
			t.Errorf("got error %v", err)
		}
	}
	checkFolder(t, map[string]string{"old": "kept"})
}

func TestWriteKeepsLinksModesAndDevices(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs symbolic links and file modes")
	}
	t.Chdir(t.TempDir())
	env, output := testEnv(nil)
	must(t, os.WriteFile("private", nil, 0o600))
	must(t, os.Symlink("private", "link"))
	must(t, os.Symlink("made", "dangling"))
	for _, name := range []string{"link", "dangling", os.DevNull, Stream} {
		must(t, env.WriteFile(name, []byte(name)))
	}
	checkFolder(t, map[string]string{"private": "link", "link": "link", "made": "dangling", "dangling": "dangling"})
	if info, err := os.Stat("private"); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is lost: %v, %v", info, err)
	}
	must(t, os.Symlink("loop", "loop"))
	if env.WriteFile("loop", nil) == nil {
		t.Error("a loop of links is replaced")
	}
	if output.String() != Stream {
		t.Errorf("standard output has %q", output)
	}
}

func TestCheckOutputs(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("in.asm", nil, 0o666))
	must(t, os.Link("in.asm", "alias"))
	for _, test := range []struct{ deck, listing, want string }{
		{"out.obj", "out.lst", ""},
		{"", "", ""},
		{os.DevNull, os.DevNull, ""},
		{"./in.asm", "", "the deck would replace the input file in.asm"},
		{"", "alias", "the listing would replace the input file in.asm"},
		{"out", "./out", "the deck and the listing would both be written to ./out"},
		{"-", "-", "the deck and the listing would both be written to standard output"},
		{".", "", "cannot write .: it is a folder"},
	} {
		got := ""
		if err := CheckOutputs([]string{"in.asm"}, Output{test.deck, "the deck"}, Output{test.listing, "the listing"}); err != nil {
			got = err.Error()
		}
		if got != test.want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}
