package pages

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// isAdvised reports whether the mapping that holds an address has the huge-page flag.
func isAdvised(t *testing.T, address uintptr) bool {
	t.Helper()
	mappings, err := os.ReadFile("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	holds := false
	for line := range strings.Lines(string(mappings)) {
		var first, last uintptr
		if _, err := fmt.Sscanf(line, "%x-%x ", &first, &last); err == nil {
			holds = first <= address && address < last
		} else if holds && strings.HasPrefix(line, "VmFlags:") {
			return strings.Contains(line, " hg")
		}
	}
	return false
}

// A failure here costs only speed. It means that the Go runtime now maps its heap or frees its stacks otherwise.
func TestTheHeapIsAdvised(t *testing.T) {
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err != nil {
		t.Skip("the kernel has no huge pages")
	}
	if !isAdvised(t, start) {
		t.Error("the first huge page is not advised")
	}
	Expect(20 << 20)
	if !isAdvised(t, start+20<<20) {
		t.Error("the expected heap is not advised")
	}
}
