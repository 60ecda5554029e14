package reader

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"ringroad/internal/charset"
)

// The encodings.
const (
	utf8Text    = "UTF-8"
	littleEnd   = "UTF-16"
	bigEnd      = "UTF-16BE"
	westernText = "Windows-1252"
)

// A file is read in pieces of this size, and no line may be longer.
const piece = 1 << 20

// otherFormats are told by their first bytes.
var otherFormats = [][2]string{
	{"PK\x03\x04", "it is a workbook or a zip archive. Save the sheet as CSV, or unpack it"},
	{"\xd0\xcf\x11\xe0", "it is a workbook. Save the sheet as CSV"},
	{"\x1f\x8b", "it is packed with gzip. Unpack it first"},
	{"MATLAB ", "it is a MATLAB file. Write its table as CSV"},
	{"\xff\xfe\x00\x00", "it is in UTF-32. Save it as UTF-8"},
}

// decode returns the file as UTF-8, without a byte-order mark.
func (r *reading) decode(file io.Reader) (*bufio.Reader, error) {
	text := bufio.NewReaderSize(file, piece)
	head, err := peek(text)
	if err != nil {
		return nil, err
	}
	for _, format := range otherFormats {
		if bytes.HasPrefix(head, []byte(format[0])) {
			return nil, errors.New(format[1])
		}
	}
	encoding, err := r.choose("encoding", []string{utf8Text, littleEnd, bigEnd, westernText}, guessEncoding(head), "")
	if err != nil {
		return nil, err
	}
	if encoding != utf8Text {
		text = bufio.NewReaderSize(&transcoder{from: text, encoding: encoding}, piece)
	}
	if head, err = peek(text); err != nil {
		return nil, err
	}
	content := bytes.TrimLeft(head, "\ufeff")
	switch {
	case len(bytes.TrimSpace(content)) == 0:
		return nil, errors.New("it is empty")
	case bytes.IndexByte(bytes.TrimRight(content, "\x00"), 0) >= 0:
		return nil, errors.New("it is not text. Save it as CSV")
	}
	_, err = text.Discard(len(head) - len(content))
	return text, err
}

func peek(text *bufio.Reader) ([]byte, error) {
	head, err := text.Peek(piece / 4)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

// guessEncoding goes by a byte-order mark, or else by the zero bytes that digits have in UTF-16.
func guessEncoding(head []byte) string {
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	wholeLines := head[:bytes.LastIndexAny(head, "\r\n")+1]
	switch {
	case bytes.HasPrefix(head, []byte{0xff, 0xfe}), zeros[1] > len(head)/4:
		return littleEnd
	case bytes.HasPrefix(head, []byte{0xfe, 0xff}), zeros[0] > len(head)/4:
		return bigEnd
	case utf8.Valid(wholeLines), zeros[0]+zeros[1] > 0: // no text has zeros, which is noticed later
		return utf8Text
	default:
		return westernText
	}
}

// transcoder turns another encoding into UTF-8, a piece at a time.
type transcoder struct {
	from     *bufio.Reader
	encoding string
	ready    []byte
}

func (t *transcoder) Read(to []byte) (int, error) {
	for len(t.ready) == 0 {
		data, err := peek(t.from)
		if err != nil {
			return 0, err
		}
		if len(data) == 0 {
			return 0, io.EOF
		}
		if t.encoding == westernText {
			t.ready, _ = charset.FromWindows1252(data)
		} else {
			data = wholeLetters(data, t.encoding == bigEnd)
			t.ready = charset.FromUTF16(data, t.encoding == bigEnd)
		}
		if _, err := t.from.Discard(len(data)); err != nil {
			return 0, err
		}
	}
	n := copy(to, t.ready)
	t.ready = t.ready[n:]
	return n, nil
}

// wholeLetters leaves the first half of a surrogate pair for the next piece.
func wholeLetters(data []byte, bigEndian bool) []byte {
	high := len(data) - 1
	if bigEndian {
		high--
	}
	if len(data) > 2 && data[high]&0xfc == 0xd8 {
		return data[:len(data)-2]
	}
	return data
}
