package ball

import "math/bits"

// Exp sets z to eˣ.
func (z *Complex) Exp(x *Complex, prec int) *Complex {
	if x.IsReal() {
		z.Re.Exp(&x.Re, prec)
		z.Im.SetInt64(0)
		return z
	}
	modulus, angle := temporary(), temporary()
	defer modulus.release()
	defer angle.release()
	modulus.Exp(&x.Re, prec)
	SinCos(&z.Im, &z.Re, angle.Set(&x.Im), prec)
	return z.MulReal(z, modulus, prec)
}

// Log sets z to the principal logarithm of x, on both sides of the cut if x
// crosses it. It is unknown if x may be 0.
func (z *Complex) Log(x *Complex, prec int) *Complex {
	size, other := temporary(), temporary()
	defer size.release()
	defer other.release()
	switch least := x.Lower(); {
	case least.IsZero():
		return z.SetUnknown()
	case x.IsReal():
		size.Log(size.Abs(&x.Re), prec)
	case least.Scale(-5).Less(x.Radius()):
		size.Union(size.Log(size.SetMag(least), wideBits), other.Log(other.SetMag(x.Upper()), wideBits), wideBits)
	default:
		size.Add(size.Mul(&x.Re, &x.Re, prec+8), other.Mul(&x.Im, &x.Im, prec+8), prec+8)
		size.Scale(size.Log(size, prec), -1)
	}
	z.Im.Set(other.Arg(&x.Re, &x.Im, prec))
	z.Re.Set(size)
	return z
}

// MeetsCut reports whether x may hold 0 or a negative real number.
func (x *Complex) MeetsCut() bool { return x.Im.Sign() == 0 && x.Re.Sign() <= 0 }

// Sqrt sets z to the principal square root of x, on both sides of the cut if x
// crosses it. Away from the cut a radius adds itself over 2√(min|x|).
func (z *Complex) Sqrt(x *Complex, prec int) *Complex {
	size, part := temporary(), temporary()
	defer size.release()
	defer part.release()
	switch {
	case x.IsReal() && (x.Re.Sign() > 0 || x.Re.IsZero()):
		return z.SetReal(size.Sqrt(&x.Re, prec))
	case x.IsReal() && x.Re.Sign() < 0:
		return z.TimesI(z.SetReal(size.Sqrt(size.Neg(&x.Re), prec)), 1)
	case x.IsReal():
		z.Im.SetUpTo(size.Neg(&x.Re).UpperEnd().Sqrt())
		z.Re.SetUpTo(size.Neg(size).UpperEnd().Sqrt())
		return z
	case x.MeetsCut():
		bound := x.Upper().Sqrt()
		z.Re.SetUpTo(bound)
		z.Im.SetInt64(0).Widen(bound)
		return z
	}
	spread := x.Radius().Quo(x.Lower().SqrtDown()).Scale(-1)
	z.SetMid(x)
	size.Sqrt(size.Add(size.Mul(&z.Re, &z.Re, prec+4), part.Mul(&z.Im, &z.Im, prec+4), prec+4), prec+4)
	size.Sqrt(size.Scale(size.Add(size, part.Abs(&z.Re), prec+4), -1), prec) // the larger part of the root
	part.Scale(part.Quo(&z.Im, size, prec), -1)
	if z.Re.man.Sign() < 0 {
		if size, part = part, size; z.Im.man.Sign() < 0 {
			size.Neg(size)
			part.Neg(part)
		}
	}
	z.Re.Set(size)
	z.Im.Set(part)
	return z.Widen(spread, false)
}

// Pow sets z to xⁿ. Squaring a rectangle can widen it by √2, so where that tells,
// it takes the disc instead: a point within r of m has a power within nr(|m| + r)ⁿ⁻¹ of mⁿ.
func (z *Complex) Pow(x *Complex, n int64, prec int) *Complex {
	if n < 0 {
		return z.Pow(z.Inv(x, prec+8), -n, prec)
	}
	work := prec + 2*bits.Len64(uint64(n))
	if x.IsReal() {
		z.Re.PowInt(&x.Re, n, work)
		return z.SetReal(&z.Re)
	}
	if n <= 4 {
		return z.PowInt(x, n, work)
	}
	size := x.Upper()
	spread := x.Radius().Mul(MagOfRatio(n, 1)).Mul(size.Pow(n - 1))
	if whole := size.Pow(n); whole.Less(spread) {
		return z.SetInt64(0).Widen(whole, false)
	}
	return z.PowInt(z.SetMid(x), n, work).Widen(spread, false)
}
