package sheet

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Text decodes a file in UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark,
// and ends every line with LF. A stray byte in UTF-8 is read as Windows-1252, and harms no other.
func Text(file string, data []byte) (string, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return "", &Error{file, 1, "this is an archive, or an old or encrypted workbook; save it as CSV or plain text"}
	}
	if from := wideEncoding(data); from != nil {
		data, _ = from.NewDecoder().Bytes(data) // A decoder replaces what it cannot read.
	} else if IsLegacy(data) {
		data = mend(data)
	}
	// Old DOS programs end a file with Ctrl-Z.
	text := strings.TrimSuffix(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	if strings.ContainsRune(text, '\r') {
		text = lineEnds.Replace(text)
	}
	if before, after, found := strings.Cut(text, "\x00"); found && strings.Contains(after, "\x00") {
		return "", &Error{file, 1 + strings.Count(before, "\n"), "this is not text in UTF-8, UTF-16 or Windows-1252"}
	}
	return text, nil
}

// wideEncoding returns nil unless data is in UTF-16.
func wideEncoding(data []byte) encoding.Encoding {
	switch wide := len(data)%2 == 0 && bytes.Count(data[:min(len(data), 256)], []byte{0}) > 1; {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), wide && data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), wide && data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// mend reads as Windows-1252 the bytes that are no UTF-8. If nearly all letters beyond ASCII
// are such, the rest only look like UTF-8 by chance.
func mend(data []byte) []byte {
	mended, sound, stray := make([]byte, 0, len(data)+16), 0, 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			r, stray = charmap.Windows1252.DecodeByte(rest[0]), stray+1
		} else if size > 1 {
			sound++
		}
		mended, rest = utf8.AppendRune(mended, r), rest[size:]
	}
	if stray > 4*sound && !bytes.HasPrefix(data, []byte("\ufeff")) {
		mended, _ = charmap.Windows1252.NewDecoder().Bytes(data)
	}
	return mended
}

// IsLegacy reports whether [Text] takes any of data for Windows-1252, which is a guess: a file
// does not say which code page it is in.
func IsLegacy(data []byte) bool { return wideEncoding(data) == nil && !utf8.Valid(data) }
