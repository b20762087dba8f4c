package legendre

import "gaussrule/internal/ball"

// seriesAtOne sums the expansion (27) in u = (x − 1)/2, and its derivative (30).
//
// The ratios of terms, (n−k+1)(n+k)/k² and (n−k)(n+k+1)/(k(k+1)), fall with k,
// so each tail is below a geometric series, as in (29) and (31).
func (e *Evaluator) seriesAtOne(value, slope *ball.Ball, p plan) {
	u := e.argument.AddInt64(&e.x, -1, p.work)
	u.Scale(u, -1)
	e.powers.Set(u, 2*p.terms, p.work)
	for order, z := range [2]*ball.Ball{value, slope} {
		shift := int64(order)
		e.series.Set(p.terms, func(k int64) (int64, uint64) {
			return (e.n - k - shift + 1) * (e.n + k + shift), uint64(k * (k + shift))
		})
		e.series.Sum(z, &e.powers, p.goal).Widen(e.series.GeometricTail(u.Upper()))
	}
	slope.MulInt64(slope, e.n*(e.n+1)/2, p.goal+2)
}
