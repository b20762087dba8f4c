package output

import (
	"bytes"
	"math/big"

	"gaussrule/internal/ball"
)

// MaxRetries is how often Settle raises the precision before it gives up. Retry
// k adds 64·4^(k−1) bits, so the last adds 262144.
const MaxRetries = 7

const maxExtraBits = 64 << (2 * (MaxRetries - 1))

// ExtraBits returns the bits that a retry adds, counting retries from 0.
func ExtraBits(retry int) int { return 64 << (2 * retry) }

// A Quantity is a real number that can be enclosed ever more tightly.
type Quantity interface {
	// Enclose returns a ball computed with that many more bits than at first.
	Enclose(extraBits int) (*ball.Ball, error)
	// Compare returns the sign of the number minus t, if exact arithmetic shows it.
	Compare(t *big.Rat) (sign int, known bool)
}

// Settle rounds a number whose first ball was Undecided. It retries at rising
// precision, which never decides a tie or a zero, so from the second retry on it
// also compares the number with that value exactly.
func (r *Rounder) Settle(n *Number, q Quantity) (Verdict, error) {
	var open *big.Rat // a value that Compare could say nothing about
	for retry := range MaxRetries {
		x, err := q.Enclose(ExtraBits(retry))
		if err != nil {
			return Undecided, err
		}
		if verdict := r.Round(n, x); verdict != Undecided {
			return verdict, nil
		}
		t := r.suspect(x)
		if t == nil {
			continue
		}
		low, high := ends(x)
		if verdict := r.roundBetween(n, low, high); verdict != Undecided {
			return verdict, nil
		}
		if retry == 0 || open != nil && t.Cmp(open) == 0 {
			continue
		}
		sign, known := q.Compare(t)
		switch {
		case !known:
			open = t
		case sign == 0:
			return r.RoundExact(n, t), nil
		case t.Sign() != 0:
			// The number is on one side of the tie t. A point that is nearer to t than the
			// next tie, on that side, rounds like everything between the two.
			end := []*big.Rat{low, high}[(sign+1)/2]
			step := new(big.Rat).Mul(new(big.Rat).Abs(t), power(2, -int64(r.precision.SignificantBits())-8))
			if verdict := r.roundBetween(n, step.Add(t, step.Mul(step, big.NewRat(int64(sign), 1))), end); verdict != Undecided {
				return verdict, nil
			}
		}
	}
	return Undecided, nil
}

// ends returns rationals around a ball whose size suspect accepts. For one that
// may hold zero they are ±1, which just never round alike.
func ends(x *ball.Ball) (low, high *big.Rat) {
	if x.Sign() == 0 {
		return big.NewRat(-1, 1), big.NewRat(1, 1)
	}
	radius := new(ball.Ball)
	if _, exp := x.Mid(); !x.IsExact() {
		radius.SetMag(x.Radius().Max(ball.Pow2(min(exp, x.Top()-maxExtraBits) - 64))) // keeps the rationals short
	}
	mid := x.MidRat()
	return new(big.Rat).Sub(mid, radius.MidRat()), mid.Add(mid, radius.MidRat())
}

// roundBetween decides what Round cannot, a ball within 2⁻⁶⁴ units of a tie, by
// rounding both of its ends exactly. Rounding is monotone, so that suffices.
func (r *Rounder) roundBetween(n *Number, a, b *big.Rat) Verdict {
	var other Number
	verdict := r.RoundExact(n, a)
	if r.RoundExact(&other, b) != verdict || verdict != Overflowed && !bytes.Equal(n.Append(nil), other.Append(nil)) {
		return Undecided
	}
	return verdict
}

// RoundFully is Round on x, which encloses q, and then Settle if that is needed.
func (r *Rounder) RoundFully(n *Number, x *ball.Ball, q Quantity) (Verdict, error) {
	if verdict := r.Round(n, x); verdict != Undecided {
		return verdict, nil
	}
	return r.Settle(n, q)
}
