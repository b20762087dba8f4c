package ball

// SinhCosh sets sinh and cosh to those functions of x. Where x is small, extra
// bits make up for the cancellation in eˣ − e⁻ˣ, until x itself is close enough:
// |sinh x − x| ≤ |x|³ and |cosh x − 1| ≤ x², for |x| ≤ 1.
func SinhCosh(sinh, cosh, x *Ball, prec int) {
	size := x.Upper()
	if size.Exponent() < -int64(prec)/2-1 {
		sinh.Round(x, prec).Widen(size.Pow(3))
		cosh.SetInt64(1).Widen(size.Pow(2))
		return
	}
	up, down := temporary(), temporary()
	defer up.release()
	defer down.release()
	work := prec + int(max(-size.Exponent(), 0)) + 4
	if x.isWide(0) || x.Top() > maxExpTop-1 {
		down.Exp(down.Neg(x), work)
		up.Exp(x, work)
	} else {
		down.Inv(up.Exp(x, work), work)
	}
	sinh.Scale(sinh.Sub(up, down, prec), -1)
	cosh.Scale(cosh.Add(up, down, prec), -1)
}

// Sin sets z to sin x = sin a·cosh b + i·cos a·sinh b, where x = a + ib.
func (z *Complex) Sin(x *Complex, prec int) *Complex { return z.sinOrCos(x, false, prec) }

// Cos sets z to cos x = cos a·cosh b − i·sin a·sinh b.
func (z *Complex) Cos(x *Complex, prec int) *Complex { return z.sinOrCos(x, true, prec) }

func (z *Complex) sinOrCos(x *Complex, isCos bool, prec int) *Complex {
	circular, hyperbolic := TemporaryComplex(), TemporaryComplex()
	defer circular.Release()
	defer hyperbolic.Release()
	value, slope := &circular.Re, &circular.Im
	if isCos {
		SinCos(slope, value, &x.Re, prec)
		slope.Neg(slope)
	} else {
		SinCos(value, slope, &x.Re, prec)
	}
	if x.IsReal() {
		return z.SetReal(value)
	}
	SinhCosh(&hyperbolic.Im, &hyperbolic.Re, &x.Im, prec)
	z.Re.Mul(value, &hyperbolic.Re, prec)
	z.Im.Mul(slope, &hyperbolic.Im, prec)
	return z
}
