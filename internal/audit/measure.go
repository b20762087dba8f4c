package audit

// Choosing how to grade a table: as decimals, or as the floats that they spell.

import (
	"fmt"
	"math/big"
	"slices"

	"gaussrule/internal/ball"
	"gaussrule/internal/output"
	"gaussrule/internal/tablefile"
)

// A measure is a way to grade entries. A ball is always graded as a ball.
type measure struct {
	floatType *output.FloatType // nil for decimals
	tolerance *big.Rat
	lengths   *lengths
	note      string
}

// maxSpelledDigits is the longest decimal that passes for a rounded spelling of a
// float. Anything longer claims digits that no float has, unless it is the float's
// exact value.
const maxSpelledDigits = 45

// measures returns the measure to report, and perhaps a second by which a table
// may pass when its spelling does not show what it is.
func (a *Audit) measures(columns []int) []measure {
	lengths := a.measureLengths(columns)
	decimals := measure{tolerance: big.NewRat(1, 1), lengths: lengths}
	floats := measure{floatType: a.Type, tolerance: new(big.Rat), lengths: lengths}
	if a.Tolerance != nil {
		decimals.tolerance, floats.tolerance = a.Tolerance, a.Tolerance
	}
	if a.Type != nil {
		return []measure{floats}
	}
	if a.Decimal || a.table.HasBalls() {
		return []measure{decimals}
	}
	for _, t := range output.FloatTypes {
		// Every short decimal is the spelling of some float, so that would show nothing.
		if lengths.longest < t.Digits-2 && !lengths.anyBinary || !a.allSpell(t, columns) {
			continue
		}
		floats.floatType, floats.note = t, fmt.Sprintf("the entries are %s values, since every one is a spelling of one", t.Name)
		if lengths.longest < t.Digits && !lengths.anyBinary {
			return []measure{decimals, floats}
		}
		if lengths.longest > t.Digits || lengths.anyBinary {
			return []measure{floats}
		}
		// In a tiny table, right decimals can all be spellings by chance.
		decimals.tolerance = big.NewRat(1, 2)
		return []measure{floats, decimals}
	}
	if lengths.anyBinary {
		floats.floatType, floats.note = output.Float128, "the entries are float128 values, since they are hexadecimal and fit no shorter type"
		return []measure{floats}
	}
	return []measure{decimals}
}

// allSpell reports whether every entry is a value of t, exactly or rounded to the
// entry's last digit.
func (a *Audit) allSpell(t *output.FloatType, columns []int) bool {
	reader := newFloatReader(t)
	var value, digits ball.Ball
	for row := range a.table.Rows() {
		for _, column := range columns {
			entry := a.table.Entry(row, column)
			if !reader.read(&value, &entry) {
				return false
			}
			if entry.Binary || entry.IsZero() {
				if !value.Sub(&value, entry.Ball(&digits, 0), 64).IsZero() {
					return false
				}
				continue
			}
			value.ScaleDecimal(&value, -entry.Place, 4*entry.Digits()+64)
			miss := value.Sub(&value, digits.SetInt(entry.Integer(new(big.Int))), 64).Lower()
			if ball.Pow2(-1).Less(miss) || entry.Digits() > maxSpelledDigits && !miss.IsZero() {
				return false
			}
		}
	}
	return true
}

// A floatReader reads entries back as a compiler would.
type floatReader struct {
	rounder *output.Rounder
	number  output.Number
	bits    int
}

func newFloatReader(t *output.FloatType) *floatReader {
	return &floatReader{rounder: output.NewRounder(output.Precision{Type: t}), bits: t.Bits}
}

// read sets z to the nearest value of the type, and reports whether there is one.
func (r *floatReader) read(z *ball.Ball, entry *tablefile.Literal) bool {
	verdict := r.rounder.Round(&r.number, entry.Ball(z, r.bits+64))
	if verdict == output.Undecided {
		if exact := entry.Rat(); exact != nil {
			verdict = r.rounder.RoundExact(&r.number, exact)
		}
	}
	if verdict != output.Rounded && verdict != output.Underflowed {
		return false
	}
	r.number.Binary(z)
	return true
}

// lengths says how long the entries of a table are.
type lengths struct {
	longest   int // significant digits
	usual     int // the upper quartile of those
	typical   int // what to compute at first; longer entries are computed again
	anyBinary bool
	// By column of the rule: the last place of a usual entry, and the finest.
	usualPlace, finestPlace [3]int64
}

func (a *Audit) measureLengths(columns []int) *lengths {
	l := new(lengths)
	if l.anyBinary = a.table.IsNpy; l.anyBinary {
		return l
	}
	var digits []int32
	total := 0
	for row := range a.table.Rows() {
		for _, column := range columns {
			entry := a.table.Entry(row, column)
			digits, total, l.anyBinary = append(digits, int32(entry.Digits())), total+entry.Digits(), l.anyBinary || entry.Binary
		}
	}
	slices.Sort(digits)
	l.longest, l.usual = int(digits[len(digits)-1]), int(digits[3*len(digits)/4])
	l.typical = min(l.longest, 4*total/len(digits)+40)
	for i := range columns {
		// A column with no long entry, such as the weights 1, 1, goes by the next one.
		var places []int64
		for shift := 0; len(places) == 0 && shift < len(columns); shift++ {
			for row := range a.table.Rows() {
				if entry := a.table.Entry(row, columns[(i+shift)%len(columns)]); !l.isShort(&entry) {
					places = append(places, entry.Place)
				}
			}
		}
		if slices.Sort(places); len(places) > 0 {
			l.usualPlace[i], l.finestPlace[i] = places[len(places)/2], places[0]
		}
	}
	return l
}

func (l *lengths) isShort(entry *tablefile.Literal) bool { return 2*entry.Digits() <= l.usual }

// place returns the power of ten that an entry is held to. A short one among long
// ones has had zeros trimmed, so it is held to as many significant digits as they
// have, or to as many decimals, whichever is fewer.
func (l *lengths) place(entry *tablefile.Literal, column int) int64 {
	switch {
	case !l.isShort(entry):
		return entry.Place
	case entry.IsZero():
		return min(entry.Place, l.finestPlace[column])
	}
	return min(entry.Place, max(l.usualPlace[column], entry.Place-int64(l.usual-entry.Digits())))
}
