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

// A Quantity is a real number that can be enclosed ever more tightly.
type Quantity interface {
	// Enclose returns a ball computed with that many more bits than at first.
	Enclose(extraBits int) (*ball.Ball, error)
	// Equals reports whether the number is proved to be exactly t.
	Equals(t *big.Rat) bool
}

// Settle rounds a number whose first ball was Undecided. It retries at rising
// precision, which never decides a tie or a zero, so from the second retry on it
// also asks whether the number is exactly that.
func (r *Rounder) Settle(n *Number, q Quantity) (Verdict, error) {
	var refuted *big.Rat
	for retry := range MaxRetries {
		x, err := q.Enclose(64 << (2 * retry))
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
		if verdict := r.roundEnds(n, x); verdict != Undecided {
			return verdict, nil
		}
		if retry > 0 && (refuted == nil || t.Cmp(refuted) != 0) {
			if q.Equals(t) {
				return r.RoundExact(n, t), nil
			}
			refuted = t
		}
	}
	return Undecided, nil
}

// roundEnds decides what Round cannot, a ball within 2⁻⁶⁴ units of a tie, by
// rounding both of its ends exactly. Rounding is monotone, so that suffices.
func (r *Rounder) roundEnds(n *Number, x *ball.Ball) Verdict {
	if x.Sign() == 0 {
		return Undecided
	}
	radius := new(ball.Ball)
	if _, exp := x.Mid(); !x.IsExact() {
		radius.SetMag(x.Radius().Max(ball.Pow2(min(exp, x.Top()-maxExtraBits) - 64))) // keeps the rationals short
	}
	var other Number
	mid := x.MidRat()
	verdict := r.RoundExact(n, new(big.Rat).Sub(mid, radius.MidRat()))
	if r.RoundExact(&other, mid.Add(mid, radius.MidRat())) != verdict ||
		verdict != Overflowed && !bytes.Equal(n.Append(nil), other.Append(nil)) {
		return Undecided
	}
	return verdict
}
