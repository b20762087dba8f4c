package ball

import (
	"math"
	"math/bits"
)

// maxReducedExponent is the size of argument beyond which sine and cosine are
// just [−1, 1], since reducing it would need that many bits of π.
const maxReducedExponent = 1 << 22

// SinCos sets sin and cos to those functions of x. Their errors are relative
// where x is small, and otherwise absolute.
//
// The midpoint is reduced to r, with |r| about π/4 at most. The radius is added at
// the end, times a bound of the derivative.
func SinCos(sin, cos, x *Ball, prec int) {
	if x.rad.Exponent() > 1 || x.Top() > maxReducedExponent {
		sin.SetInt64(0).Widen(Pow2(0))
		cos.Set(sin)
		return
	}
	w := newWorkspace()
	defer w.release()
	prec = min(prec, 2*x.usefulBits(prec, 0)) // next to an extremum a radius counts squared
	r, quadrant := w.a.Set(x), 0
	if top := int(x.Top()); top > -1 {
		halfPi := w.b.Scale(w.b.Pi(prec+top+16), -1)
		turns := w.c.Quo(r.SetMid(x), halfPi, top+8).nearestInteger()
		if quadrant = int(turns.Bit(0) + 2*turns.Bit(1)); turns.Sign() != 0 {
			r.Sub(r, halfPi.Mul(halfPi, &w.c, prec+top+16), prec+16)
		}
		r.Widen(x.rad)
	}
	spread := r.rad
	w.sinCosSmall(sin, cos, r.SetMid(r), prec)
	// Over the ball, |sin′| = |cos| is at most its value at the midpoint plus the spread.
	sinSlope, cosSlope := cos.Upper().Add(spread).Min(Pow2(0)), sin.Upper().Add(spread).Min(Pow2(0))
	sin.Widen(spread.Mul(sinSlope))
	cos.Widen(spread.Mul(cosSlope))
	sin.Clamp(Pow2(0))
	cos.Clamp(Pow2(0))
	for range quadrant {
		*sin, *cos = *cos, *sin
		cos.Neg(cos)
	}
}

// usefulBits caps prec where the radius of x, against 2^scale, leaves less to know.
func (x *Ball) usefulBits(prec int, scale int64) int {
	if x.IsExact() {
		return prec
	}
	return int(min(int64(prec), max(scale-x.rad.Exponent(), 0)+16))
}

// halvingsFor returns how far to shrink an argument before a Taylor series. Each
// halving costs a product to undo, and saves terms.
func halvingsFor(prec int) int64 { return int64(math.Cbrt(float64(prec))) }

// taylorTerms estimates the least K with |x|^K/K! < 2^−prec, for |x| < 2^top ≤ 1.
func taylorTerms(top int64, prec int) int {
	terms := 1
	for gained := -top; gained < int64(prec); gained += int64(bits.Len(uint(terms))) - 1 - top {
		terms++
	}
	return terms
}

// sinCosSmall takes an exact r with |r| < 1, and overwrites it.
//
// It sums v = 1 − cos t = (t²/2)·Σ (−t²)ᵏ·2/(2k+2)! at t = r/2ʰ, whose ratios fall.
// Then v ← 2v(2 − v) doubles the angle, and sin² = v(2 − v). Neither cancels.
func (w *workspace) sinCosSmall(sin, cos, r *Ball, prec int) {
	sign := r.man.Sign()
	halvings := max(r.Top()+halvingsFor(prec)*2/3, 0)
	work := prec + int(halvings) + 12
	terms := taylorTerms(r.Top()-halvings, work)/2 + 1
	square := r.Mul(r.Scale(r, -halvings), r, work)
	w.powers.Set(square, terms, work)
	w.series.Set(terms, func(k int64) (int64, uint64) { return -1, uint64((2*k + 1) * (2*k + 2)) })
	v := w.series.Sum(&w.b, &w.powers, work).Widen(w.series.GeometricTail(square.Upper()))
	v.Scale(v.Mul(v, square, work), -1)
	sineSquared := func() *Ball { return w.c.Mul(w.c.AddInt64(w.c.Neg(v), 2, work), v, work) }
	for range halvings {
		v.Scale(sineSquared(), 1)
	}
	if sin.Sqrt(sineSquared(), prec); sign < 0 {
		sin.Neg(sin)
	}
	cos.AddInt64(v.Neg(v), 1, prec)
}
