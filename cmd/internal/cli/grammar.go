package cli

import (
	"encoding"
	"fmt"
	"reflect"
	"strconv"
	"strings"
)

// grammar is a command's arguments and flags: the fields of its Runner, and of the structs in it, that have a help tag.
// The tags are those of github.com/alecthomas/kong. Kong itself imports os/user, which would
// make a plain "go build" link the C library, and slow a short run by a third.
//
//	help         the description
//	arg          marks an argument; a []string takes all that are left
//	optional     lets the argument be left out
//	name         replaces the name that comes from the field's, as "free-form" does from FreeForm
//	short        a flag's letter
//	placeholder  stands for a flag's value in the help
//
// A field is a bool, an int, a string, a pointer to one, a []string that takes a value each time, or an [encoding.TextUnmarshaler].
type grammar struct {
	arguments, flags []parameter
}

// Switch is a flag that needs no value, but may have one after an equals sign.
type Switch interface {
	encoding.TextUnmarshaler
	TurnOn()
}

// parameter is an argument or a flag.
type parameter struct {
	field string
	tag   reflect.StructTag
	value reflect.Value
}

func grammarOf(runner Runner) grammar {
	var g grammar
	g.add(reflect.ValueOf(runner).Elem())
	return g
}

func (g *grammar) add(fields reflect.Value) {
	for field, value := range fields.Fields() {
		switch p := (parameter{field.Name, field.Tag, value}); {
		case p.has("arg"):
			g.arguments = append(g.arguments, p)
		case p.has("help"):
			g.flags = append(g.flags, p)
		case value.Kind() == reflect.Struct:
			g.add(value)
		}
	}
}

// flag finds the one that is spelt so, as in "-o" or "--output".
func (g grammar) flag(spelled string) (parameter, bool) {
	name, isLong := strings.CutPrefix(spelled, "--")
	for _, flag := range g.flags {
		if isLong && name == flag.name() || !isLong && spelled == "-"+flag.tag.Get("short") {
			return flag, true
		}
	}
	return parameter{}, false
}

func (p parameter) has(key string) bool {
	_, found := p.tag.Lookup(key)
	return found
}

func (p parameter) name() string {
	if name := p.tag.Get("name"); name != "" {
		return name
	}
	var name []byte
	for i, c := range []byte(p.field) {
		if i > 0 && 'A' <= c && c <= 'Z' {
			name = append(name, '-')
		}
		name = append(name, c)
	}
	return strings.ToLower(string(name))
}

func (p parameter) isList() bool { return p.value.Kind() == reflect.Slice }

func (p parameter) needsValue() bool {
	switch p.value.Addr().Interface().(type) {
	case *bool, Switch:
		return false
	}
	return true
}

// turnOn obeys a flag that has no value.
func (p parameter) turnOn() {
	if flag, isSwitch := p.value.Addr().Interface().(Switch); isSwitch {
		flag.TurnOn()
	} else {
		p.value.SetBool(true)
	}
}

func (p parameter) set(text string) error {
	value := p.value
	if value.Kind() == reflect.Pointer {
		value.Set(reflect.New(value.Type().Elem()))
		value = value.Elem()
	}
	switch place := value.Addr().Interface().(type) {
	case *string:
		*place = text
	case *[]string:
		*place = append(*place, text)
	case *bool:
		return parseBool(text, place)
	case *int:
		n, err := strconv.ParseInt(text, 0, 0)
		if err != nil {
			return fmt.Errorf("must be a whole number, not %q", text)
		}
		*place = int(n)
	case encoding.TextUnmarshaler:
		return place.UnmarshalText([]byte(text))
	default:
		return fmt.Errorf("a field of type %s cannot be set", value.Type())
	}
	return nil
}

func parseBool(text string, place *bool) error {
	switch strings.ToLower(text) {
	case "true", "yes", "1":
		*place = true
	case "false", "no", "0":
		*place = false
	default:
		return fmt.Errorf("takes no value, or true or false, not %q", text)
	}
	return nil
}
