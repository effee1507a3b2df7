package macro_test

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"asm360/macro"
	"asm360/macro/cards"
)

// The language itself is tested through the assembler, in asm/testdata.

func expand(source string, options macro.Options) *collector {
	var host collector
	macro.Expand(cards.Decode("test.asm", []byte(source)), &host, options)
	return &host
}

func member(name, text string) *fstest.MapFile {
	return &fstest.MapFile{Data: fmt.Appendf(nil, " MACRO\n %s\n DC %s\n MEND\n", name, text)}
}

func TestSearchOrder(t *testing.T) {
	library := macro.NewLibrary(
		macro.Folder{Name: "first", FS: fstest.MapFS{
			"one.txt": member("ONE", "TXT"), "One.Mac": member("ONE", "MAC"),
			"$#@": member("$#@", "BARE"), "two.asm": {Data: []byte(" BR 14")}, "sub/three.mac": member("THREE", "HIDDEN"),
		}},
		macro.Folder{Name: "beside", MacrosOnly: true, FS: fstest.MapFS{
			"one.mac": member("ONE", "LATER"), "two.copy": member("TWO", "BESIDE"), "three.asm": member("THREE", "PROGRAM"),
		}},
		macro.Folder{Name: "built in", Nested: true, FS: fstest.MapFS{"topic/THREE.mac": member("THREE", "NESTED")}},
	)
	host := expand(" one\n $#@\n TWO\n THREE\n", macro.Options{Library: library})
	if diff := cmp.Diff([]string{"DC MAC", "DC BARE", "DC BESIDE", "DC NESTED"}, host.statements); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyFilesWithAKnownEndingAreMembers(t *testing.T) {
	files := fstest.MapFS{
		"ONE.mac/ONE": member("ONE", "FOLDER"), "ONE.old.mac": member("ONE", "DOTTED"), "ONE.bak": member("ONE", "OTHER"),
		"one.txt": member("ONE", "SMALL"), "One.txt": member("ONE", "FIRST"),
	}
	for i := range 100 {
		files[fmt.Sprintf("M%d", i)] = member(fmt.Sprintf("M%d", i), fmt.Sprint(i))
	}
	host := expand(" ONE\n M0\n M99\n", macro.Options{Library: macro.NewLibrary(macro.Folder{FS: files})})
	if diff := cmp.Diff([]string{"DC FIRST", "DC 0", "DC 99"}, host.statements); diff != "" {
		t.Error(diff)
	}
}

// A library macro's constant statement is compiled only when it is reached again.
func TestEveryCallOfALibraryMacroGivesTheSame(t *testing.T) {
	library := macro.NewLibrary(macro.Folder{FS: fstest.MapFS{"M": member("M", "C'A && B' remark\n.SEQ dc 1")}})
	host := expand(" M\n M\n M\n", macro.Options{Library: library})
	if diff := cmp.Diff(slices.Repeat([]string{"DC C'A && B'", "DC 1"}, 3), host.statements); diff != "" {
		t.Error(diff)
	}
}

func TestMissingMEND(t *testing.T) {
	library := macro.NewLibrary(macro.Folder{FS: fstest.MapFS{"cut.mac": {Data: []byte(" MACRO\n CUT\n DC 1\n")}}})
	host := expand(" CUT\n MACRO\n OPEN\n DC 2\n", macro.Options{Library: library})
	got := host.statements
	for _, m := range host.messages {
		got = append(got, fmt.Sprint(m.Pos, " ", m.Severity, ": ", m.Text))
	}
	want := []string{"DC 1", "cut.mac:1:2 warning: the definition of macro CUT has no MEND", "test.asm:2:2 error: the definition of macro OPEN has no MEND"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

type countingFS struct {
	fs.FS
	opened atomic.Int32
}

func (c *countingFS) Open(name string) (fs.File, error) {
	c.opened.Add(1)
	return c.FS.Open(name)
}

func TestExpansionsShareALibrary(t *testing.T) {
	files := &countingFS{FS: fstest.MapFS{"sum.mac": {Data: []byte(
		" MACRO\n SUM &N\n GBLA &TOTAL\n&(L&N) SETA &N\n AIF (&N EQ 0).ZERO\n&TOTAL SETA &TOTAL+&(L&N)\n.ZERO DC &TOTAL\n MEND\n")}}}
	options := macro.Options{Library: macro.NewLibrary(macro.Folder{FS: files})}
	var group sync.WaitGroup
	for n := range 8 {
		group.Go(func() {
			want := []string{fmt.Sprint("DC ", n), fmt.Sprint("DC ", 2*n)}
			if diff := cmp.Diff(want, expand(fmt.Sprintf(" SUM %d\n SUM %[1]d\n", n), options).statements); diff != "" {
				t.Error(diff)
			}
		})
	}
	group.Wait()
	if got := files.opened.Load(); got != 2 {
		t.Errorf("%d opens, want one for the folder and one for the member", got)
	}
}

func TestTrace(t *testing.T) {
	var got []string
	expand(" MACRO\n&NAME M &A\n&X(2) SETA -&A\n AGO .END\n.END MEND\n&S SETC 'B'\nTAG M 3\n", macro.Options{Trace: func(e macro.Event) {
		got = append(got, fmt.Sprintf("%d: %d %s %s %s", e.Origin.Source.Pos().Line(), e.Kind, e.Name, e.Label, e.Text))
	}})
	want := []string{"6: 3 &S  'B'", "7: 0 M TAG 3", "3: 3 &X(2)  -3", "4: 2 .END  ", "7: 1 M  "}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestBacktraceOfDeepRecursionIsShort(t *testing.T) {
	host := expand(" MACRO\n M &N\n&L SETA &N-1\n AIF (&N EQ 0).STOP\n M &L\n MEXIT\n.STOP MNOTE 8,'stop'\n MEND\n M 99\n", macro.Options{})
	const call = ", called from M, line 5"
	want := "in M, line 7" + strings.Repeat(call, 5) + ", called from 88 more" + strings.Repeat(call, 6)
	if diff := cmp.Diff(want, host.messages[0].Notes[0].Text); diff != "" {
		t.Error(diff)
	}
}

// FuzzExpand checks that any text ends, and that neither a listing nor a trace changes what it generates.
func FuzzExpand(f *testing.F) {
	f.Add(" MACRO\n&N M &A,&K=(1,2)\n LCLC &S(2)\n&S(1) SETC '&A'(1,K'&A).T'&K(1),(2)UPPER('a')\n DC &S(1)&SYSLIST(1,1)\n MEND\nL M (X,Y),K=3\n")
	f.Add(" GBLA &I\n.L ANOP\n&I SETA (&I+1 AND X'F' SLL 0)\n AIF (&I LT 3 AND NOT ('&I' EQ 'A')).L\n AGO (&I).L,.E\n.E DC &(I)\n")
	f.Add(" MACRO\n R\n&C AREAD\n AINSERT ' DC &C'(1,2),FRONT\n MNOTE 4,'&SYSNDX'\n MEND\n R\nCARD\nX OPSYN AIF\n X (L'Y EQ 1).E\nY DC F\n.E REPRO\nA\n")
	f.Fuzz(func(t *testing.T, source string) {
		plain := expand(source, macro.Options{})
		watched := expand(source, macro.Options{Listing: true, Trace: func(macro.Event) {}})
		if len(plain.messages)+len(watched.messages) == 0 {
			if diff := cmp.Diff(plain.statements, watched.statements); diff != "" {
				t.Error(diff)
			}
		}
	})
}

func BenchmarkLoopOfAMillionTurns(b *testing.B) {
	const source = " MACRO\n SPIN\n LCLA &I,&SUM\n ACTR 2000000\n.AGAIN ANOP\n&I SETA &I+1\n&SUM SETA &SUM+&I/1000\n" +
		" AIF (&I LT 1000000).AGAIN\n DC &SUM\n MEND\n SPIN\n"
	for b.Loop() {
		if got := expand(source, macro.Options{}).statements; len(got) != 1 || got[0] != "DC 499501000" {
			b.Fatal(got)
		}
	}
}

func BenchmarkExpansion(b *testing.B) {
	const calls = 10_000
	source := " MACRO\n&NAME ITEM &KEY,&FLAGS=(A,B),&SIZE=4\n GBLA &COUNT\n LCLC &LAST\n&COUNT SETA &COUNT+1\n" +
		"&LAST SETC '&FLAGS(N'&FLAGS)'\n AIF ('&KEY'(1,1) EQ '(').END\n&NAME DC CL&SIZE'&KEY&LAST&SYSNDX'\n.END MEND\n" +
		strings.Repeat(" ITEM NAME,SIZE=8\n", calls)
	for b.Loop() {
		if got := len(expand(source, macro.Options{}).statements); got != calls {
			b.Fatal(got)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*calls), "ns/call")
}
