package cards

import (
	"encoding/binary"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
	"unsafe"

	"asm360/machine/ebcdic"
)

const (
	cardLength    = 80
	byteOrderMark = '\uFEFF'
	nextLine      = '\u0085' // EBCDIC's NL
)

// Decode reads UTF-8, UTF-16, Latin-1, Windows-1252 or EBCDIC, with any line ends or as
// 80-byte records. It never fails: a byte that fits no encoding is taken as Latin-1.
// The file may share data's memory, so data must not change afterwards.
func Decode(name string, data []byte) *File {
	file := &File{Name: name}
	text := strings.TrimPrefix(unsafe.String(unsafe.SliceData(data), len(data)), string(byteOrderMark))
	var foreign []rune
	if order := utf16Order(text); order != nil {
		text, foreign = file.narrow(decodeUTF16([]byte(text), order), true)
	} else if !isASCII(text) {
		text, foreign = file.decodeBytes(text)
	}
	file.Text = splitLines(text)
	if len(foreign) > 0 {
		file.foreign = make(map[int32]rune, len(foreign))
		for at := 0; at < len(file.Text) && len(file.foreign) < len(foreign); at++ {
			if file.Text[at] == foreignCode {
				file.foreign[int32(at)] = foreign[len(file.foreign)]
			}
		}
	}
	return file
}

// narrow returns one byte for each character, and in order those that became foreignCode.
// A byte that is not UTF-8 is Windows-1252.
func (f *File) narrow(wide string, isUTF8 bool) (string, []rune) {
	var text strings.Builder
	text.Grow(len(wide))
	var foreign []rune
	for {
		plain := asciiLength(wide)
		text.WriteString(wide[:plain])
		if wide = wide[plain:]; wide == "" {
			break
		}
		r, size := utf8.DecodeRuneInString(wide)
		if size == 1 || !isUTF8 {
			r, size = fromWindows1252(wide[0]), 1
		}
		wide = wide[size:]
		// Files that were joined have a mark at the start of each part.
		if r == byteOrderMark {
			continue
		}
		code := codeOf(r)
		if r <= 0xFF && isSpare(code) {
			f.hasControls = true
		}
		if code == foreignCode {
			foreign = append(foreign, r)
		}
		text.WriteByte(code)
	}
	if len(foreign) > 0 && foreign[0] > 0xFF {
		f.hasControls = false
	}
	return text.String(), foreign
}

// windows1252 has the codes from X'80' on that differ from Latin-1's. Five of them have no character.
var windows1252 = [...]rune{
	'€', '\uFFFD', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\uFFFD', 'Ž', '\uFFFD',
	'\uFFFD', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\uFFFD', 'ž', 'Ÿ',
}

func fromWindows1252(code byte) rune {
	if place := int(code - 0x80); place < len(windows1252) {
		return windows1252[place]
	}
	return rune(code)
}

// utf16Order returns the byte order of UTF-16 text, known by its mark or by a zero in every other byte.
func utf16Order(text string) binary.ByteOrder {
	switch {
	case strings.HasPrefix(text, "\xFF\xFE"):
		return binary.LittleEndian
	case strings.HasPrefix(text, "\xFE\xFF"):
		return binary.BigEndian
	}
	sample := text[:min(len(text), 160)]
	var zeros [2]int
	for i := range len(sample) {
		if sample[i] == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1]*4 > len(sample) && zeros[0]*16 <= len(sample):
		return binary.LittleEndian
	case zeros[0]*4 > len(sample) && zeros[1]*16 <= len(sample):
		return binary.BigEndian
	}
	return nil
}

func decodeUTF16(data []byte, order binary.ByteOrder) string {
	units := make([]uint16, len(data)/2)
	for i := range units {
		units[i] = order.Uint16(data[2*i:])
	}
	return string(utf16.Decode(units))
}

// decodeBytes decodes text that is neither ASCII nor UTF-16.
func (f *File) decodeBytes(text string) (string, []rune) {
	valid, stray := countUTF8(text)
	if stray == 0 {
		return f.narrow(text, true)
	}
	var counts [256]int
	for i := range len(text) {
		counts[text[i]]++
	}
	switch {
	case looksLikeEBCDIC(&counts, len(text)):
		text = decodeEBCDIC(text, &counts)
	case valid >= stray || isWindows1252(&counts):
		return f.narrow(text, valid >= stray)
	}
	f.hasControls = IndexSpare(text) >= 0
	return text, nil
}

// countUTF8 counts the well-formed characters beyond ASCII, and the bytes that are part of none.
func countUTF8(text string) (valid, stray int) {
	for text = text[asciiLength(text):]; text != ""; text = text[asciiLength(text):] {
		_, size := utf8.DecodeRuneInString(text)
		if text = text[size:]; size > 1 {
			valid++
		} else {
			stray++
		}
	}
	return valid, stray
}

func total(counts []int) int {
	sum := 0
	for _, count := range counts {
		sum += count
	}
	return sum
}

// isWindows1252 tells its punctuation from Latin-1's control characters, which come with other control characters.
func isWindows1252(counts *[256]int) bool {
	return total(counts[0x80:0xA0]) > 0 && total(counts[0x01:0x09])+total(counts[0x0E:0x1A]) == 0
}

func looksLikeEBCDIC(counts *[256]int, length int) bool {
	asASCII := counts[' '] + counts['\n'] + total(counts['0':'9'+1])
	asEBCDIC := counts[ebcdic.Blank] + counts[0x15] + counts[0x25] + total(counts[0xF0:0xFA])
	return asEBCDIC > asASCII && 2*(counts[ebcdic.Blank]+counts[0x15]+counts[0x25]+total(counts[0x80:])) > length
}

// decodeEBCDIC returns Latin-1 lines. A transfer may have left an ASCII LF or Ctrl-Z in the text.
func decodeEBCDIC(text string, counts *[256]int) string {
	text = strings.TrimRight(text, "\x1A")
	ends := counts[0x15] + counts[0x25] + counts['\r'] + counts['\n']
	if body := strings.TrimRight(text, "\r\n\x15\x25"); len(body)%cardLength == 0 && len(text)-len(body) == ends {
		text, ends = body, 0
	}
	// In fixed records the codes of line ends are data, and far fewer than lines would need.
	fixed := ends == 0 || len(text)%cardLength == 0 && (ends+1)*(cardLength+2) <= len(text)
	latin1 := make([]byte, 0, len(text)+len(text)/cardLength+1)
	for at := range len(text) {
		c := ebcdic.Decode(text[at])
		switch {
		case fixed && c == '\n':
			c = foreignCode
		case !fixed && (c == nextLine || text[at] == '\n'):
			c = '\n'
		}
		latin1 = append(latin1, c)
		if fixed && at%cardLength == cardLength-1 {
			latin1 = append(latin1, '\n')
		}
	}
	return string(latin1)
}
