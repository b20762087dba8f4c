package main

import (
	"cmp"
	"strconv"
	"strings"

	"gaussrule/internal/numparse"
	"gaussrule/internal/rule"
	"gaussrule/internal/table"
)

// selection reads --half and --range for a rule.
func (s *settings) selection(r *rule.Rule) (rows rule.Selection, err error) {
	half := s.get("half")
	if rows.Half, err = half.enabled(); err != nil {
		return rows, err
	}
	if rows.Half && !r.Symmetric() {
		if err = half.inapplicable("needs a symmetric rule; leave it out, or use --range"); err != nil {
			return rows, err
		}
		rows.Half = false
	}
	first, end := rows.Bounds(r.Points)
	rows.Range, err = s.get("range").span(end - first)
	return rows, err
}

// span reads I:J among that many rows. A missing I is the start, and a missing J the end.
func (s setting) span(rows int64) (*[2]int64, error) {
	if !s.given() {
		return nil, nil
	}
	from, to, found := strings.Cut(s.text, ":")
	first, errFirst := numparse.Count(cmp.Or(from, "0"), 0, rows)
	end, errEnd := numparse.Count(cmp.Or(to, strconv.FormatInt(rows, 10)), 0, rows)
	if !found || errFirst != nil || errEnd != nil || first >= end {
		return nil, s.errorf("give I:J with 0 <= I < J <= %d", rows)
	}
	return &[2]int64{first, end}, nil
}

func (s setting) shard() (table.Shard, error) {
	if !s.given() {
		return table.Shard{}, nil
	}
	piece, pieces, _ := strings.Cut(s.text, "/")
	count, errCount := numparse.Count(pieces, 1, rule.MaxPoints)
	number, errNumber := numparse.Count(piece, 1, count)
	if errCount != nil || errNumber != nil {
		return table.Shard{}, s.errorf("give I/N with 1 <= I <= N <= %d", rule.MaxPoints)
	}
	return table.Shard{Number: number, Count: count}, nil
}
