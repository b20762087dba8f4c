package ball

import (
	"math"
	"math/big"
	"math/bits"
)

// maxExponent bounds every binary exponent, so the sum of a few cannot overflow
// an int64. A result beyond it saturates in the safe direction.
const maxExponent = 1 << 60

// A Mag is a nonnegative number or infinity, used as a bound. Operations round
// up, or down where their name says so. The zero value is 0.
//
// Each operation is one IEEE operation on mantissas, which is within half an
// ulp, followed by a step to the neighbouring float64.
type Mag struct {
	man float64 // in [½, 1), or 0, or +Inf
	exp int64   // 0 for zero, and above maxExponent for infinity
}

// Infinite returns the bound that says nothing.
func Infinite() Mag { return Mag{math.Inf(1), maxExponent + 1} }

// Pow2 returns 2^exp.
func Pow2(exp int64) Mag { return Mag{0.5, 1}.Scale(exp) }

// split writes a normal positive float64, given by its bits, times 2^exp as a Mag.
func split(floatBits uint64, exp int64) Mag {
	const fractionMask, halfExponent = 1<<52 - 1, 1022
	return Mag{math.Float64frombits(floatBits&fractionMask | halfExponent<<52), exp + int64(floatBits>>52) - halfExponent}
}

func (x Mag) saturateUp() Mag {
	if x.exp > maxExponent {
		return Infinite()
	}
	x.exp = max(x.exp, -maxExponent)
	return x
}

func above(rounded float64, exp int64) Mag {
	return split(math.Float64bits(rounded)+1, exp).saturateUp()
}

func below(rounded float64, exp int64) Mag {
	x := split(math.Float64bits(rounded)-1, exp)
	if x.exp < -maxExponent {
		return Mag{}
	}
	x.exp = min(x.exp, maxExponent)
	return x
}

// MagOf returns |x| exactly. NaN gives infinity.
func MagOf(x float64) Mag {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Infinite()
	}
	man, exp := math.Frexp(math.Abs(x))
	return Mag{man, int64(exp)}
}

// MagOfRatio returns an upper bound of |num|/den.
func MagOfRatio(num int64, den uint64) Mag {
	if num == 0 {
		return Mag{}
	}
	// Two conversions and a division are each within 2⁻⁵³; five steps cover them.
	return split(math.Float64bits(math.Abs(float64(num))/float64(den))+5, 0)
}

// leadingBits returns the top 53 bits of |x| ≠ 0, so that |x|/2^exp is in [top, top+1).
func leadingBits(x *big.Int) (top uint64, exp int64) {
	limbs := x.Bits()
	last := len(limbs) - 1
	zeros := uint(bits.LeadingZeros64(uint64(limbs[last])))
	top = uint64(limbs[last]) << zeros
	if last > 0 {
		top |= uint64(limbs[last-1]) >> (64 - zeros)
	}
	return top >> 11, int64(64*last) - int64(zeros) + 11
}

// MagAbove returns an upper bound of |x|·2^exp.
func MagAbove(x *big.Int, exp int64) Mag {
	if x.Sign() == 0 {
		return Mag{}
	}
	top, shift := leadingBits(x)
	return above(float64(int64(top)), exp+shift)
}

// MagBelow returns a lower bound of |x|·2^exp.
func MagBelow(x *big.Int, exp int64) Mag {
	if x.Sign() == 0 {
		return Mag{}
	}
	top, shift := leadingBits(x)
	return below(float64(int64(top)), exp+shift)
}

// IsZero reports whether x is 0.
func (x Mag) IsZero() bool { return x.man == 0 }

// IsInf reports whether x is infinite.
func (x Mag) IsInf() bool { return x.exp > maxExponent }

// Less reports whether x < y.
func (x Mag) Less(y Mag) bool {
	if x.exp == y.exp || x.IsZero() || y.IsZero() {
		return x.man < y.man
	}
	return x.exp < y.exp
}

// Max returns the larger of x and y.
func (x Mag) Max(y Mag) Mag {
	if x.Less(y) {
		return y
	}
	return x
}

// Min returns the smaller of x and y.
func (x Mag) Min(y Mag) Mag {
	if x.Less(y) {
		return x
	}
	return y
}

// Exponent returns the least e with x < 2^e, or a very negative number for 0.
func (x Mag) Exponent() int64 {
	if x.IsZero() {
		return -maxExponent - 1
	}
	return x.exp
}

// Log2 estimates log₂ x, for heuristics only.
func (x Mag) Log2() float64 { return math.Log2(x.man) + float64(x.exp) }

// Float64 returns an upper bound of x, which is x itself in the normal range.
func (x Mag) Float64() float64 {
	switch {
	case x.IsZero():
		return 0
	case x.exp > 1024:
		return math.Inf(1)
	}
	return 2 * x.man * pow2Float(max(x.exp, -1021)-1)
}

// pow2Float returns 2^exp for an exponent in the normal range.
func pow2Float(exp int64) float64 { return math.Float64frombits(uint64(exp+1023) << 52) }

// Scale returns x·2^shift, for |shift| ≤ 2⁶². It is exact unless it saturates.
func (x Mag) Scale(shift int64) Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	return Mag{x.man, x.exp + shift}.saturateUp()
}

// Add returns an upper bound of x + y.
func (x Mag) Add(y Mag) Mag {
	if x.IsZero() {
		return y
	}
	if y.IsZero() {
		return x
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	if x.IsInf() {
		return x
	}
	// Capping the gap only enlarges y. The scaling is exact, so fusing is harmless.
	return above(x.man+y.man*pow2Float(max(y.exp-x.exp, -100)), x.exp)
}

// AddDown returns a lower bound of x + y.
func (x Mag) AddDown(y Mag) Mag {
	if x.Less(y) {
		x, y = y, x
	}
	if y.IsZero() || x.IsInf() || y.exp-x.exp < -100 {
		return x
	}
	return below(x.man+y.man*pow2Float(y.exp-x.exp), x.exp)
}

// SubDown returns a lower bound of max(x − y, 0).
func (x Mag) SubDown(y Mag) Mag {
	if !y.Less(x) {
		return Mag{}
	}
	if y.IsZero() || x.IsInf() {
		return x
	}
	return below(x.man-y.man*pow2Float(max(y.exp-x.exp, -100)), x.exp)
}

// Mul returns an upper bound of x·y. Infinity stands for an unknown quantity,
// so it absorbs zero.
func (x Mag) Mul(y Mag) Mag {
	if x.IsInf() || y.IsInf() {
		return Infinite()
	}
	if x.IsZero() || y.IsZero() {
		return Mag{}
	}
	return above(x.man*y.man, x.exp+y.exp)
}

// MulDown returns a lower bound of x·y, for finite x and y.
func (x Mag) MulDown(y Mag) Mag {
	if x.IsZero() || y.IsZero() {
		return Mag{}
	}
	return below(x.man*y.man, x.exp+y.exp)
}

// Quo returns an upper bound of x/y; y must be exact or a lower bound.
func (x Mag) Quo(y Mag) Mag {
	if x.IsInf() || y.IsZero() {
		return Infinite()
	}
	if x.IsZero() || y.IsInf() {
		return Mag{}
	}
	return above(x.man/y.man, x.exp-y.exp)
}

// QuoDown returns a lower bound of x/y, for finite x; y must be exact or an upper bound.
func (x Mag) QuoDown(y Mag) Mag {
	if x.IsZero() || y.IsInf() || y.IsZero() {
		return Mag{}
	}
	return below(x.man/y.man, x.exp-y.exp)
}

// Sqrt returns an upper bound of √x.
func (x Mag) Sqrt() Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	return above(math.Sqrt(x.man*pow2Float(x.exp&1)), x.exp>>1)
}

// SqrtDown returns a lower bound of √x.
func (x Mag) SqrtDown() Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	return below(math.Sqrt(x.man*pow2Float(x.exp&1)), x.exp>>1)
}

// Pow returns an upper bound of xⁿ, for n ≥ 0.
func (x Mag) Pow(n int64) Mag {
	result := Pow2(0)
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			result = result.Mul(x)
		}
		x = x.Mul(x)
	}
	return result
}

// Exp returns an upper bound of eˣ. It halves x to t < 2⁻⁶, where
// eᵗ ≤ 1 + t + t², and squares back.
func (x Mag) Exp() Mag {
	if x.exp > 61 {
		return Infinite()
	}
	halvings := max(x.Exponent()+6, 0)
	t := x.Scale(-halvings)
	result := t.Mul(t).Add(t).Add(Pow2(0))
	for range halvings {
		result = result.Mul(result)
	}
	return result
}
