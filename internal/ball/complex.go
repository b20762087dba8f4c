package ball

import "math/bits"

// A Complex is a rectangle in the complex plane. The zero value is exactly 0.
type Complex struct {
	Re, Im Ball
}

// Set sets z to x.
func (z *Complex) Set(x *Complex) *Complex {
	z.Re.Set(&x.Re)
	z.Im.Set(&x.Im)
	return z
}

// SetInt64 sets z to the real number x.
func (z *Complex) SetInt64(x int64) *Complex {
	z.Re.SetInt64(x)
	z.Im.SetInt64(0)
	return z
}

// Upper returns an upper bound of |x|.
func (x *Complex) Upper() Mag {
	re, im := x.Re.Upper(), x.Im.Upper()
	return re.Mul(re).Add(im.Mul(im)).Sqrt()
}

// Mul sets z to x·y.
func (z *Complex) Mul(x, y *Complex, prec int) *Complex {
	both, mixed := temporary(), temporary()
	defer both.release()
	defer mixed.release()
	both.Mul(&x.Im, &y.Im, prec)
	mixed.Mul(&x.Re, &y.Im, prec)
	if x == y {
		z.Im.Scale(mixed, 1)
	} else {
		z.Im.Add(z.Im.Mul(&x.Im, &y.Re, prec), mixed, prec)
	}
	z.Re.Sub(z.Re.Mul(&x.Re, &y.Re, prec), both, prec)
	return z
}

// PowInt sets z to xⁿ, for n ≥ 0. Rectangles do not turn with their contents,
// so the relative error can grow like n^1.5.
func (z *Complex) PowInt(x *Complex, n int64, prec int) *Complex {
	var base Complex
	base.Set(x)
	z.SetInt64(1)
	for bit := bits.Len64(uint64(n)) - 1; bit >= 0; bit-- {
		z.Mul(z, z, prec)
		if n>>bit&1 == 1 {
			z.Mul(z, &base, prec)
		}
	}
	return z
}
