package rule

import (
	"math/big"
	"sync"

	"gaussrule/internal/poly"
)

// Limits that keep exact arithmetic to seconds. Beyond them a question is left open.
const (
	maxAlgebraDegree = 200
	maxAlgebraBits   = 1 << 21
)

// An algebra describes a standard rule exactly.
type algebra struct {
	// isNode reports whether x is proved to be a node.
	isNode func(x *big.Rat) bool
	// shares gives the weights as fractions of their sum, or nil if that is too costly.
	shares func() *nodeFunction
}

// A nodeFunction is num(x)/den(x) at the roots of nodes, which are simple and are
// all nodes of the rule.
type nodeFunction struct {
	nodes, num, den poly.Poly
}

// A recurrence gives the monic orthogonal polynomials by pₖ₊₁ = (x − aₖ)pₖ − bₖpₖ₋₁.
type recurrence = func(k int64) (a, b *big.Rat)

// gaussAlgebra describes the n-point Gauss rule of a recurrence. Its shares are
// b₁⋯bₙ₋₁/(pₙ′pₙ₋₁), by the Christoffel-Darboux formula.
func gaussAlgebra(step recurrence, n int64) algebra {
	return algebra{
		isNode: func(x *big.Rat) bool { return vanishes(step, n, x) },
		shares: sync.OnceValue(func() *nodeFunction {
			if n > maxAlgebraDegree {
				return nil
			}
			previous, current, norm := poly.New(), poly.FromInts(1), big.NewRat(1, 1)
			for k := range n {
				a, b := step(k)
				previous, current = current, current.Mul(poly.New(new(big.Rat).Neg(a), big.NewRat(1, 1))).Sub(previous.Scale(b))
				if k > 0 {
					norm.Mul(norm, b)
				}
			}
			return &nodeFunction{current, poly.New(norm), current.Derivative().Mul(previous)}
		}),
	}
}

// vanishes reports whether pₙ(x) is proved to be 0. It scales both running values
// by each step's denominators, which keeps them integers.
func vanishes(step recurrence, n int64, x *big.Rat) bool {
	previous, current := new(big.Int), big.NewInt(1)
	var shifted big.Rat
	var term big.Int
	for k := range n {
		a, b := step(k)
		shifted.Sub(x, a)
		term.Mul(term.Mul(shifted.Num(), b.Denom()), current)
		previous.Sub(&term, previous.Mul(previous, new(big.Int).Mul(b.Num(), shifted.Denom())))
		current.Mul(current, term.Mul(shifted.Denom(), b.Denom()))
		previous, current = current, previous
		if int64(current.BitLen())*n > maxAlgebraBits*(k+1) {
			return false
		}
	}
	return current.Sign() == 0
}
