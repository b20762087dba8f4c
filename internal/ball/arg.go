package ball

import "math"

// Arg sets z to the principal argument of x + iy, in (−π, π]. If the rectangle holds
// 0, or crosses the negative real axis, that is all of [−π, π].
//
// For an estimate a with the sign of y, the midpoint's argument is a + atan t, where
// t is the slope of the midpoint turned back by a. A radius adds itself over the
// least modulus, which bounds the gradient's size.
func (z *Ball) Arg(x, y *Ball, prec int) *Ball {
	switch {
	case !x.IsFinite() || !y.IsFinite():
		return z.SetUnknown()
	case y.IsZero() && x.Sign() > 0:
		return z.SetInt64(0)
	case y.IsZero() && x.Sign() < 0:
		return z.Pi(prec)
	case y.Sign() == 0 && x.Sign() <= 0:
		return z.SetInt64(0).Widen(MagOf(3.1416))
	}
	w, cos, sin, t := newWorkspace(), temporary(), temporary(), temporary()
	defer w.release()
	defer cos.release()
	defer sin.release()
	defer t.release()
	least := x.Lower().Max(y.Lower())
	// Along each axis the gradient is the other coordinate over the squared modulus.
	spread := x.rad.Mul(y.Upper().Quo(least).Min(Pow2(0))).Add(y.rad).Quo(least)
	top := max(x.Top(), y.Top())
	re, im, estimate := w.a.Scale(w.a.SetMid(x), -top), w.b.Scale(w.b.SetMid(y), -top), &w.c
	work := prec + 16
	if !spread.IsZero() {
		work = int(min(int64(work), max(min(im.Top(), 0)-spread.Exponent(), 0)+32))
	}
	if work < 64*estimateShare {
		estimate.SetFloat64(math.Abs(math.Atan2(im.Float64(), re.Float64())))
	} else {
		estimate.Abs(estimate.SetMid(estimate.Arg(re, im, work/estimateShare)))
	}
	if im.man.Sign() < 0 {
		estimate.Neg(estimate)
	}
	SinCos(sin, cos, estimate, work)
	t.Sub(t.Mul(im, cos, work), z.Mul(re, sin, work), work)
	re.Add(re.Mul(re, cos, work), im.Mul(im, sin, work), work)
	if t.Quo(t, re, work); re.Sign() <= 0 || t.Upper().Exponent() > -1 || estimate.Upper().Exponent() > 2 {
		return z.SetInt64(0).Widen(MagOf(3.1416))
	}
	w.inverseSeries(z, t, sin.Mul(t, t, work), 2, work)
	return z.Add(z, estimate, prec).Widen(spread)
}
