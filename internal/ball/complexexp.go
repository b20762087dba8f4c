package ball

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
