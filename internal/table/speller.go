package table

import (
	"fmt"
	"math/big"
	"slices"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
	"gaussrule/internal/output"
)

// A spelledBlock holds the bytes of a block and of its mirror image, both in
// ascending order of node.
type spelledBlock struct {
	rows, mirror []byte
}

// A speller rounds and encodes rows. It holds the working storage of one goroutine.
type speller struct {
	*Table
	rounders []*output.Rounder // one a column, so that each keeps its power of ten
	numbers  []output.Number
	images   []byte // mirror images in the order computed, which is descending
	starts   []int  // where each begins in images
}

func newSpeller(t *Table) *speller {
	s := &speller{Table: t, numbers: make([]output.Number, len(t.layout.Columns))}
	for range s.numbers {
		s.rounders = append(s.rounders, output.NewRounder(t.Precision))
	}
	return s
}

// earlyBytes is how much is gathered before an early write. Small buffers stay
// in the cache, and fresh pages of memory are slow to come by.
const earlyBytes = 32 << 10

// spell runs block and spells its rows into out. If writeEarly is not nil, it
// hands over the rows so far whenever there are enough.
func (s *speller) spell(out *spelledBlock, block nodes.Block, mirror bool, writeEarly func(*spelledBlock) error) error {
	rowBytes := len(s.numbers) * (s.Precision.SignificantBits()/3 + 64)
	room := int(block.End-block.First) * rowBytes
	if writeEarly != nil {
		room = min(room, earlyBytes+rowBytes)
	}
	out.rows, s.images, s.starts = slices.Grow(out.rows[:0], room), slices.Grow(s.images[:0], room), s.starts[:0]
	defer s.finish(out)
	return block.Run(func(index int64, row *nodes.Row) error {
		for column := range s.numbers {
			if err := s.round(index, column, row.Column(column)); err != nil {
				return err
			}
		}
		out.rows = s.encoder.AppendRow(out.rows, index-s.first, s.numbers)
		s.done.Add(1)
		if image := s.Rule.Points - 1 - index; mirror && index < image && image < s.end {
			s.numbers[0].Negate()
			s.starts = append(s.starts, len(s.images))
			s.images = s.encoder.AppendRow(s.images, image-s.first, s.numbers)
			s.done.Add(1)
		}
		if writeEarly == nil || len(out.rows) < earlyBytes {
			return nil
		}
		s.finish(out)
		err := writeEarly(out)
		out.rows = out.rows[:0]
		return err
	})
}

// finish moves the mirror images into out, in ascending order.
func (s *speller) finish(out *spelledBlock) {
	out.mirror = slices.Grow(out.mirror[:0], len(s.images))
	for _, start := range slices.Backward(s.starts) {
		out.mirror, s.images = append(out.mirror, s.images[start:]...), s.images[:start]
	}
	s.starts = s.starts[:0]
}

// round sets s.numbers[column] to the correct rounding of the entry that x encloses.
func (s *speller) round(index int64, column int, x *ball.Ball) error {
	rounder, number := s.rounders[column], &s.numbers[column]
	verdict := rounder.Round(number, x)
	if verdict == output.Undecided {
		s.retries.Add(1)
		var err error
		if verdict, err = rounder.Settle(number, entry{s.Table, index, column}); err != nil {
			return err
		}
	}
	switch name := s.layout.Columns[column]; verdict {
	case output.Underflowed:
		s.underflowed.Store(true)
	case output.Overflowed:
		return fmt.Errorf("the %s of row %d overflows %s; use -d for decimal digits", name, index, s.Precision.Type.Name)
	case output.Undecided:
		return fmt.Errorf("could not prove how the %s of row %d rounds, after %d retries; try another precision", name, index, output.MaxRetries)
	case output.Rounded:
	}
	return nil
}

// An entry is one number of the table, as an output.Quantity.
type entry struct {
	table  *Table
	index  int64
	column int
}

func (e entry) Enclose(extraBits int) (*ball.Ball, error) {
	options := e.table.options
	options.Prec += extraBits
	row, err := nodes.Single(e.table.Rule, e.index, options)
	if err != nil {
		return nil, err
	}
	return row.Column(e.column), nil
}

func (e entry) Equals(t *big.Rat) bool { return e.table.Rule.Equals(e.index, e.column, t) }
