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
type Mag struct {
	man uint64 // 0, or in [2⁵², 2⁵³); the value is man·2^(exp−53)
	exp int64  // 0 for zero, and above maxExponent for infinity
}

const (
	magBits  = 53 // so that a mantissa is exactly a float64
	magHalf  = 1 << (magBits - 1)
	magSpare = 63 - magBits // bits that a sum can keep below the mantissa
)

// Infinite returns the bound that says nothing.
func Infinite() Mag { return Mag{magHalf, maxExponent + 1} }

// Pow2 returns 2^exp.
func Pow2(exp int64) Mag { return Mag{magHalf, saturate(exp + 1)} }

// saturate clamps the exponent of an upper bound. Too large becomes infinite.
func saturate(exp int64) int64 { return min(max(exp, -maxExponent), maxExponent+1) }

// above returns an upper bound of (whole+1)·2^exp, for whole ≥ 2⁵².
func above(whole uint64, exp int64) Mag {
	length := bits.Len64(whole)
	man := whole>>((length-magBits)&63) + 1
	carry := man >> magBits
	return Mag{man >> (carry & 1), saturate(exp + int64(length) + int64(carry))}
}

// below returns a lower bound of whole·2^exp, which is exact for whole < 2⁵³.
func below(whole uint64, exp int64) Mag {
	zeros := bits.LeadingZeros64(whole)
	if exp += int64(64 - zeros); whole == 0 || exp < -maxExponent {
		return Mag{}
	}
	return Mag{whole << (zeros & 63) >> (64 - magBits), min(exp, maxExponent)}
}

// MagOf returns |x| exactly. NaN gives infinity.
func MagOf(x float64) Mag {
	encoded := math.Float64bits(x)
	fraction, exp := encoded&(magHalf-1), int64(encoded<<1>>magBits)
	switch exp {
	case 0:
		return below(fraction, -1074)
	case 2047:
		return Infinite()
	}
	return Mag{fraction | magHalf, exp - 1022}
}

// MagOfRatio returns an upper bound of |num|/den.
func MagOfRatio(num int64, den uint64) Mag {
	if num == 0 {
		return Mag{}
	}
	// Two conversions and a division are each within 2⁻⁵³, so under 4 ulps in all.
	rounded := MagOf(float64(num) / float64(den))
	return above(rounded.man+3, rounded.exp-magBits)
}

// leadingBits returns the top 64 bits of |x| ≠ 0, so that |x|/2^exp is in [top, top+1).
func leadingBits(x *big.Int) (top uint64, exp int64) {
	limbs := x.Bits()
	last := len(limbs) - 1
	zeros := uint(bits.LeadingZeros64(uint64(limbs[last]))) & 63
	top = uint64(limbs[last]) << zeros
	if last > 0 {
		top |= uint64(limbs[last-1]) >> 1 >> (63 - zeros)
	}
	return top, int64(64*last) - int64(zeros)
}

// MagAbove returns an upper bound of |x|·2^exp.
func MagAbove(x *big.Int, exp int64) Mag {
	if len(x.Bits()) == 0 {
		return Mag{}
	}
	top, shift := leadingBits(x)
	return above(top, exp+shift)
}

// MagBelow returns a lower bound of |x|·2^exp.
func MagBelow(x *big.Int, exp int64) Mag {
	if len(x.Bits()) == 0 {
		return Mag{}
	}
	top, shift := leadingBits(x)
	return below(top, exp+shift)
}

// IsZero reports whether x is 0.
func (x Mag) IsZero() bool { return x.man == 0 }

// IsInf reports whether x is infinite.
func (x Mag) IsInf() bool { return x.exp > maxExponent }

// Less reports whether x < y.
func (x Mag) Less(y Mag) bool {
	if x.exp == y.exp || x.IsZero() || y.IsZero() {
		return x.man < y.man && !x.IsInf()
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
func (x Mag) Log2() float64 {
	return math.Log(float64(int64(x.man))/(1<<magBits))*math.Log2E + float64(x.exp)
}

// Float64 returns an upper bound of x, which is x itself in the normal range.
func (x Mag) Float64() float64 {
	switch {
	case x.IsZero():
		return 0
	case x.exp > 1024:
		return math.Inf(1)
	}
	return math.Float64frombits(uint64(max(x.exp, -1021)+1022)<<(magBits-1) | x.man&(magHalf-1))
}

// Scale returns x·2^shift, for |shift| ≤ 2⁶². It is exact unless it saturates.
func (x Mag) Scale(shift int64) Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	return Mag{x.man, saturate(x.exp + shift)}
}

// align returns ⌊y⌋ in units of 2^−magSpare ulps of x, whose exponent is not smaller.
func (x Mag) align(y Mag) uint64 { return y.man << magSpare >> min(uint64(x.exp-y.exp), 63) }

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
	return above(x.man<<magSpare+x.align(y), x.exp-63)
}

// AddDown returns a lower bound of x + y.
func (x Mag) AddDown(y Mag) Mag {
	if x.Less(y) {
		x, y = y, x
	}
	if y.IsZero() || x.IsInf() {
		return x
	}
	return below(x.man<<magSpare+x.align(y), x.exp-63)
}

// SubDown returns a lower bound of max(x − y, 0).
func (x Mag) SubDown(y Mag) Mag {
	if !y.Less(x) {
		return Mag{}
	}
	if y.IsZero() || x.IsInf() {
		return x
	}
	return below(x.man<<magSpare-x.align(y)-1, x.exp-63)
}

// product returns ⌊x·y/2^exp⌋ ≥ 2⁶², for nonzero x and y.
func (x Mag) product(y Mag) (whole uint64, exp int64) {
	whole, _ = bits.Mul64(x.man<<(64-magBits), y.man<<(64-magBits))
	return whole, x.exp + y.exp - 64
}

// Mul returns an upper bound of x·y. Infinity stands for an unknown quantity,
// so it absorbs zero.
func (x Mag) Mul(y Mag) Mag {
	if max(x.exp, y.exp) > maxExponent {
		return Infinite()
	}
	if x.IsZero() || y.IsZero() {
		return Mag{}
	}
	return above(x.product(y))
}

// MulDown returns a lower bound of x·y, for finite x and y.
func (x Mag) MulDown(y Mag) Mag { return below(x.product(y)) }

// quotient returns ⌊x/y/2^exp⌋, for nonzero y. It is at least 2⁶² unless x is 0.
func (x Mag) quotient(y Mag) (whole uint64, exp int64) {
	whole, _ = bits.Div64(x.man, 0, y.man<<1)
	return whole, x.exp - y.exp - 63
}

// Quo returns an upper bound of x/y; y must be exact or a lower bound.
func (x Mag) Quo(y Mag) Mag {
	if x.IsInf() || y.IsZero() {
		return Infinite()
	}
	if x.IsZero() {
		return Mag{}
	}
	return above(x.quotient(y))
}

// QuoDown returns a lower bound of x/y, for finite x; y must be exact or an upper bound.
func (x Mag) QuoDown(y Mag) Mag {
	if y.IsInf() || y.IsZero() {
		return Mag{}
	}
	return below(x.quotient(y))
}

// root returns √x/2^exp to within ½: an IEEE square root is correctly rounded.
func (x Mag) root() (whole uint64, exp int64) {
	rounded := MagOf(math.Sqrt(float64(int64(x.man << ((x.exp - magBits) & 1)))))
	return rounded.man, rounded.exp - magBits + (x.exp-magBits)>>1
}

// Sqrt returns an upper bound of √x.
func (x Mag) Sqrt() Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	return above(x.root())
}

// SqrtDown returns a lower bound of √x.
func (x Mag) SqrtDown() Mag {
	if x.IsZero() || x.IsInf() {
		return x
	}
	whole, exp := x.root()
	return below(whole-1, exp)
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
