// Package sink writes files that appear whole or not at all.
package sink

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"
)

// unfinished holds the temporary files that Abandon must remove. Its lock is
// held while one is created or renamed, so that none can slip past.
var unfinished struct {
	sync.Mutex
	paths map[string]bool
}

// Abandon removes every unfinished file, for a process that is about to exit.
// Any later attempt to create or finish one blocks.
func Abandon() {
	unfinished.Lock()
	for path := range unfinished.paths {
		_ = os.Remove(path) // nothing more can be done
	}
}

// NewScratch returns a temporary file that has no name, so that it cannot
// outlive the process.
func NewScratch() (*os.File, error) {
	unfinished.Lock()
	defer unfinished.Unlock()
	file, err := os.CreateTemp("", "gaussrule-")
	if err != nil {
		return nil, err
	}
	return file, os.Remove(file.Name())
}

// A Sink is where output goes. Call Commit on success, and Discard in any case.
type Sink struct {
	file      *os.File
	name      string // for messages
	target    string // what temporary becomes
	temporary string // empty where output is written directly
}

// Open returns a sink for path, or for standard output if path is "" or "-". A
// regular file is written under a temporary name beside it, while a device or a
// pipe is written directly.
func Open(path string) (*Sink, error) {
	info, err := os.Stat(path)
	if path == "" || path == "-" || err == nil && isStdout(info) {
		return &Sink{file: os.Stdout, name: "standard output"}, nil
	}
	s := &Sink{name: fmt.Sprintf("%q", path)}
	switch {
	case err == nil && (!info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/")):
		s.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	case err == nil:
		if err = unix.Access(path, unix.W_OK); err == nil {
			err = s.openTemporary(path)
		}
		if err == nil {
			_ = s.file.Chmod(info.Mode().Perm()) // some file systems have no modes
		}
	case errors.Is(err, fs.ErrNotExist):
		err = s.openTemporary(path)
	}
	if err != nil {
		return nil, s.explain(err)
	}
	return s, nil
}

func isStdout(info fs.FileInfo) bool {
	stdout, err := os.Stdout.Stat()
	return err == nil && os.SameFile(info, stdout)
}

func (s *Sink) openTemporary(path string) (err error) {
	// Replace the file that a link points to, not the link. Stat has ruled out loops.
	for {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, _ := filepath.Split(path); !filepath.IsAbs(link) {
			link = folder + link
		}
		path = link
	}
	folder, _ := filepath.Split(path)
	temporary := folder + ".gaussrule-" + rand.Text()[:12] + ".tmp"

	unfinished.Lock()
	defer unfinished.Unlock()
	if s.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	if unfinished.paths == nil {
		unfinished.paths = map[string]bool{}
	}
	s.target, s.temporary, unfinished.paths[temporary] = path, temporary, true
	return nil
}

// File returns the open file, to ask what kind it is.
func (s *Sink) File() *os.File { return s.file }

func (s *Sink) Write(data []byte) (int, error) {
	if len(data) == 0 {
		return 0, nil
	}
	n, err := s.file.Write(data)
	return n, s.explain(err)
}

// Commit makes the output appear under its name.
func (s *Sink) Commit() error {
	if s.temporary == "" {
		return nil
	}
	// Sync reports a full disk that delayed allocation has hidden so far.
	if err := s.file.Sync(); err != nil {
		return s.explain(err)
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if err := os.Rename(s.temporary, s.target); err != nil {
		return s.explain(err)
	}
	delete(unfinished.paths, s.temporary)
	return nil
}

// Discard closes the sink, and removes output that was not committed.
func (s *Sink) Discard() {
	if s.file != os.Stdout {
		_ = s.file.Close() // Commit has synced whatever matters
	}
	unfinished.Lock()
	defer unfinished.Unlock()
	if unfinished.paths[s.temporary] {
		_ = os.Remove(s.temporary) // the error that led here is the one to report
		delete(unfinished.paths, s.temporary)
	}
}

func (s *Sink) explain(err error) error {
	if err == nil {
		return nil
	}
	remedy := "give -o a file in a folder that exists and can be written"
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) || errors.Is(err, syscall.EFBIG) {
		remedy = "free some space, or write elsewhere with -o"
	}
	return fmt.Errorf("cannot write %s: %w; %s", s.name, Cause(err), remedy)
}

// Cause strips the operation and path from an error of the file system.
func Cause(err error) error {
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return errno
	}
	return err
}
