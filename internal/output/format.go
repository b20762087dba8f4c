package output

import (
	"path/filepath"
	"slices"
	"strings"
)

// A Layout is everything about a table except its numbers.
type Layout struct {
	Title     string // such as "Gauss-Legendre rule"
	Command   string // the request, spelled as a command
	Rule      string
	Points    int64 // of the whole rule
	Rows      int64 // in the table
	Columns   []string
	Precision Precision
}

// comments returns the lines that say what the table is.
func (l *Layout) comments() []string {
	return []string{l.Title, l.Command, l.Precision.promise()}
}

// keys returns the names of the fields of a row, radii included.
func (l *Layout) keys() []string {
	var keys []string
	for _, column := range l.Columns {
		keys = append(keys, column)
		if l.Precision.Ball {
			keys = append(keys, column+"_radius")
		}
	}
	return keys
}

// An Encoder spells one table. A row's bytes depend on that row alone, so rows
// can be spelled in any order and on any goroutine.
type Encoder interface {
	Header() []byte
	// AppendRow appends row number index of the table.
	AppendRow(dst []byte, index int64, row []Number) []byte
	Footer() []byte
}

// A Format is a kind of file.
type Format struct {
	Name       string
	Extensions []string
	NewEncoder func(*Layout) Encoder
	// Accepts, if not nil, says why the format cannot hold a precision.
	Accepts func(Precision) error
	Binary  bool // not for a terminal
}

// Formats lists every format; the first is the default.
var Formats = []*Format{
	{Name: "text", Extensions: []string{".txt"}, NewEncoder: newText},
	{Name: "csv", Extensions: []string{".csv"}, NewEncoder: newCSV},
	{Name: "json", Extensions: []string{".json"}, NewEncoder: newJSON},
	{Name: "npy", Extensions: []string{".npy"}, NewEncoder: newNpy, Accepts: npyAccepts, Binary: true},
}

// FormatOfFile returns the format that the extension of path implies, or nil.
func FormatOfFile(path string) *Format {
	for _, format := range Formats {
		if slices.Contains(format.Extensions, strings.ToLower(filepath.Ext(path))) {
			return format
		}
	}
	return nil
}

// prefixLines returns the lines, each behind prefix and ended by a newline.
func prefixLines(prefix string, lines []string) string {
	return prefix + strings.Join(lines, "\n"+prefix) + "\n"
}
