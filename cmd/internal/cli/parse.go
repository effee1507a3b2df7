package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"asm360/macro/diag"
)

// errHelp is what parse returns for -h or --help.
var errHelp = errors.New("help is wanted")

func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' }

// parse fills the fields. Flags and arguments may come in any order, and all after "--" are arguments.
func (g grammar) parse(args []string) error {
	var words []string
	for len(args) > 0 {
		switch arg := args[0]; {
		case arg == "--":
			words, args = append(words, args[1:]...), nil
		case isFlag(arg):
			var err error
			if args, err = g.parseFlag(arg, args[1:]); err != nil {
				return err
			}
		default:
			words, args = append(words, arg), args[1:]
		}
	}
	return g.setArguments(words)
}

// parseFlag obeys arg, and returns what follows it and its value.
func (g grammar) parseFlag(arg string, rest []string) ([]string, error) {
	spelled, value, hasValue := arg[:2], arg[2:], len(arg) > 2
	if spelled == "--" {
		spelled, value, hasValue = strings.Cut(arg, "=")
	}
	flag, known := g.flag(spelled)
	switch {
	case spelled == "-h" || spelled == "--help":
		return nil, errHelp
	case !known:
		return nil, g.unknownFlag(arg)
	case hasValue:
	case !flag.needsValue():
		flag.turnOn()
		return rest, nil
	case len(rest) == 0:
		return nil, fmt.Errorf("%s needs a value", spelled)
	case isFlag(rest[0]):
		return nil, fmt.Errorf("%s needs a value; if that is %s, write --%s=%[2]s", spelled, rest[0], flag.name())
	default:
		value, rest = rest[0], rest[1:]
	}
	if err := flag.set(value); err != nil {
		return nil, fmt.Errorf("%s: %w", spelled, err)
	}
	return rest, nil
}

func (g grammar) unknownFlag(arg string) error {
	spelled, _, _ := strings.Cut(arg, "=")
	word := strings.TrimLeft(spelled, "-")
	for _, flag := range g.flags {
		if short := flag.tag.Get("short"); short != "" && strings.EqualFold(word, short) {
			return fmt.Errorf("unknown flag %s; did you mean -%s?", spelled, short)
		}
	}
	var names []string
	for _, flag := range g.flags {
		if len(word) > 1 && strings.HasPrefix(flag.name(), word) {
			return fmt.Errorf("unknown flag %s; did you mean --%s?", spelled, flag.name())
		}
		names = append(names, "--"+flag.name())
	}
	return fmt.Errorf("unknown flag %s%s", spelled, diag.DidYouMean("--"+word, slices.Values(append(names, "--help"))))
}

func (g grammar) setArguments(words []string) error {
	for _, argument := range g.arguments {
		if len(words) == 0 && !argument.has("optional") {
			return fmt.Errorf("expected %q", argument.usage())
		}
		count := min(len(words), 1)
		if argument.isList() {
			count = len(words)
		}
		for _, word := range words[:count] {
			if err := argument.set(word); err != nil {
				return fmt.Errorf("%s: %w", argument.usage(), err)
			}
		}
		words = words[count:]
	}
	if len(words) > 0 {
		return fmt.Errorf("unexpected argument %s", words[0])
	}
	return nil
}
