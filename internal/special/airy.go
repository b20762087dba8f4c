package special

import (
	"math"
	"math/big"
	"math/cmplx"

	"gaussrule/internal/ball"
)

// airyAtZero holds Ai(0) = 3^(−2/3)/Γ(2/3) and −Ai′(0) = 3^(−1/3)/Γ(1/3).
var airyAtZero = [2]*ball.Constant{airyConstant(2), airyConstant(1)}

func airyConstant(thirds int64) *ball.Constant {
	return ball.NewConstant(func(z *ball.Ball, prec int) {
		exponent := big.NewRat(thirds, 3)
		z.Pow(ball.FromInt64(3), new(ball.Ball).SetRat(exponent, prec), prec)
		z.Inv(z.Mul(z, GammaOfRational(new(ball.Ball), exponent, prec), prec), prec)
	})
}

// AiryAi sets z to Ai(x).
//
// Ai″ = x·Ai, so with ω² ≥ |x| on the ball, Ai changes no faster than a solution of y″ = ω²y.
// Within r of the midpoint that is at most (r·|Ai′| + ½ω²r²·|Ai|)·exp(ωr).
func (e *Evaluator) AiryAi(z, x *ball.Complex, prec int) *ball.Complex {
	prec = e.begin(x, prec)
	isReal, radius, mid := x.IsReal(), x.Radius(), new(ball.Complex).SetMid(x)
	phase := x.Upper().Sqrt().Mul(radius)
	if !x.IsFinite() || x.Upper().Exponent() > 20 {
		e.OutOfReach = e.OutOfReach || x.Lower().Exponent() > 20
		return z.SetInt64(0).Widen(ball.Infinite(), isReal)
	}
	var slope ball.Mag
	if !radius.IsZero() {
		slope = e.airy(z, mid, true, 8).Upper()
	}
	e.airy(z, mid, false, prec)
	z.Widen(slope.Mul(radius).Add(phase.Pow(2).Scale(-1).Mul(z.Upper())).Mul(phase.Exp()), isReal)
	return z
}

// airy takes an exact x. With F(b) = ₀F₁(; b; x³/9) (DLMF 9.4.1, 9.4.2),
//
//	Ai = Ai(0)·F(2/3) + Ai′(0)·x·F(4/3),  Ai′ = Ai(0)·(x²/2)·F(5/3) + Ai′(0)·F(1/3).
func (e *Evaluator) airy(z, x *ball.Complex, derivative bool, prec int) *ball.Complex {
	// The series are about exp|ζ| and the result exp(−ζ), where ζ = (2/3)·x^(3/2).
	zeta := cmplx.Pow(complex(x.Re.Float64(), x.Im.Float64()), 1.5) * (2 * math.Log2E / 3)
	size := int(cmplx.Abs(zeta))
	var cube, factor, other ball.Complex
	return raising(z, prec, max(int(real(zeta)), 0), func(goal int) {
		work := goal + size + 16
		cube.Mul(factor.Mul(x, x, work+16), x, work+16)
		thirds := [2]int64{2, 4}
		if derivative {
			thirds = [2]int64{5, 1}
		}
		e.sum(z, &hypergeometric{b: rationalParameter(thirds[0], 3), divisor: 9}, &cube, goal)
		if e.sum(&other, &hypergeometric{b: rationalParameter(thirds[1], 3), divisor: 9}, &cube, goal); !z.IsFinite() {
			return
		}
		if derivative {
			z.Scale(z.Mul(z, &factor, work), -1)
		} else {
			other.Mul(&other, x, work)
		}
		z.MulReal(z, airyAtZero[0].Get(&factor.Re, work), work)
		z.Sub(z, other.MulReal(&other, airyAtZero[1].Get(&factor.Re, work), work), work)
	})
}
