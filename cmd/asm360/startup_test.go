package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

func TestNoCommandLinksTheCLibrary(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", "{{if .CgoFiles}}{{.ImportPath}}{{end}}", "../...")
	list.Env = append(os.Environ(), "CGO_ENABLED=1")
	if packages, err := list.Output(); err != nil || len(packages) > 0 {
		t.Errorf("packages that use cgo: %q, error: %v", packages, err)
	}
}

// BenchmarkStartUp runs the *1 example as a process, in turns with an empty Go program.
func BenchmarkStartUp(b *testing.B) {
	run := func(name string, args ...string) time.Duration {
		began := time.Now()
		if err := exec.Command(name, args...).Run(); err != nil {
			b.Fatalf("%s %q: %v", name, args, err)
		}
		return time.Since(began)
	}
	dir := b.TempDir()
	asm360, empty, source := filepath.Join(dir, "asm360.exe"), filepath.Join(dir, "empty.exe"), filepath.Join(dir, "empty.go")
	if err := os.WriteFile(source, []byte("package main\n\nfunc main() {}\n"), 0o666); err != nil {
		b.Fatal(err)
	}
	run("go", "build", "-o", asm360, ".")
	run("go", "build", "-o", empty, source)
	var own, least time.Duration
	for b.Loop() {
		own += run(asm360, "../../star1/examples/last.asm")
		least += run(empty)
	}
	b.ReportMetric(float64(own)/float64(b.N), "ns/op")
	b.ReportMetric(float64(own)/float64(least), "x-empty")
}
