package cli

import (
	"fmt"
	"strings"
)

const helpWidth = 80

func (p Program) help() string {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: %s [COMMAND] FILE... [flags]\n\n%s\n\nCommands:\n", p.Name, p.Summary)
	width := 0
	for _, command := range p.Commands {
		width = max(width, len(command.Name))
	}
	for i, command := range p.Commands {
		fmt.Fprintf(&text, "  %-*s  %s", width, command.Name, command.Summary)
		if i == 0 {
			text.WriteString(" The default.")
		}
		text.WriteByte('\n')
	}
	text.WriteString("\nExamples:\n")
	for _, command := range p.Commands {
		fmt.Fprintf(&text, "  %s\n", command.Examples[0])
	}
	fmt.Fprintf(&text, "\n'%s COMMAND --help' lists a command's flags, and '%[1]s --version' gives the version.\n", p.Name)
	return text.String()
}

// helpRow is an argument or a flag, and its description.
type helpRow struct{ usage, help string }

func (c Command) help(program string) string {
	g := grammarOf(c.Flags)
	var text strings.Builder
	fmt.Fprintf(&text, "Usage: %s %s", program, c.Name)
	var arguments []helpRow
	for _, argument := range g.arguments {
		text.WriteString(" " + argument.usage())
		arguments = append(arguments, helpRow{argument.usage(), argument.tag.Get("help")})
	}
	fmt.Fprintf(&text, " [flags]\n\n%s\n", wrap(c.Summary, 0))
	flags := []helpRow{{"-h, --help", "Show this help."}}
	for _, flag := range g.flags {
		flags = append(flags, helpRow{flag.usage(), flag.tag.Get("help")})
	}
	writeRows(&text, "Arguments", arguments)
	writeRows(&text, "Flags", flags)
	fmt.Fprintf(&text, "\nExamples:\n  %s\n", strings.Join(c.Examples, "\n  "))
	return text.String()
}

// usage is how the help shows an argument or a flag.
func (p parameter) usage() string {
	if p.has("arg") {
		text := "<" + p.name() + ">"
		if p.isList() {
			text += " ..."
		}
		if p.has("optional") {
			return "[" + text + "]"
		}
		return text
	}
	text := "    --" + p.name()
	if p.has("short") {
		text = "-" + p.tag.Get("short") + ", --" + p.name()
	}
	if p.needsValue() {
		text += "=" + p.tag.Get("placeholder")
	}
	return text
}

func writeRows(text *strings.Builder, title string, rows []helpRow) {
	const margin, gap = 2, 4
	if len(rows) == 0 {
		return
	}
	width := 0
	for _, row := range rows {
		width = max(width, len(row.usage)+gap)
	}
	fmt.Fprintf(text, "\n%s:\n", title)
	for _, row := range rows {
		fmt.Fprintf(text, "%*s%-*s%s\n", margin, "", width, row.usage, wrap(row.help, margin+width))
	}
}

// wrap breaks text that starts at an indent into lines that keep it.
func wrap(text string, indent int) string {
	var lines []string
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && indent+len(lines[last])+1+len(word) <= helpWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", indent))
}
