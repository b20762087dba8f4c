package output

import (
	"bytes"
	"math"
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/gmpfix"
)

// RoundExact sets n to the rounding of t, which may be a tie.
func (r *Rounder) RoundExact(n *Number, t *big.Rat) Verdict {
	if t.Sign() == 0 {
		if r.precision.Type != nil {
			r.setBinary(n, false, new(big.Int), 0)
		} else {
			n.setDecimal(false, bytes.Repeat([]byte{'0'}, r.precision.Digits), 0)
		}
		return Rounded
	}
	units, unit, rest := r.locate(t)
	if side := rest.Cmp(big.NewRat(1, 2)); side > 0 || side == 0 && units.Bit(0) == 1 {
		units.Add(units, one)
	}
	if r.precision.Type != nil {
		return r.setBinary(n, t.Sign() < 0, units, unit)
	}
	digits := units.Append(nil, 10) // one too many after a carry, and then the last is 0
	n.setDecimal(t.Sign() < 0, digits[:r.precision.Digits], unit+int64(len(digits))-1)
	return Rounded
}

// maxSuspectExponent keeps suspect from building a rational too long to hold.
const maxSuspectExponent = 1 << 23

// suspect returns the value that a narrow, undecided ball may equal exactly: zero
// or a tie. It returns nil if there is none.
func (r *Rounder) suspect(x *ball.Ball) *big.Rat {
	if x.Sign() == 0 {
		return new(big.Rat)
	}
	if top := x.Top(); max(top, -top) > maxSuspectExponent {
		return nil
	}
	units, unit, _ := r.locate(x.MidRat())
	tie := new(big.Rat).SetInt(units)
	tie.Add(tie, big.NewRat(1, 2)).Mul(tie, power(r.radix(), unit))
	if x.Sign() < 0 {
		tie.Neg(tie)
	}
	return tie
}

func (r *Rounder) radix() int64 {
	if r.precision.Type != nil {
		return 2
	}
	return 10
}

// locate writes |t| ≠ 0 as (units + rest)·radix^unit with 0 ≤ rest < 1, where
// radix^unit is the spacing of representable numbers there.
func (r *Rounder) locate(t *big.Rat) (units *big.Int, unit int64, rest *big.Rat) {
	size, radix := new(big.Rat).Abs(t), r.radix()
	// Count up to the least exponent with size < radix^exponent.
	exponent := int64(float64(size.Num().BitLen()-size.Denom().BitLen())/math.Log2(float64(radix))) - 2
	for size.Cmp(power(radix, exponent)) >= 0 {
		exponent++
	}
	unit = exponent - int64(r.precision.Digits)
	if floatType := r.precision.Type; floatType != nil {
		unit = max(exponent-int64(floatType.Bits), floatType.MinUlp())
	}
	size.Mul(size, power(radix, -unit))
	units = new(big.Int).Quo(size.Num(), size.Denom())
	return units, unit, size.Sub(size, new(big.Rat).SetInt(units))
}

func power(radix, exponent int64) *big.Rat {
	result := new(big.Rat).SetInt(gmpfix.Power(new(big.Int), radix, int(max(exponent, -exponent))))
	if exponent < 0 {
		result.Inv(result)
	}
	return result
}
