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
	var spread Mag
	if x.isWide(0) || x.Top() > maxExpTop-1 {
		down.Exp(down.Neg(x), work)
		up.Exp(x, work)
	} else {
		spread, work = x.rad, min(work, 2*x.usefulBits(work, 0))
		down.Inv(up.Exp(up.SetMid(x), work), work)
	}
	sinh.Scale(sinh.Sub(up, down, prec), -1)
	cosh.Scale(cosh.Add(up, down, prec), -1)
	// Within s of the midpoint, cosh is at most C = eˢ times its value there. So sinh moves by at
	// most sC, and cosh by at most s(|sinh| + sC).
	sinh.Widen(spread.Mul(spread.Exp()).Mul(cosh.Upper()))
	cosh.Widen(spread.Mul(sinh.Upper()))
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

// TimesI sets z to x·i^turns, for turns = ±1.
func (z *Complex) TimesI(x *Complex, turns int) *Complex {
	z.Set(x)
	z.Re, z.Im = z.Im, z.Re
	if turns > 0 {
		z.Re.Neg(&z.Re)
	} else {
		z.Im.Neg(&z.Im)
	}
	return z
}

// Sinh sets z to sinh x.
func (z *Complex) Sinh(x *Complex, prec int) *Complex {
	if x.IsReal() {
		SinhCosh(&z.Re, &z.Im, &z.Set(x).Re, prec)
		return z.SetReal(&z.Re)
	}
	return z.TimesI(z.Sin(z.TimesI(x, 1), prec), -1)
}

// Cosh sets z to cosh x.
func (z *Complex) Cosh(x *Complex, prec int) *Complex {
	if x.IsReal() {
		SinhCosh(&z.Im, &z.Re, &z.Set(x).Re, prec)
		return z.SetReal(&z.Re)
	}
	return z.Cos(z.TimesI(x, 1), prec)
}

// Tanh sets z to tanh x.
func (z *Complex) Tanh(x *Complex, prec int) *Complex { return z.tanhOrSech(x, true, prec) }

// Sech sets z to 1/cosh x.
func (z *Complex) Sech(x *Complex, prec int) *Complex { return z.tanhOrSech(x, false, prec) }

// tanhOrSech goes by q = e^(∓x), whichever is small, so that a wide ball away from the
// poles stays finite: ±tanh x = 2/(1 + q²) − 1 and sech x = 2q/(1 + q²).
func (z *Complex) tanhOrSech(x *Complex, isTanh bool, prec int) *Complex {
	q := TemporaryComplex()
	defer q.Release()
	isReal, onLeft := x.IsReal(), x.Re.man.Sign() < 0
	work := prec + 8 + int(min(max(-x.Upper().Exponent(), 0), int64(prec)))
	if q.Neg(x); onLeft {
		q.Set(x)
	}
	if q.Exp(q, work); q.Radius().Exponent() > q.Upper().Exponent()-5 {
		if z.Scale(z.Neg(x), 1); onLeft { // squaring a wide rectangle would widen it
			z.Neg(z)
		}
		z.Exp(z, work)
	} else {
		z.Mul(q, q, work)
	}
	z.Scale(z.Inv(z.AddInt64(z, 1, work), work), 1)
	if !isTanh {
		z.Mul(z, q, prec)
	} else if z.AddInt64(z, -1, prec); onLeft {
		z.Neg(z)
	}
	if isReal {
		z.Re.Clamp(Pow2(0))
	}
	return z
}

// Tan sets z to tan x.
func (z *Complex) Tan(x *Complex, prec int) *Complex {
	if x.IsReal() {
		angle := temporary()
		defer angle.release()
		SinCos(&z.Re, &z.Im, angle.Set(&x.Re), prec+4)
		return z.SetReal(z.Re.Quo(&z.Re, &z.Im, prec))
	}
	return z.TimesI(z.Tanh(z.TimesI(x, 1), prec), -1)
}
