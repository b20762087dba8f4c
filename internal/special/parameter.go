package special

import (
	"math/big"

	"gaussrule/internal/ball"
)

// A Parameter of a hypergeometric function is a ball, and if it is known to be
// rational also that number.
type Parameter struct {
	Ball  *ball.Complex
	Exact *big.Rat
}

func rationalParameter(num, den int64) Parameter {
	p := Parameter{new(ball.Complex), big.NewRat(num, den)}
	p.Ball.Re.SetRat(p.Exact, 64)
	return p
}

// combine returns p − q + shift, where q may be the zero Parameter.
func (p Parameter) combine(q Parameter, shift int64, prec int) Parameter {
	result := Parameter{Ball: new(ball.Complex).AddInt64(p.Ball, shift, prec)}
	if p.Exact != nil {
		result.Exact = new(big.Rat).Add(p.Exact, big.NewRat(shift, 1))
	}
	if q.Ball != nil {
		if result.Ball.Sub(result.Ball, q.Ball, prec); result.Exact != nil && q.Exact != nil {
			result.Exact.Sub(result.Exact, q.Exact)
		} else {
			result.Exact = nil
		}
	}
	return result
}

// words returns p as a fraction small enough that term ratios fit a machine word.
func (p Parameter) words() (num, den int64, ok bool) {
	if p.Exact == nil || p.Exact.Num().BitLen() > 19 || p.Exact.Denom().BitLen() > 10 {
		return 0, 0, false
	}
	return p.Exact.Num().Int64(), p.Exact.Denom().Int64(), true
}

// at sets z to p + k.
func (p Parameter) at(z *ball.Complex, k int64, prec int) *ball.Complex {
	if p.Exact == nil {
		return z.AddInt64(p.Ball, k, prec)
	}
	return z.SetReal(z.Re.SetRat(new(big.Rat).Add(p.Exact, big.NewRat(k, 1)), prec))
}

// endsSeries reports whether p is known to be 0 or a negative integer.
func (p Parameter) endsSeries() bool { return p.Exact != nil && p.Exact.IsInt() && p.Exact.Sign() <= 0 }
