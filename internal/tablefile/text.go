package tablefile

import (
	"slices"
	"strings"
	"unicode"
)

const maxWidth = 8

// A textReader sorts records into rows, and titles or notes around them.
type textReader struct {
	*Table
	titles  map[string]bool // the records before the first row, which may repeat
	header  []string        // the fields of the last of those
	skipped int
	// interruption is a record after the rows so far. It is a footnote if no row
	// follows, and otherwise a row that cannot be read.
	interruption error
}

func (t *Table) readText(text string) error {
	t.readClaims(text)
	decimalCommas := usesDecimalCommas(text)
	if decimalCommas {
		t.note("commas are decimal points")
	}
	r := &textReader{Table: t, titles: map[string]bool{}}
	var fields []string
	var cells []cell
	var damaged []record // before the first row, where the width is not yet known
	for rec := range records(text) {
		if fields = appendFields(fields[:0], rec.text, decimalCommas); len(fields) == 0 {
			continue
		}
		var stray string
		var err error
		switch cells, stray = appendCells(cells[:0], fields); {
		case stray == "" && !r.isPreamble(cells):
			err = r.addRow(rec.line, cells)
		case t.Rows() == 0:
			if r.skipTitle(fields); stray != "" && looksLikeRow(fields) {
				damaged = append(damaged, rec)
			}
		default:
			err = r.skipNote(rec.line, fields, stray)
		}
		if err != nil {
			return err
		}
	}
	for _, rec := range damaged {
		if fields = appendFields(fields[:0], rec.text, decimalCommas); t.Rows() == 0 || r.isRowSized(fields) {
			_, stray := appendCells(nil, fields)
			return notANumber(rec.line, stray)
		}
	}
	if t.Rows() > 0 {
		t.foldRadii(r.header)
	}
	if r.skipped > 0 {
		t.note("lines of titles, headers or notes that are not rows: %d", r.skipped)
	}
	return nil
}

func notANumber(line int, field string) error {
	return errorAt(line, "%s is not a finite number; correct it, or start the line with #", excerpt(field))
}

// isPreamble spots a count of points before the first row.
func (r *textReader) isPreamble(cells []cell) bool {
	return r.Rows() == 0 && len(cells) == 1 && strings.Trim(cells[0].text, "0123456789") == ""
}

func (r *textReader) addRow(line int, cells []cell) error {
	if r.interruption != nil {
		return r.interruption
	}
	if r.Rows() == 1 && r.isLabelRow() {
		r.Lines, r.texts, r.skipped = nil, nil, r.skipped+1
	}
	if r.Rows() == 0 {
		r.Width = len(cells)
	}
	if len(cells) != r.Width {
		return errorAt(line, "%d numbers, but line %d has %d; give every row the same columns and one kind of decimal point", len(cells), r.Lines[0], r.Width)
	}
	if r.Width > maxWidth {
		return errorAt(line, "%d numbers in one row; put each node and its weight on a line of their own", r.Width)
	}
	r.appendRow(line, cells)
	return nil
}

// isLabelRow reports whether the only row so far is 0, 1, …, as a data frame labels its columns.
func (r *textReader) isLabelRow() bool {
	return r.radii == nil && r.Width > 1 && slices.Equal(r.texts, []string{"0", "1", "2", "3"}[:min(r.Width, 4)])
}

func (r *textReader) skipTitle(fields []string) {
	r.header, r.titles[strings.Join(fields, " ")] = slices.Clone(fields), true
	r.skipped++
}

// skipNote deals with a record that follows a row but is none.
func (r *textReader) skipNote(line int, fields []string, stray string) error {
	joined := strings.Join(fields, " ")
	r.skipped++
	switch {
	case r.titles[joined]:
	case looksLikeRow(fields) && r.isRowSized(fields):
		return notANumber(line, stray)
	case r.interruption == nil && strings.ContainsAny(joined, "0123456789"):
		r.interruption = notANumber(line, stray)
	}
	return nil
}

func (r *textReader) isRowSized(fields []string) bool {
	_, startsWithNumber := Parse(fields[0])
	return len(fields) == r.Width || startsWithNumber && len(fields) > r.Width
}

// looksLikeRow tells a damaged row from a title or a note: it has no word first,
// and it has a fraction or a failed result.
func looksLikeRow(fields []string) bool {
	isFailure := func(field string) bool {
		word := strings.ToLower(strings.TrimLeft(field, "+-"))
		return word == "nan" || word == "inf" || word == "infinity" || isSheetError(field) || strings.HasPrefix(field, "****")
	}
	isFraction := func(field string) bool {
		point := strings.IndexByte(field, '.')
		return point >= 0 && point+1 < len(field) && isDigit(field[point+1]) && strings.Count(field, ".") == 1
	}
	isWord := strings.IndexFunc(fields[0], unicode.IsLetter) == 0 && !isFailure(fields[0]) && !isFraction(fields[0])
	return !isWord && (slices.ContainsFunc(fields, isFraction) || slices.ContainsFunc(fields, isFailure))
}

// usesDecimalCommas reports whether more records make a row of several numbers with
// a comma inside one than make a row with a decimal point.
func usesDecimalCommas(text string) bool {
	const enough = 200
	commas, points := 0, 0
	for rec := range records(text) {
		hasPoint := strings.Contains(rec.text, ".")
		cells, stray := appendCells(nil, appendFields(nil, rec.text, !hasPoint))
		switch {
		case stray != "" || len(cells) < 2:
		case hasPoint:
			points++
		case slices.ContainsFunc(cells, func(c cell) bool { return strings.Contains(c.text, ".") }):
			commas++
		}
		if commas+points == enough {
			break
		}
	}
	return commas > points
}

// readClaims finds the command that gen writes into its opening comments.
func (t *Table) readClaims(text string) {
	for line := range strings.Lines(text[:min(len(text), 1<<18)]) {
		words := strings.Fields(line)
		if len(words) < 4 || words[0] != "#" && words[0] != "//" || words[1] != "gaussrule" || words[2] != "gen" {
			continue
		}
		longNames := map[string]string{"r": "rule", "n": "points", "d": "digits", "p": "prec", "t": "type"}
		for words = words[3:]; len(words) > 0; words = words[1:] {
			name := strings.TrimLeft(words[0], "-")
			if long, found := longNames[name]; found {
				name = long
			}
			if t.Claims[name] = "true"; len(words) > 1 && !isFlag(words[1]) {
				t.Claims[name], words = words[1], words[1:]
			}
		}
		return
	}
}

func isFlag(word string) bool {
	return len(word) > 1 && word[0] == '-' && !isDigit(word[1]) && word[1] != '.'
}
