package rule

// Short ways to write formulas in exact parameters.

import "math/big"

func integer(n int64) *big.Rat { return big.NewRat(n, 1) }

// plus returns n plus the terms.
func plus(n int64, terms ...*big.Rat) *big.Rat {
	sum := integer(n)
	for _, term := range terms {
		sum.Add(sum, term)
	}
	return sum
}

// times returns n times the factors.
func times(n int64, factors ...*big.Rat) *big.Rat {
	product := integer(n)
	for _, factor := range factors {
		product.Mul(product, factor)
	}
	return product
}

func over(x, y *big.Rat) *big.Rat { return new(big.Rat).Quo(x, y) }

func minus(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }

func bitsOf(x *big.Rat) int64 { return int64(x.Num().BitLen() + x.Denom().BitLen()) }

// power returns xⁿ, or nil if that is too long.
func power(x *big.Rat, n *big.Int) *big.Rat {
	size := new(big.Int).Abs(n)
	if !size.IsInt64() || size.Int64() > maxAlgebraBits/bitsOf(x) {
		return nil
	}
	result := new(big.Rat).SetFrac(new(big.Int).Exp(x.Num(), size, nil), new(big.Int).Exp(x.Denom(), size, nil))
	if n.Sign() < 0 {
		result.Inv(result)
	}
	return result
}

// exactProduct returns factor(1)⋯factor(n), or nil if that grows too long to be quick.
func exactProduct(n int64, factor func(k int64) *big.Rat) *big.Rat {
	product := integer(1)
	for k := int64(1); k <= n; k++ {
		if product.Mul(product, factor(k)); bitsOf(product) > 1<<15 {
			return nil
		}
	}
	return product
}
