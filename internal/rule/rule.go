package rule

import (
	"iter"
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
)

// A Rule is a quadrature rule, ready to give its rows. It is a nodes.Source.
type Rule struct {
	Spec
	standard      *standard
	centre, scale *big.Rat // a standard node x becomes centre + scale·x
	factor        *big.Rat // of the weights
}

// New returns the rule that spec names, or a *SpecError.
func New(spec Spec) (*Rule, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	r := &Rule{Spec: spec, centre: new(big.Rat), scale: big.NewRat(1, 1)}
	r.standard = spec.Family.build(&r.Spec)
	if in := spec.Interval; in != nil {
		r.scale.Sub(in.High, in.Low).Quo(r.scale, big.NewRat(2, 1))
		r.centre.Add(in.Low, r.scale)
	}
	if r.factor = r.scale; spec.Normalize {
		r.factor = big.NewRat(1, 2)
	}
	return r, nil
}

// Symmetric reports whether row Points−1−i is the mirror image of row i.
func (r *Rule) Symmetric() bool { return r.standard.symmetric }

// Shifted reports whether the mirror is away from 0. The node of a row's mirror
// image is then in its Image, and otherwise it is the row's own node negated.
func (r *Rule) Shifted() bool { return r.centre.Sign() != 0 }

// Centre returns the middle of the interval.
func (r *Rule) Centre() *big.Rat { return r.centre }

// RandomAccess reports whether a row costs that row alone.
func (r *Rule) RandomAccess() bool { return r.standard.randomAccess }

// Columns names the numbers in a row.
func (r *Rule) Columns() []string { return r.Family.Columns() }

// Blocks implements nodes.Source.
func (r *Rule) Blocks(first, end int64, options nodes.Options) iter.Seq[nodes.Block] {
	blocks := r.standard.Blocks(first, end, options)
	if r.Interval == nil && !r.Normalize {
		return blocks
	}
	return func(yield func(nodes.Block) bool) {
		apply := r.transform(options.Prec)
		for block := range blocks {
			run := func(emit nodes.Emit) error {
				return block.Run(func(index int64, row *nodes.Row) error {
					apply(row)
					return emit(index, row)
				})
			}
			if !yield(nodes.Block{First: block.First, End: block.End, Run: run}) {
				return
			}
		}
	}
}

// transform returns the function that turns a standard row into a row of r.
func (r *Rule) transform(prec int) func(*nodes.Row) {
	prec += 80 // a node next to an end at 0 cancels up to 2·log₂n bits
	centre, scale, factor := new(ball.Ball).SetRat(r.centre, prec), new(ball.Ball).SetRat(r.scale, prec), new(ball.Ball).SetRat(r.factor, prec)
	return func(row *nodes.Row) {
		row.Node.Mul(&row.Node, scale, prec)
		row.Image.Sub(centre, &row.Node, prec)
		row.Node.Add(centre, &row.Node, prec)
		row.Weight.Mul(&row.Weight, factor, prec)
	}
}
