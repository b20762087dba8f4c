package rule

import (
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
	"gaussrule/internal/poly"
)

// An Entry is one number of a rule. It can be enclosed ever more tightly, and
// compared exactly with a rational where enclosures cannot decide.
type Entry struct {
	Rule    *Rule
	Index   int64
	Column  int
	Options nodes.Options
}

// Enclose returns a ball computed with that many more bits than the options ask for.
func (e Entry) Enclose(extraBits int) (*ball.Ball, error) {
	e.Options.Prec += extraBits
	row, err := nodes.Single(e.Rule, e.Index, e.Options)
	if err != nil {
		return nil, err
	}
	return row.Column(e.Column), nil
}

// Compare returns the sign of the entry minus t, if exact arithmetic shows it.
// It shows every equality within the limits of algebra.go.
func (e Entry) Compare(t *big.Rat) (sign int, known bool) {
	r := e.Rule
	atCentre := r.Symmetric() && 2*e.Index+1 == r.Points
	switch {
	case e.Column == 2 && r.standard.byComplement:
		return r.scale.Cmp(t), atCentre
	case e.Column > 0:
		return 0, e.isWeight(t)
	}
	x := over(minus(t, r.centre), r.scale)
	switch {
	case atCentre:
		return -x.Sign(), true
	case r.standard.byComplement: // every node is strictly inside
		return -x.Sign(), new(big.Rat).Abs(x).Cmp(integer(1)) >= 0
	}
	return 0, r.standard.algebra.isNode(x) && e.isRootOf(poly.New(times(-1, x), integer(1)))
}

// isWeight reports whether the weight is proved to be t. It is w(x)·rational·base^exponent,
// and if scaled that is over (1−x)^α(1+x)^β. All of those are positive, so both sides can be
// raised to a power q that clears the exponents' denominators, and become polynomials.
func (e Entry) isWeight(t *big.Rat) bool {
	r, d := e.Rule, e.Rule.standard.density
	rational, base, exponent, divisors := integer(1), integer(1), integer(0), [2]*big.Rat{integer(0), integer(0)}
	switch {
	case d == nil && r.Normalize:
		rational = big.NewRat(1, 2)
	case d == nil:
		rational = r.scale
	case r.Normalize:
	case r.Scaled && !r.Family.Bounded():
		return false // by Lindemann, or with a factor √π at the node 0
	default:
		if rational, base, exponent = d.exactMass(), times(2, r.scale), d.degree(); rational != nil && r.Scaled {
			rational, base, divisors = times(1, rational, r.scale), integer(2), d.exponents
		}
	}
	if rational == nil || t.Sign() < 0 {
		return false
	}
	q := integer(1)
	for _, x := range []*big.Rat{exponent, divisors[0], divisors[1]} {
		q.Mul(q, new(big.Rat).SetInt(times(1, x, q).Denom()))
	}
	w, factor := r.standard.algebra.weights(e.Index, e.Column), power(base, times(1, exponent, q).Num())
	if w == nil || factor == nil {
		return false
	}
	degree := times(1, q, plus(int64(len(w.num)+len(w.den)), new(big.Rat).Abs(divisors[0]), new(big.Rat).Abs(divisors[1])))
	if degree.Cmp(integer(4*maxAlgebraDegree)) > 0 {
		return false
	}
	sides := [2]poly.Poly{w.num.Scale(rational).Pow(q.Num().Int64()).Scale(factor), w.den.Scale(t).Pow(q.Num().Int64())}
	for i, divisor := range divisors {
		count, side := times(1, divisor, q).Num().Int64(), (1+divisor.Sign())/2
		sides[side] = sides[side].Mul(poly.FromInts(1, int64(2*i-1)).Pow(max(count, -count)))
	}
	difference := sides[0].Sub(sides[1])
	if w.nodes == nil {
		return len(difference) == 0
	}
	return e.isRootOf(poly.GCD(w.nodes, difference))
}

// isRootOf reports whether the entry's standard node is proved to be a root of p,
// given that every root of p is a node. Between a point in the gap before the
// node and one in the gap after it, a change of sign can have no other cause.
func (e Entry) isRootOf(p poly.Poly) bool {
	before, after := e.Rule.pointInGap(e.Index), e.Rule.pointInGap(e.Index+1)
	return before != nil && after != nil && p.At(before).Sign()*p.At(after).Sign() < 0
}

// pointInGap returns a point proved to be between the standard nodes index−1 and
// index, of which one may not exist, or else nil.
func (r *Rule) pointInGap(index int64) *big.Rat {
	var sides [2]ball.Ball
	for i := range sides {
		wanted := index - 1 + int64(i)
		nearest := min(max(wanted, 0), r.Points-1)
		row, err := nodes.Single(r.standard, nearest, nodes.Options{Prec: 128})
		if err != nil {
			return nil
		}
		sides[i].AddInt64(&row.Node, wanted-nearest, ball.Exact)
	}
	point := new(ball.Ball).Add(&sides[0], &sides[1], ball.Exact)
	point.SetMid(point.Scale(point, -1))
	if !sides[0].Less(point) || !point.Less(&sides[1]) {
		return nil
	}
	return point.MidRat()
}
