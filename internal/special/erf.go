package special

import (
	"math"

	"gaussrule/internal/ball"
)

var (
	rootPi = ball.NewConstant(func(z *ball.Ball, prec int) { z.Sqrt(z.Pi(prec), prec) })

	erfLeft  = hypergeometric{new(rationalParameter(1, 2)), rationalParameter(3, 2), 1}
	erfRight = hypergeometric{new(rationalParameter(1, 1)), rationalParameter(3, 2), 1}
)

// Erf sets z to erf x.
func (e *Evaluator) Erf(z, x *ball.Complex, prec int) *ball.Complex {
	return e.errorFunction(z, x, false, prec)
}

// Erfc sets z to 1 − erf x, without cancellation.
func (e *Evaluator) Erfc(z, x *ball.Complex, prec int) *ball.Complex {
	return e.errorFunction(z, x, true, prec)
}

// errorFunction bounds the derivative by |2·exp(−x²)/√π| ≤ 1.13·exp((Im x)² − (Re x)²).
func (e *Evaluator) errorFunction(z, x *ball.Complex, complementary bool, prec int) *ball.Complex {
	prec = e.begin(x, prec)
	isReal, mid := x.IsReal(), new(ball.Complex).SetMid(x)
	var spread ball.Mag
	if radius := x.Radius(); !radius.IsZero() {
		least := x.Re.Lower()
		exponent := new(ball.Ball).SetMag(x.Im.Upper().Pow(2))
		spread = expAbove(exponent.Sub(exponent, new(ball.Ball).SetMag(least.MulDown(least)), 128)).Mul(ball.MagOf(1.13)).Mul(radius)
	}
	switch side := int64(mid.Re.Sign()); {
	case spread.IsInf():
		z.SetInt64(0)
	case e.erfcFarOut(z, mid, prec): // z is erfc(side·x), and erf x = side·(1 − z)
		if complementary == (side < 0) {
			z.Neg(z)
		}
		if complementary {
			side = 1 - side
		}
		z.AddInt64(z, side, prec)
	default:
		lost := 0
		if re, im := mid.Re.Float64(), mid.Im.Float64(); complementary && side > 0 {
			lost = int(min(max(re*re-im*im, 0), 1e8) * math.Log2E)
		}
		raising(z, prec, lost, func(goal int) {
			if e.erfBySeries(z, mid, goal); complementary {
				z.AddInt64(z.Neg(z), 1, goal)
			}
		})
	}
	if z.Widen(spread, isReal); isReal {
		z.Re.Clamp(ball.Pow2(1))
	}
	return z
}

// erfBySeries uses erf x = (2x/√π)·₁F₁(½; 3/2; −x²) = (2x/√π)·exp(−x²)·₁F₁(1; 3/2; x²), whichever
// cancels less (DLMF 7.6.1, 7.6.2).
func (e *Evaluator) erfBySeries(z, x *ball.Complex, goal int) {
	square := new(ball.Complex).Mul(x, x, goal+2*e.termLimit)
	if square.Re.Sign() <= 0 {
		e.sum(z, &erfLeft, square.Neg(square), goal)
	} else {
		e.sum(z, &erfRight, square, goal-int(min(square.Re.Float64(), 1e8)*math.Log2E)+16)
		z.Mul(z, square.Exp(square.Neg(square), goal+8), goal+8)
	}
	z.Scale(z.QuoReal(z.Mul(z, x, goal+8), rootPi.Get(&square.Re, goal+8), goal+8), 1)
}

// erfcFarOut sets z to erfc w, where w = ±x has a positive real part, if the asymptotic series
//
//	erfc w ~ exp(−w²)/(w√π) · Σ (−1)ᵏ(½)ₖ/w²ᵏ
//
// reaches prec bits. Its remainder is at most the first omitted term where |arg w| ≤ π/4, and
// that over |sin(2·arg w)| beyond (DLMF 7.12(i)).
func (e *Evaluator) erfcFarOut(z, x *ball.Complex, prec int) bool {
	least := x.Lower()
	factor := ball.Pow2(0)
	if !x.Im.Upper().Less(x.Re.Lower()) {
		factor = x.Upper().Pow(2).Quo(x.Re.Lower().MulDown(x.Im.Lower())).Scale(-1)
	}
	goal := int64(prec) + 8 + factor.Exponent()
	if factor.IsInf() || least.Less(ball.MagOf(math.Sqrt(0.75*float64(goal)+4))) {
		return false
	}
	w := new(ball.Complex).Set(x)
	if w.Re.Sign() < 0 {
		w.Neg(w)
	}
	work := int(goal) + 16
	square := new(ball.Complex).Mul(w, w, work+2*int(min(least.Exponent(), 64)))
	inverse := new(ball.Complex).Inv(square, work)
	ratio := func(k int64) (int64, uint64) { return 1 - 2*k, 2 }
	terms, size := 1, inverse.Upper()
	for term := size; term.Exponent() > -goal && int64(terms) < goal; terms++ {
		term = term.Mul(size).Mul(ball.MagOfRatio(ratio(int64(terms + 1))))
	}
	e.powers.SetComplex(inverse, terms, work)
	e.series.Set(terms, ratio).SumComplex(z, &e.powers, work)
	if z.Widen(e.series.FirstOmitted(size).Mul(factor), false); x.IsReal() {
		z.Im.SetInt64(0)
	}
	z.Quo(z.Mul(z, square.Exp(square.Neg(square), work), work), w.MulReal(w, rootPi.Get(&inverse.Re, work), work), work)
	e.Work += int64(terms+40) * ProductCost(work)
	return true
}
