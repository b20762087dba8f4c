package rule

import (
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
)

// Chebyshev's first rule has the shares 1/n.
var chebyshev1Family = &Family{
	Name: "chebyshev1", Title: "first-kind Gauss-Chebyshev", Weight: "(1-x^2)^(-1/2)", Degree: "2n-1",
	MinPoints: 1, MaxPoints: MaxPoints,
	build: func(spec *Spec) (*standard, error) {
		n := spec.Points
		return chebyshev(arc{n, n}, -1, chebyshev1Algebra(n), func(z, _ *ball.Ball, prec int) { z.Inv(z.SetInt64(n), prec) }), nil
	},
}

// The second has the shares 2(1 − x²)/(n + 1).
var chebyshev2Family = &Family{
	Name: "chebyshev2", Title: "second-kind Gauss-Chebyshev", Weight: "(1-x^2)^(1/2)", Degree: "2n-1",
	MinPoints: 1, MaxPoints: MaxPoints,
	build: func(spec *Spec) (*standard, error) {
		n := spec.Points
		return chebyshev(arc{n, n + 1}, 1, chebyshev2Algebra(n), func(z, cos *ball.Ball, prec int) {
			z.Scale(z.QuoInt64(z.Mul(cos, cos, prec), n+1, prec), 1)
		}), nil
	},
}

// chebyshev has the weight function (1 − x²)^(sign/2), whose mass is π or π/2.
func chebyshev(a arc, sign int64, exact algebra, share func(z, cos *ball.Ball, prec int)) *standard {
	d := jacobiDensity(big.NewRat(sign, 2), big.NewRat(sign, 2))
	d.mass = func(z *ball.Ball, prec int) { z.Scale(z.Pi(prec), -(sign+1)/2) }
	rows := func(first, end int64, options nodes.Options, emit nodes.Emit) error {
		return a.each(first, end, options.Prec, func(index int64, row *nodes.Row, cos *ball.Ball) error {
			share(&row.Weight, cos, options.Prec+4)
			return emit(index, row)
		})
	}
	return &standard{Source: nodes.Direct(rows), density: d, symmetric: true, randomAccess: true, algebra: exact}
}

func chebyshev1Algebra(n int64) algebra {
	return algebra{isNode: arc{n, n}.isNode, weights: func(int64, int) *nodeFunction { return constant(big.NewRat(1, n)) }}
}

// chebyshev2Algebra uses 2(1 − x²) = 1 + cos 2θ. By Niven's theorem that is rational only
// where 2θ is a multiple of π/3 or π/2.
func chebyshev2Algebra(n int64) algebra {
	return algebra{isNode: arc{n, n + 1}.isNode, weights: func(index int64, _ int) *nodeFunction {
		sixths := big.NewRat(6*max(2*index+1-n, n-1-2*index), n+1) // of π, in 2θ
		twice, known := map[int64]int64{0: 4, 2: 3, 3: 2, 4: 1}[sixths.Num().Int64()]
		if !known || !sixths.IsInt() {
			return nil
		}
		return constant(big.NewRat(twice, 2*(n+1)))
	}}
}
