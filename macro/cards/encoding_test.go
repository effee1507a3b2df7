package cards

import (
	"testing"

	"golang.org/x/text/encoding/charmap"
)

func TestWindows1252(t *testing.T) {
	for code := range 256 {
		if got, want := fromWindows1252(byte(code)), charmap.Windows1252.DecodeByte(byte(code)); got != want {
			t.Errorf("%02X is %U, want %U", code, got, want)
		}
	}
}
