package cli

import (
	"errors"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/alecthomas/kong"
	"github.com/google/go-cmp/cmp"
)

type LibraryFlags struct {
	Include []string `short:"I" sep:"none" placeholder:"DIR" help:"A folder, described at such length that the text cannot stay on one line of the help."`
}

type upperText string

func (u *upperText) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return errors.New("must not be empty")
	}
	*u = upperText(strings.ToUpper(string(text)))
	return nil
}

type everyFlag struct {
	Files []string `arg:"" name:"file" help:"A file."`
	LibraryFlags
	Output   string    `short:"o" placeholder:"OUT" help:"A text."`
	Parm     *string   `placeholder:"TEXT" help:"A text that may be empty."`
	Count    *int      `placeholder:"N" help:"A number."`
	Upper    upperText `name:"dd" placeholder:"NAME" help:"A type of its own."`
	FreeForm bool      `help:"A switch."`
}

func (*everyFlag) Run(*Env) error { return nil }

// Users' scripts may have any spelling that kong takes.
func TestEveryLineThatKongTakesMeansTheSame(t *testing.T) {
	words := append(strings.Fields(`a b x,y 7 0x10 - -- -o -oz -o=z -o- --output --output= --output=-z -I -Ia,b --include --include= --include=a=b
		--parm --parm= --parm=-1 --count --count=-3 --count=010 --count=x --dd --dd=q --dd= --free-form --free-form=NO --free-form=1
		--free-form=2 --free -x --nothing`), "", "two words")
	random := rand.New(rand.NewPCG(1, 2))
	taken := 0
	for range 3000 {
		args := make([]string, 1+random.IntN(5))
		for i := range args {
			args[i] = words[random.IntN(len(words))]
		}
		var got, want everyFlag
		if _, err := kong.Must(&want).Parse(args); err != nil {
			continue
		}
		taken++
		if err := grammarOf(&got).parse(args); err != nil {
			t.Errorf("%q: %v", args, err)
		} else if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%q (-kong +got):\n%s", args, diff)
		}
	}
	if taken < 300 {
		t.Errorf("only %d lines were compared", taken)
	}
}

func TestFilesMayFollowFlags(t *testing.T) {
	var got everyFlag
	must(t, grammarOf(&got).parse(strings.Fields("a -o z b --free-form c")))
	if diff := cmp.Diff(everyFlag{Files: []string{"a", "b", "c"}, Output: "z", FreeForm: true}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestCommandLineMistakes(t *testing.T) {
	for line, want := range map[string]string{
		"-o z":            `expected "<file> ..."`,
		"a -o":            "-o needs a value",
		"a --parm -x":     "--parm needs a value; if that is -x, write --parm=-x",
		"a --count two":   `--count: must be a whole number, not "two"`,
		"a --dd=":         "--dd: must not be empty",
		"a --free-form=2": `--free-form: takes no value, or true or false, not "2"`,
		"a --free":        "unknown flag --free; did you mean --free-form?",
		"a --freeform":    "unknown flag --freeform; did you mean --free-form?",
		"a --colour=1":    "unknown flag --colour",
		"a --pram=1":      "unknown flag --pram; did you mean --parm?",
		"a -parm 1":       "unknown flag -parm; did you mean --parm?",
		"a -i lib":        "unknown flag -i; did you mean -I?",
		"a --o z":         "unknown flag --o; did you mean -o?",
		"a -é":            "unknown flag -é",
		"a --=":           "unknown flag --",
	} {
		if err := grammarOf(&everyFlag{}).parse(strings.Fields(line)); err == nil || err.Error() != want {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func TestHelp(t *testing.T) {
	command := Command{Name: "translate", Summary: "Do it.", Examples: []string{"demo a"}, Flags: &everyFlag{}}
	program := Program{Name: "demo", Commands: []Command{command}}
	env, output := testEnv(nil)
	if code := program.Main([]string{"a", "-h"}, env); code != 0 {
		t.Errorf("exit code %d", code)
	}
	want := `Usage: demo translate <file> ... [flags]

Do it.

Arguments:
  <file> ...    A file.

Flags:
  -h, --help           Show this help.
  -I, --include=DIR    A folder, described at such length that the text cannot
                       stay on one line of the help.
  -o, --output=OUT     A text.
      --parm=TEXT      A text that may be empty.
      --count=N        A number.
      --dd=NAME        A type of its own.
      --free-form      A switch.

Examples:
  demo a
`
	if diff := cmp.Diff(want, output.String()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if !strings.Contains(program.help(), "  translate  Do it. The default.\n") {
		t.Errorf("the command's name and summary are not apart in:\n%s", program.help())
	}
}
