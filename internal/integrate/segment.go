package integrate

import (
	"math"

	"gaussrule/internal/ball"
	"gaussrule/internal/expr"
)

// A segment is a straight piece of the path.
type segment struct {
	from, to     *ball.Complex
	start, width float64 // as parts of the path, on which each leg counts the same
	depth        int     // halvings from its leg

	mid, half ball.Complex // x = mid + half·t, for t in [−1, 1]
	value     ball.Complex // encloses the integral over the segment
	isReal    bool         // the integrand and the segment are
	evalWork  int64        // of one evaluation
}

func (s *segment) err() ball.Mag { return s.value.Re.Radius().Max(s.value.Im.Radius()) }

// isNear reports whether a point is next to s. Rounding blurs a singularity over some of
// the shortest segments, so for those it allows up to a few thousand lengths.
func (s *segment) isNear(point *ball.Complex) bool {
	return new(ball.Complex).Sub(&s.mid, point, 64).Lower().Less(s.half.Upper().Scale(int64(min(max(s.depth/4-8, 1), 12))))
}

// A worker holds the working storage of one goroutine.
type worker struct {
	*expr.Evaluator
	prec     int
	box, x   ball.Complex
	pair     ball.Complex
	spent    cost
	workSeen int64
}

// takeCost returns what the worker has spent since it was last asked.
func (w *worker) takeCost() cost {
	spent := cost{w.spent.evaluations, w.Work() - w.workSeen}
	w.spent, w.workSeen = cost{}, w.Work()
	return spent
}

// cover sets w.box to hold mid + half·t for all t with |Re t| ≤ along and |Im t| ≤ across.
func (w *worker) cover(s *segment, along, across ball.Mag) *ball.Complex {
	w.x.SetInt64(0).Re.Widen(along)
	w.x.Im.Widen(across)
	return w.box.Add(w.box.Mul(&s.half, &w.x, 64), &s.mid, w.prec)
}

func (w *worker) along(s *segment) *ball.Complex {
	w.spent.evaluations++
	return w.Along(s.from, s.to, w.cover(s, ball.Pow2(0), ball.Mag{}))
}

// enclose sets up a new segment, with its length times the range of the integrand as its
// value. That holds the integral because a rectangle is convex. Positions have that many bits.
func (w *worker) enclose(s *segment, positionBits int) {
	s.mid.Scale(s.mid.Add(s.from, s.to, positionBits), -1)
	s.half.Scale(s.half.Sub(s.to, s.from, positionBits), -1)
	before := w.Work()
	s.value.Scale(s.value.Mul(w.along(s), &s.half, w.prec), 1)
	s.isReal, s.evalWork = s.value.IsReal() && s.half.IsReal(), w.Work()-before
}

func (s *segment) halves() []*segment {
	middle := new(ball.Complex).Set(&s.mid)
	return []*segment{
		{from: s.from, to: middle, start: s.start, width: s.width / 2, depth: s.depth + 1},
		{from: middle, to: s.to, start: s.start + s.width/2, width: s.width / 2, depth: s.depth + 1},
	}
}

// A choice is a Gauss-Legendre rule for a segment, with a bound of its error.
type choice struct {
	points     int  // 0 if no rule will do
	outOfReach bool // nor will halving
	err        ball.Mag
}

// choose looks for the fewest points, up to most, that bring the error within tolerance.
//
// If f is holomorphic and at most M on the ellipse with foci ±1 whose semi-axes sum to ρ,
// the n-point rule is within 64M/(15(ρ − 1)ρ^(2n−1)) of the integral (Trefethen, SIAM
// Review 50, 2008, Theorem 4.5). Larger ellipses are tried for as long as they help.
func (w *worker) choose(s *segment, tolerance ball.Mag, most int) (best choice) {
	if s.err().IsInf() {
		w.spent.evaluations++
		return choice{outOfReach: w.OutOfReach(w.x.Round(&s.mid, w.prec))}
	}
	if tolerance.IsZero() {
		return best
	}
	w.along(s)
	fewest := math.Inf(1)
	for logRho := int64(2); logRho <= int64(2*w.prec) && fewest > 2; logRho += (logRho + 1) / 2 {
		rho := ball.Pow2(logRho)
		w.spent.evaluations++
		f := w.Around(w.cover(s, rho.Add(ball.Pow2(-logRho)).Scale(-1), rho.Scale(-1)))
		if !f.IsFinite() {
			break
		}
		// The error is at most scale/ρ^(2n−1).
		scale := f.Upper().Mul(s.half.Upper()).Mul(ball.MagOfRatio(64, 15)).Quo(rho.SubDown(ball.Pow2(0)))
		needed := (float64(scale.Exponent()-tolerance.Exponent()+1)/float64(logRho) + 1) / 2
		if needed >= fewest {
			break
		}
		if fewest = needed; needed <= float64(most) {
			best.points = ladderAbove(needed)
			best.err = scale.Scale(-logRho * int64(2*best.points-1))
		}
	}
	return best
}

// ladderAbove returns the first of the even numbers near 2^(j/2) that reaches least. Few
// sizes mean that each rule is used many times.
func ladderAbove(least float64) int {
	for j := 0.0; ; j++ {
		if points := 2 * int(math.Exp2(j/2)+0.5); float64(points) >= least {
			return points
		}
	}
}

// sum sets z to Σ weight·(f(mid + half·node) + f(mid − half·node)) over the rows.
func (w *worker) sum(z *ball.Complex, s *segment, rows []row) {
	for i := range rows {
		offset := w.box.MulReal(&s.half, &rows[i].node, w.prec)
		w.pair.Set(w.At(w.x.Add(&s.mid, offset, w.prec)))
		w.pair.Add(&w.pair, w.At(w.x.Sub(&s.mid, offset, w.prec)), w.prec)
		z.Add(z, w.pair.MulReal(&w.pair, &rows[i].weight, w.prec), w.prec)
	}
	w.spent.evaluations += int64(2 * len(rows))
}
