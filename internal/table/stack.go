package table

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"slices"

	"gaussrule/internal/sink"
)

// maxUnspilledBytes is how much a stack holds in memory when it has nowhere to spill.
const maxUnspilledBytes = 64 << 20

// A stack returns chunks of bytes last in, first out. The first limit bytes stay
// in memory, and the rest spill to a temporary file.
type stack struct {
	limit   int
	kept    [][]byte
	size    int
	file    *os.File
	noFile  error // why file could not be made
	lengths []int // of the chunks in file
	offset  int64 // where file ends
}

func (s *stack) push(chunk []byte) error {
	s.size += len(chunk)
	if s.size > s.limit && s.file == nil && s.noFile == nil {
		s.file, s.noFile = sink.NewScratch()
	}
	if s.file == nil {
		if s.size > maxUnspilledBytes {
			return spillError(s.noFile)
		}
		s.kept = append(s.kept, bytes.Clone(chunk))
		return nil
	}
	if _, err := s.file.Write(chunk); err != nil {
		return spillError(err)
	}
	s.lengths, s.offset = append(s.lengths, len(chunk)), s.offset+int64(len(chunk))
	return nil
}

// drain writes every chunk to w, the newest first.
func (s *stack) drain(w io.Writer) error {
	var chunk []byte
	for _, length := range slices.Backward(s.lengths) {
		chunk, s.offset = slices.Grow(chunk[:0], length)[:length], s.offset-int64(length)
		if _, err := s.file.ReadAt(chunk, s.offset); err != nil {
			return spillError(err)
		}
		if _, err := w.Write(chunk); err != nil {
			return err
		}
	}
	for _, chunk := range slices.Backward(s.kept) {
		if _, err := w.Write(chunk); err != nil {
			return err
		}
	}
	return nil
}

func (s *stack) close() {
	if s.file != nil {
		_ = s.file.Close() // its contents are no longer needed
	}
}

func spillError(err error) error {
	return fmt.Errorf("cannot keep half of the table in a temporary file: %w; set TMPDIR to a folder with room", sink.Cause(err))
}
