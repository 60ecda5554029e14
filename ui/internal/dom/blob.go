//go:build js

package dom

import (
	"errors"
	"io"
	"syscall/js"
)

// Blob is a file's content, which stays with the browser. Only a worker can read it.
type Blob struct{ js.Value }

// Size returns the number of its bytes.
func (b Blob) Size() int64 { return int64(b.Get("size").Float()) }

// ReadAt implements [io.ReaderAt].
func (b Blob) ReadAt(to []byte, offset int64) (n int, err error) {
	read := Attempt(func() {
		part := b.Call("slice", offset, offset+int64(len(to)))
		buffer := Window.Get("FileReaderSync").New().Call("readAsArrayBuffer", part)
		n = js.CopyBytesToGo(to, Window.Get("Uint8Array").New(buffer))
	})
	switch {
	case !read:
		return 0, errors.New("the browser cannot open it. It may be a folder, or have changed since it was chosen")
	case n < len(to):
		return n, io.EOF
	}
	return n, nil
}
