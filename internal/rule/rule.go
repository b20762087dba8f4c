// Package rule is the catalogue of quadrature rules.
package rule

import (
	"fmt"
	"math/big"

	"gaussrule/internal/legendre"
	"gaussrule/internal/nodes"
)

// MaxPoints is the size of the largest rule.
const MaxPoints = legendre.MaxDegree

// A Rule is a quadrature rule, ready to give its rows.
type Rule struct {
	nodes.Source
	Name      string
	Points    int64
	Symmetric bool // row Points−1−i is row i with the node negated
}

// NewLegendre returns the n-point Gauss-Legendre rule.
func NewLegendre(n int64) *Rule {
	return &Rule{Source: nodes.NewLegendre(n), Name: "legendre", Points: n, Symmetric: true}
}

// Title says in words which rule this is.
func (r *Rule) Title() string {
	return fmt.Sprintf("%d-point Gauss-Legendre rule on [-1, 1]", r.Points)
}

// Flags returns the command-line flags that ask for the rule.
func (r *Rule) Flags() string { return fmt.Sprintf("-n %d", r.Points) }

// Columns names the numbers in a row.
func (r *Rule) Columns() []string { return []string{"node", "weight"} }

// Equals reports whether the number in a column of a row is proved to be t.
func (r *Rule) Equals(int64, int, *big.Rat) bool { return false }
