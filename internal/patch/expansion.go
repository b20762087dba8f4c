// Package patch follows a solution y of σy″ + τy′ + λy = 0 by Taylor expansions,
// and certifies its roots. Neighbouring roots share one expansion, and a long
// series is only ever evaluated at a short argument.
//
// # The recurrence
//
// About a centre a, with x = a + hu and y = Σ dₖuᵏ, the equation says
//
//	σ(a)(k+1)(k+2)·dₖ₊₂ = −h(k+1)(kσ′(a) + τ(a))·dₖ₊₁ − h²(λ + kτ′ + C(k,2)σ″)·dₖ.
//
// The dₖ are integers in units of hε, so y′ comes out in units of ε. Each division
// truncates, and the series stops at the first K with d_K = d_(K+1) = 0.
//
// # The error
//
// Let q be the polynomial so computed. The coefficient of uᵏ in h² times its
// residual r = σq″ + τq′ + λq is what step k left unbalanced: a remainder, below
// σ(a)(k+1)(k+2)·hε, for k < K, and nothing beyond. So from the centre to any
// point with |u| ≤ 1,
//
//	∫|r| dx ≤ σ(a)·ε·Σ(k+2) = σ(a)·ε·K(K+3)/2.
//
// That covers rounding and truncation alike. Within a zone σ ≥ σ(a)/2, so
// σ(a)/√(λσ) ≤ 2√(σ/λ), and the lemma of package ode bounds the error q − y by
//
//	N ≤ Growth·(N(a) + Wavelength·ε·K(K+3)).
package patch

import (
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/gmpfix"
	"gaussrule/internal/ode"
)

// MaxBytes is the most memory that the coefficients of one expansion may take.
const MaxBytes = 64 << 20

// A Point approximates a solution at one place.
type Point struct {
	At           ode.Local
	Value, Slope ball.Ball // what is known of y and y′, before Error
	Error        ball.Mag  // bounds the norm N of a further error in the two
}

// An expansion is the polynomial q of the package comment.
type expansion struct {
	equation  *ode.Equation
	centre    ball.Ball
	radiusExp int64 // h = 2^radiusExp
	unitExp   int64 // ε = 2^unitExp
	zone      ode.Zone
	terms     gmpfix.Vector
	err       ball.Mag // bounds the norm of q − y throughout the zone
}

// An expander builds and evaluates expansions. It holds the working storage of
// one goroutine.
type expander struct {
	recurrence gmpfix.Recurrence
	horner     gmpfix.Horner
	d0, d1     big.Int
	step       ball.Ball
}

// expand sets e to the expansion of radius 2^radiusExp about p, with prec bits
// in the size of y′. It fails if that is no zone, or takes too much memory.
func (x *expander) expand(e *expansion, p *Point, radiusExp int64, prec int) bool {
	var ok bool
	if e.zone, ok = p.At.Zone(ball.Pow2(radiusExp)); !ok {
		return false
	}
	amplitude := p.Value.Upper().Mul(e.zone.Frequency).Max(p.Slope.Upper())
	if amplitude.IsInf() || amplitude.IsZero() {
		return false
	}
	e.equation, e.radiusExp, e.unitExp = p.At.Equation, radiusExp, amplitude.Exponent()-int64(prec)
	e.centre.Set(&p.At.X)

	x.setRecurrence(&p.At, radiusExp)
	valueErr := p.Value.Fixed(&x.d0, -e.unitExp-radiusExp)
	slopeErr := p.Slope.Fixed(&x.d1, -e.unitExp)
	if !x.recurrence.Expand(&e.terms, &x.d0, &x.d1, MaxBytes/8) {
		return false
	}
	count := int64(e.terms.Len())
	residual := ball.MagOf(float64(count * (count + 3))).Scale(e.unitExp)
	e.err = e.zone.Norm(valueErr, slopeErr.Add(residual)).Add(p.Error).Mul(e.zone.Growth)
	return true
}

// setRecurrence scales the recurrence by the power of two that makes its
// coefficients integers.
func (x *expander) setRecurrence(at *ode.Local, radiusExp int64) {
	r := &x.recurrence
	parts := [...]struct {
		from  *ball.Ball
		shift int64
	}{
		{&at.SigmaAt, 0},
		{&at.TauAt, radiusExp}, {&at.SlopeAt, radiusExp},
		{&at.Lambda, 2 * radiusExp}, {&at.Tau[1], 2 * radiusExp}, {&at.Sigma[2], 2*radiusExp + 1},
	}
	lowest := 2 * radiusExp
	for _, part := range parts {
		if man, exp := part.from.Mid(); man.Sign() != 0 {
			lowest = min(lowest, exp+part.shift)
		}
	}
	for i, to := range [...]*big.Int{&r.Lead, &r.Near[0], &r.Near[1], &r.Far[0], &r.Far[1], &r.Far[2]} {
		parts[i].from.Fixed(to, parts[i].shift-lowest)
		if i > 0 {
			to.Neg(to)
		}
	}
}

// evaluate sets p to the expansion at u/2^(64·fraction), which is in (−1, 1).
// Horner's rule adds 2K units to the error of y, and K² to that of y′.
func (x *expander) evaluate(p *Point, e *expansion, u *big.Int, fraction int) {
	x.horner.At(&e.terms, u, fraction)
	x.arrive(p, e, x.step.SetDyadic(u, -int64(fraction*gmpfix.LimbBits)).Trim())
	count := float64(e.terms.Len())
	p.Error = p.Error.Add(e.zone.Norm(ball.MagOf(2*count).Scale(e.radiusExp), ball.MagOf(count*count)).Scale(e.unitExp))
}

// hop sets p to the expansion at u = 1, which adds no error.
func (x *expander) hop(p *Point, e *expansion) {
	x.horner.AtOne(&e.terms)
	x.arrive(p, e, x.step.SetInt64(1))
}

// arrive takes the result of Horner's rule at u, which it overwrites.
func (x *expander) arrive(p *Point, e *expansion, u *ball.Ball) {
	p.At.Set(e.equation, u.Add(u.Scale(u, e.radiusExp), &e.centre, ball.Exact))
	p.Value.SetDyadic(&x.horner.Value, e.unitExp+e.radiusExp)
	p.Slope.SetDyadic(&x.horner.Slope, e.unitExp)
	p.Error = e.err
}
