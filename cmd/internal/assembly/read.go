package assembly

import (
	"path/filepath"
	"strings"

	"asm360/asm"
	"asm360/asm/object"
	"asm360/cmd/internal/cli"
	"asm360/cmd/internal/job"
	"asm360/machine/ebcdic"
	"asm360/macro/cards"
	"asm360/macro/diag"
)

// File is one file of the command line.
type File struct {
	Path   string
	IsDeck bool
	// Jobs has one entry, unless the file is a deck of several jobs.
	Jobs []*Job

	messages []diag.Message
	damage   error
}

// Job is a program of a File. Plain source and object decks leave job.Job's options empty.
type Job struct {
	job.Job
	Units []*Unit
}

// Unit is one assembly, or one module of an object deck.
type Unit struct {
	Source *cards.File    // nil in an object deck
	Result *asm.Result    // set by Assemble, where there is a Source
	Module *object.Module // set by Assemble, or from the start in an object deck
	// Locate, where a compiler made the Source, turns a position in it into one in the compiler's program.
	Locate func(cards.Pos) cards.Pos

	assist  bool   // it was assembled with ASSIST's conventions
	folder  string // of the Source
	job     *Job
	members []job.Member
}

// Read reads sources, job decks and object decks. It fails only for a file that
// cannot be read: Assemble reports what is wrong within one.
func Read(env *cli.Env, paths []string) ([]*File, error) {
	expectSources(paths)
	files := make([]*File, len(paths))
	for i, path := range paths {
		data, err := env.ReadFile(path)
		if err != nil {
			return nil, err
		}
		files[i] = &File{Path: path, IsDeck: IsDeck(path, data)}
		if files[i].IsDeck {
			files[i].readDeck(data)
		} else {
			files[i].readSource(data)
		}
	}
	return files, nil
}

// IsDeck tells an object deck by its cards or, since damage may have left none, by its name.
func IsDeck(path string, data []byte) bool {
	return object.IsDeck(data) || strings.EqualFold(filepath.Ext(path), ".obj")
}

// Failed reports whether Assemble found an error in the file.
func (f *File) Failed() bool { return f.damage != nil || diag.Highest(f.messages) >= diag.Error }

// Name stands for the file in messages.
func (f *File) Name() string {
	if f.Path == cli.Stream {
		return "stdin"
	}
	return f.Path
}

func (f *File) readDeck(data []byte) {
	modules, err := object.Read(f.Name(), data)
	f.Jobs, f.damage = []*Job{{}}, err
	for _, module := range modules {
		f.Jobs[0].Units = append(f.Jobs[0].Units, &Unit{Module: module})
	}
}

func (f *File) readSource(data []byte) {
	text := cards.Decode(f.Name(), data)
	jobs, problems := job.Split(text.Text)
	for _, problem := range problems {
		f.messages = append(f.messages, diag.Message{
			Kind: jobDeck, Severity: diag.Error, Text: cards.Display(problem.Text), Pos: text.Pos(problem.Line, problem.Column),
		})
	}
	for _, split := range jobs {
		j := &Job{Job: split}
		for _, source := range split.Sources {
			unit := &Unit{Source: text.WithText(source.Text), folder: filepath.Dir(f.Path), job: j, members: source.Members}
			unit.Source.Start = int32(source.Start)
			j.Units = append(j.Units, unit)
		}
		f.Jobs = append(f.Jobs, j)
	}
}

// explainMembers rewords the failure of a COPY that stands for a data set in the job's SYSIN.
func (u *Unit) explainMembers() {
	for i, message := range u.Result.Messages {
		for _, member := range u.members {
			if message.Kind == diag.MissingMember && message.Pos.File == u.Source && message.Pos.Line() == member.Line {
				u.Result.Messages[i].Text = cards.Display("SYSIN goes on in DSN=" + member.DataSet + ", which is read as COPY " + member.Name +
					"; save it as " + member.Name + ".cpy beside this file, or in a -I folder")
			}
		}
	}
}

// nameEntry passes the job's ENTRY statement on to the linker, as a control card in its first module.
func (j *Job) nameEntry() {
	if j.Entry != "" && len(j.Units) > 0 && j.Units[0].Module != nil {
		module := j.Units[0].Module
		module.Punched = append(module.Punched, object.Punched{Card: ebcdic.Append(nil, " ENTRY "+j.Entry)})
	}
}

// Units returns the units of every job of the files, in order.
func Units(files ...*File) []*Unit {
	var units []*Unit
	for _, file := range files {
		for _, j := range file.Jobs {
			units = append(units, j.Units...)
		}
	}
	return units
}
