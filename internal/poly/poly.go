// Package poly is exact arithmetic on polynomials with rational coefficients.
package poly

import "math/big"

// A Poly lists its coefficients, lowest degree first, and the last is not zero.
// Operations return new polynomials, which may share coefficients with old ones.
type Poly []*big.Rat

// New returns the polynomial with these coefficients, lowest degree first.
func New(coefficients ...*big.Rat) Poly {
	for len(coefficients) > 0 && coefficients[len(coefficients)-1].Sign() == 0 {
		coefficients = coefficients[:len(coefficients)-1]
	}
	return coefficients
}

// FromInts is New for small integers.
func FromInts(coefficients ...int64) Poly {
	p := zeros(len(coefficients))
	for i, c := range coefficients {
		p[i].SetInt64(c)
	}
	return New(p...)
}

func zeros(n int) Poly {
	p := make(Poly, n)
	for i := range p {
		p[i] = new(big.Rat)
	}
	return p
}

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	sum := zeros(max(len(p), len(q)))
	for _, term := range []Poly{p, q} {
		for i, c := range term {
			sum[i].Add(sum[i], c)
		}
	}
	return New(sum...)
}

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Scale(big.NewRat(-1, 1))) }

// Scale returns c·p.
func (p Poly) Scale(c *big.Rat) Poly { return p.Mul(New(c)) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	product, term := zeros(len(p)+len(q)), new(big.Rat)
	for i, a := range p {
		for j, b := range q {
			product[i+j].Add(product[i+j], term.Mul(a, b))
		}
	}
	return New(product...)
}

// Pow returns pⁿ, for n ≥ 0.
func (p Poly) Pow(n int64) Poly {
	if n == 0 {
		return FromInts(1)
	}
	root := p.Pow(n / 2)
	if n%2 == 1 {
		return root.Mul(root).Mul(p)
	}
	return root.Mul(root)
}

// Derivative returns p′.
func (p Poly) Derivative() Poly {
	slope := zeros(max(len(p)-1, 0))
	for i := range slope {
		slope[i].Mul(p[i+1], big.NewRat(int64(i+1), 1))
	}
	return slope
}

// At returns p(x).
func (p Poly) At(x *big.Rat) *big.Rat {
	value := new(big.Rat)
	for i := len(p) - 1; i >= 0; i-- {
		value.Add(value.Mul(value, x), p[i])
	}
	return value
}

// GCD returns a greatest common divisor, by Euclid's algorithm on integer
// polynomials whose common factors are removed at each step.
func GCD(p, q Poly) Poly {
	a, b := p.integral(), q.integral()
	for len(b) > 0 {
		a, b = b, primitive(pseudoRemainder(a, b))
	}
	gcd := zeros(len(a))
	for i, c := range a {
		gcd[i].SetInt(c)
	}
	return gcd
}

// integral returns a multiple of p with integer coefficients.
func (p Poly) integral() []*big.Int {
	scale := big.NewRat(1, 1)
	for _, c := range p {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(c, scale).Denom()))
	}
	integers := make([]*big.Int, len(p))
	for i, c := range p {
		integers[i] = new(big.Rat).Mul(c, scale).Num()
	}
	return primitive(integers)
}

// pseudoRemainder returns a multiple of a mod b. It overwrites a.
func pseudoRemainder(a, b []*big.Int) []*big.Int {
	term, lead := new(big.Int), b[len(b)-1]
	for len(a) >= len(b) {
		top, shift := a[len(a)-1], len(a)-len(b)
		a = a[:len(a)-1]
		for i, c := range a {
			if c.Mul(c, lead); i >= shift {
				c.Sub(c, term.Mul(top, b[i-shift]))
			}
		}
		for len(a) > 0 && a[len(a)-1].Sign() == 0 {
			a = a[:len(a)-1]
		}
	}
	return a
}

func primitive(a []*big.Int) []*big.Int {
	content := new(big.Int)
	for _, c := range a {
		content.GCD(nil, nil, content, c)
	}
	for _, c := range a {
		c.Quo(c, content)
	}
	return a
}

// Chebyshev returns T₀, …, Tₙ, for n ≥ 1.
func Chebyshev(n int64) []Poly {
	t := []Poly{FromInts(1), FromInts(0, 1)}
	for k := int64(1); k < n; k++ {
		t = append(t, t[k].Mul(FromInts(0, 2)).Sub(t[k-1]))
	}
	return t
}
