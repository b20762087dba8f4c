package rule

import (
	"math/big"

	"gaussrule/internal/nodes"
)

var legendreFamily = &Family{
	Name: "legendre", Title: "Gauss-Legendre", MinPoints: 1, MaxPoints: MaxPoints,
	build: func(spec *Spec) *standard {
		recurrence := func(k int64) (a, b *big.Rat) { return new(big.Rat), big.NewRat(k*k, 4*k*k-1) }
		return &standard{
			Source: nodes.NewLegendre(spec.Points), symmetric: true, randomAccess: true,
			algebra: gaussAlgebra(recurrence, spec.Points),
		}
	},
}
