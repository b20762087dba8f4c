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
	if e.Column == 0 {
		x := new(big.Rat).Sub(t, r.centre)
		x.Quo(x, r.scale)
		if r.Symmetric() && 2*e.Index+1 == r.Points {
			return -x.Sign(), true
		}
		return 0, e.isRootOf(poly.New(new(big.Rat).Neg(x), big.NewRat(1, 1))) && r.standard.algebra.isNode(x)
	}
	f := r.standard.algebra.shares()
	if f == nil {
		return 0, false
	}
	total := new(big.Rat).Mul(r.factor, big.NewRat(2, 1))
	return 0, e.isRootOf(poly.GCD(f.nodes, f.num.Scale(total).Sub(f.den.Scale(t))))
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
