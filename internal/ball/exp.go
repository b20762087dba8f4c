package ball

// maxExpTop is the size of argument beyond which eˣ is out of a ball's range.
const maxExpTop = 57

// Exp sets z to eˣ.
//
// It writes the midpoint as k·log 2 + r, takes the leading bits of r from tables or halves
// it, and sums the Taylor series at what is left. A radius s multiplies the result by at most
// eˢ, which is within s·eˢ of 1.
func (z *Ball) Exp(x *Ball, prec int) *Ball {
	switch {
	case x.IsZero():
		return z.SetInt64(1)
	case x.Sign() < 0 && x.Lower().Exponent() > maxExpTop: // x ≤ −2^maxExpTop
		return z.SetInt64(0).Widen(Pow2(-1 << maxExpTop))
	case x.isWide(0):
		return z.byEnds(x, (*Ball).Exp)
	case x.Upper().Exponent() > maxExpTop+1:
		return z.SetUnknown()
	}
	w := newWorkspace()
	defer w.release()
	prec = x.usefulBits(prec, 0)
	r, twos := w.a.Set(x), int64(0)
	if top := int(max(x.Top(), -1)); top >= 0 {
		logTwo := w.b.LogTwo(prec + top + 16)
		twos = w.c.Quo(x, logTwo, top+8).nearestInteger().Int64()
		r.Sub(r, logTwo.Mul(logTwo, &w.c, prec+top+16), prec+16)
	}
	spread := r.rad
	if r.SetMid(r); prec <= maxTableBits && r.Top() < 0 {
		w.expByTables(z, r, prec+12)
	} else {
		w.expByHalving(z, r, halvingsFor(prec), prec+12)
	}
	if !spread.IsZero() {
		z.Widen(z.Upper().Mul(spread).Mul(spread.Exp()))
	}
	return z.Scale(z.Round(z, prec), twos)
}

// expByHalving takes an exact r with |r| < 1, and overwrites it. It first brings r below 2^−small.
func (w *workspace) expByHalving(z, r *Ball, small int64, prec int) {
	halvings := max(r.Top()+small, 0)
	prec += int(halvings)
	terms := taylorTerms(r.Scale(r, -halvings).Top(), prec)
	w.expSeries(z, r, terms, prec)
	for range halvings {
		z.Mul(z, z, prec)
	}
}

// expSeries sets z to eʳ by that many terms of Taylor's series, whose ratios fall.
func (w *workspace) expSeries(z, r *Ball, terms, prec int) {
	w.powers.Set(r, terms, prec)
	w.series.Set(terms, func(k int64) (int64, uint64) { return 1, uint64(k) })
	w.series.Sum(z, &w.powers, prec).Widen(w.series.GeometricTail(r.Upper()))
}
