package special

import "gaussrule/internal/ball"

// Hyp0F1 sets z to ₀F₁(; b; x), which is unknown where b may be 0, −1, ….
//
// Its derivative is ₀F₁(; b+1; x)/b. For real b > −½, Poisson's integral (DLMF 10.32.2)
// makes that series an average of cosh(2t√x) over t in [−1, 1].
func (e *Evaluator) Hyp0F1(z *ball.Complex, b Parameter, x *ball.Complex, prec int) *ball.Complex {
	prec = e.begin(x, prec)
	var spread ball.Mag
	if radius := x.Radius(); !radius.IsZero() {
		var slope ball.Mag
		if b.Ball.IsReal() && exceeds(&b.Ball.Re, -0.5) {
			slope = realPartOfRoot(x).Scale(1).Exp()
		}
		if slope.IsZero() || ball.Pow2(8).Less(slope) {
			bySeries := e.majorant(&hypergeometric{b: b.combine(Parameter{}, 1, 64), divisor: 1}, x.Upper())
			if slope.IsZero() || bySeries.Less(slope) {
				slope = bySeries
			}
		}
		spread = slope.Quo(b.Ball.Lower()).Mul(radius)
	}
	isReal, mid := x.IsReal() && b.Ball.IsReal(), new(ball.Complex).SetMid(x)
	return raising(z, prec, 0, func(goal int) { e.sum(z, &hypergeometric{b: b, divisor: 1}, mid, goal) }).Widen(spread, isReal)
}

// realPartOfRoot bounds Re √x. On the left, it is Im x over twice Im √x, which is at least √|Re x|.
func realPartOfRoot(x *ball.Complex) ball.Mag {
	bound := x.Upper().Sqrt()
	if x.Re.Sign() < 0 {
		return bound.Min(x.Im.Upper().Quo(x.Re.Lower().SqrtDown()).Scale(-1))
	}
	return bound.Min(x.Re.UpperEnd().Add(x.Im.Upper().Scale(-1)).Sqrt()) // (Re √x)² = (|x| + Re x)/2
}

// Hyp1F1 sets z to ₁F₁(a; b; x), which is unknown where b may be a pole.
//
// On the left, Kummer's transformation ₁F₁(a; b; x) = eˣ·₁F₁(b−a; b; −x) avoids cancellation.
// The derivative is (a/b)·₁F₁(a+1; b+1; x). For real b > a > −1, Euler's integral (DLMF
// 13.4.1) makes that series an average of e^(tx) over t in [0, 1].
func (e *Evaluator) Hyp1F1(z *ball.Complex, a, b Parameter, x *ball.Complex, prec int) *ball.Complex {
	prec = e.begin(x, prec)
	mid := new(ball.Complex).SetMid(x)
	gap := b.combine(a, 0, 2*prec+64)
	useKummer := mid.Re.Sign() < 0 && !a.endsSeries()
	var spread ball.Mag
	if radius := x.Radius(); !radius.IsZero() {
		next := a.combine(Parameter{}, 1, 64)
		derivative := hypergeometric{&next, b.combine(Parameter{}, 1, 64), 1}
		var slope ball.Mag
		switch {
		case a.Ball.IsReal() && b.Ball.IsReal() && exceeds(&a.Ball.Re, -1) && gap.Ball.Re.Sign() > 0:
			slope = x.Re.UpperEnd().Exp()
		case useKummer:
			derivative.a = &gap
			slope = e.majorant(&derivative, x.Upper()).Mul(expAbove(&x.Re))
		default:
			slope = e.majorant(&derivative, x.Upper())
		}
		spread = slope.Mul(a.Ball.Upper()).Quo(b.Ball.Lower()).Mul(radius)
	}
	isReal := x.IsReal() && a.Ball.IsReal() && b.Ball.IsReal()
	if !useKummer {
		return raising(z, prec, 0, func(goal int) { e.sum(z, &hypergeometric{&a, b, 1}, mid, goal) }).Widen(spread, isReal)
	}
	mid.Neg(mid)
	raising(z, prec, 0, func(goal int) { e.sum(z, &hypergeometric{&gap, b, 1}, mid, goal) })
	return z.Mul(z, mid.Exp(mid.Neg(mid), prec+4), prec).Widen(spread, isReal)
}
