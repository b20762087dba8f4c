package rule

import (
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
)

// maxTanhSinhReach bounds |kh|. There the weights are near 10^(−7·10¹²) already.
const maxTanhSinhReach = 30

var tanhSinhFamily = &Family{
	Name: "tanh-sinh", Title: "tanh-sinh", Weight: "1", Degree: "none", Extra: "complement",
	Parameters: []Parameter{{Flag: "step", Above: integer(0), AtMost: integer(maxTanhSinhReach)}},
	MinPoints:  1, MaxPoints: MaxPoints - 1, OddPoints: true,
	build: func(spec *Spec) (*standard, error) {
		t := tanhSinh{spec.Points / 2, spec.parameter("step")}
		if times(t.centre, t.step).Cmp(integer(maxTanhSinhReach)) > 0 {
			return nil, faultOf("step", "the step times (n-1)/2 exceeds %d, where the weights are below 1e-7000000000000; lower one of them", maxTanhSinhReach)
		}
		// Nothing but the centre's node and complement is rational.
		exact := algebra{isNode: func(*big.Rat) bool { return false }, weights: func(int64, int) *nodeFunction { return nil }}
		return &standard{Source: nodes.Direct(t.rows), symmetric: true, randomAccess: true, byComplement: true, algebra: exact}, nil
	},
}

type tanhSinh struct {
	centre int64
	step   *big.Rat
}

// rows works from the complement. With t = |k|h and q = exp(−π·sinh t), it is c = 2q/(1 + q).
// The node is ±(1 − c), and the weight h·(π/2)·cosh t·c(2 − c).
func (t tanhSinh) rows(first, end int64, options nodes.Options, emit nodes.Emit) error {
	var step, pi, sinh, cosh, q ball.Ball
	// The exponent reaches 2⁴⁴, and 1 − c cancels when the step is small.
	prec := options.Prec + 56 + int(max(-step.SetRat(t.step, 8).Top(), 0))
	step.SetRat(t.step, prec)
	pi.Pi(prec)
	var row nodes.Row
	for index := first; index < end; index++ {
		k := index - t.centre
		ball.SinhCosh(&sinh, &cosh, q.MulInt64(&step, max(k, -k), prec), prec)
		q.Exp(q.Neg(q.Mul(&pi, &sinh, prec)), prec)
		c := row.Extra.Quo(&q, sinh.AddInt64(&q, 1, prec), prec)
		c.Scale(c, 1)
		if row.Node.AddInt64(c, -1, prec); k > 0 {
			row.Node.Neg(&row.Node)
		}
		w := row.Weight.AddInt64(row.Weight.Neg(c), 2, prec)
		w.Mul(w.Mul(w, c, prec), cosh.Mul(&cosh, &pi, prec), prec)
		w.Scale(w.Mul(w, &step, prec), -1)
		if err := emit(index, &row); err != nil {
			return err
		}
	}
	return nil
}
