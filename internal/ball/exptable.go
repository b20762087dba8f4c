package ball

import (
	"math/bits"

	"gaussrule/internal/gmpfix"
)

// One product by a tabulated value removes tableBits bits of an argument, where a squaring
// removes one. Beyond maxTableBits of precision the tables cost more than most runs save.
const (
	tableBits    = 6
	maxTableBits = 1 << 14
)

// An expTable holds exp(j/2^(6(level+1))) for 0 ≤ j < 64, but with j − 32 for j at level 0.
type expTable [][1 << tableBits]Ball

var expTables = cache[expTable]{compute: func(table *expTable, prec int) {
	w := newWorkspace()
	defer w.release()
	*table = make(expTable, max(bits.Len(uint(prec))-5, 5))
	for level := range *table {
		row, step := &(*table)[level], &w.c
		if row[0].SetInt64(1); level == 0 {
			w.expByHalving(&row[0], w.a.SetFloat64(-0.5), halvingsFor(prec), prec)
		}
		w.expByHalving(step, w.a.Scale(w.a.SetInt64(1), -int64(level+1)*tableBits), halvingsFor(prec), prec)
		for j := 1; j < len(row); j++ {
			row[j].Set(w.b.Mul(&row[j-1], step, prec))
		}
	}
}}

// expByTables takes an exact r with |r| < ½, and overwrites it.
func (w *workspace) expByTables(z, r *Ball, prec int) {
	table := *expTables.at(prec)
	point := int64(len(table) * tableBits)
	if r.Top() <= -point {
		w.expSmall(z, r, prec)
		return
	}
	leading := r.Floor(&w.b.spare, point)
	indices := leading.Int64() + 1<<(point-1)
	w.expSmall(z, r.Sub(r, w.b.SetDyadic(leading, -point), Exact), prec)
	for level := range table {
		z.Mul(z, &table[level][indices>>(point-int64(level+1)*tableBits)%(1<<tableBits)], prec)
	}
}

// maxShortTerms keeps K! in a word.
const maxShortTerms = 20

// expSmall takes an exact r with |r| < ½, and overwrites it.
//
// A short series is not worth splitting. Horner's rule sums (K!/k!)·rᵏ over k < K in fixed
// point. Each step truncates once, and as |r| < ½ that adds up to less than 2 units.
// Truncating r itself moves eʳ by less than twice as much. The tail is below 2|r|^K/K!.
func (w *workspace) expSmall(z, r *Ball, prec int) {
	terms := taylorTerms(r.Top(), prec)
	if terms > maxShortTerms {
		w.expByHalving(z, r, 0, prec)
		return
	}
	x, sum, product := &w.b.spare, &w.c.spare, &w.c.man
	point := int64(gmpfix.LimbsFor(prec) * gmpfix.LimbBits)
	err, size := r.Fixed(x, point).Scale(1), r.Upper()
	sum.SetInt64(0)
	coefficient := int64(1)
	for k := int64(terms); k > 0; k-- {
		coefficient *= k
		gmpfix.Shift(product, gmpfix.Mul(product, sum, x), -point)
		sum.Add(sum.Lsh(sum.SetInt64(coefficient), uint(point)), product)
	}
	z.SetDyadic(sum, -point).Widen(Pow2(1 - point)).Widen(size.Pow(int64(terms)).Scale(1))
	z.QuoInt64(z, coefficient, prec).Widen(err)
}
