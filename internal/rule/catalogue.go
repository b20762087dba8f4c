// Package rule is the catalogue of quadrature rules: their parameters, their
// rows after any change of interval or scale, and their exact values.
package rule

import (
	"fmt"
	"math/big"
	"slices"

	"gaussrule/internal/legendre"
	"gaussrule/internal/nodes"
)

// MaxPoints is the size of the largest rule.
const MaxPoints = legendre.MaxDegree

// Catalogue lists every family; the first is the default.
var Catalogue = []*Family{
	legendreFamily,
}

// A Family is a kind of rule.
type Family struct {
	Name                 string
	Title                string // such as "Gauss-Legendre"
	MinPoints, MaxPoints int64
	Unbounded            bool // the domain is not [−1, 1]
	build                func(spec *Spec) *standard
}

// Columns names the numbers in a row.
func (f *Family) Columns() []string { return []string{"node", "weight"} }

// Find returns the family of that name, or nil.
func Find(name string) *Family {
	if i := slices.IndexFunc(Catalogue, func(f *Family) bool { return f.Name == name }); i >= 0 {
		return Catalogue[i]
	}
	return nil
}

// A standard is a rule on its family's own domain.
type standard struct {
	nodes.Source
	symmetric    bool
	randomAccess bool // a row costs that row alone
	algebra      algebra
}

// A Spec names a rule.
type Spec struct {
	Family    *Family
	Points    int64
	Interval  *Interval // nil for the family's own domain
	Normalize bool
}

// An Interval is [Low, High], with Low < High.
type Interval struct {
	Low, High *big.Rat
}

// A SpecError says which flag of a request is at fault.
type SpecError struct {
	Flag, Problem string
}

func (e *SpecError) Error() string { return "--" + e.Flag + ": " + e.Problem }

func (s *Spec) check() error {
	if f := s.Family; s.Points < f.MinPoints || s.Points > f.MaxPoints {
		return &SpecError{"points", fmt.Sprintf("%s takes from %d to %d points", f.Name, f.MinPoints, f.MaxPoints)}
	}
	return nil
}
