package main

import (
	"cmp"
	"strconv"
	"strings"

	"gaussrule/internal/numparse"
	"gaussrule/internal/table"
)

// span reads I:J among that many rows. A missing I is the start, and a missing J the end.
func (s setting) span(rows int64) (*table.Span, error) {
	if !s.given() {
		return nil, nil
	}
	from, to, found := strings.Cut(s.text, ":")
	first, errFirst := numparse.Count(cmp.Or(from, "0"), 0, rows)
	end, errEnd := numparse.Count(cmp.Or(to, strconv.FormatInt(rows, 10)), 0, rows)
	if !found || errFirst != nil || errEnd != nil || first >= end {
		return nil, s.errorf("give I:J with 0 <= I < J <= %d", rows)
	}
	return &table.Span{First: first, End: end}, nil
}
