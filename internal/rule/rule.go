package rule

import (
	"iter"
	"math/big"
	"slices"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
)

// A Rule is a quadrature rule, ready to give its rows. It is a nodes.Source.
type Rule struct {
	Spec
	standard      *standard
	centre, scale *big.Rat       // a standard node x becomes centre + scale·x
	factor        *ball.Constant // of the standard weights
}

// New returns the rule that spec names, or a *SpecError.
func New(spec Spec) (*Rule, error) {
	err := spec.check()
	if err != nil {
		return nil, err
	}
	r := &Rule{Spec: spec, centre: integer(0), scale: integer(1)}
	if r.standard, err = spec.Family.build(&r.Spec); err != nil {
		return nil, err
	}
	if in := spec.Interval; in != nil {
		r.scale = over(minus(in.High, in.Low), integer(2))
		r.centre = plus(0, in.Low, r.scale)
	}
	r.factor = ball.NewConstant(r.computeFactor)
	return r, nil
}

// computeFactor takes the weight function on [A, B] to be (B−x)^α·(x−A)^β. Dividing by
// it leaves one power of the scale, and the standard function at the standard node.
func (r *Rule) computeFactor(z *ball.Ball, prec int) {
	d := r.standard.density
	switch {
	case d == nil && r.Normalize:
		z.SetFloat64(0.5)
	case d == nil:
		z.SetRat(r.scale, prec)
	case r.Normalize:
		z.SetInt64(1)
	default:
		degree, scale := d.degree(), new(ball.Ball).SetRat(r.scale, prec+32)
		if r.Scaled {
			degree = integer(1)
		}
		d.mass(z, prec)
		z.Mul(z, rationalPower(scale, scale, degree, prec), prec)
	}
}

// Symmetric reports whether row Points−1−i is the mirror image of row i.
func (r *Rule) Symmetric() bool { return r.standard.symmetric }

// Shifted reports whether the mirror is away from 0. The node of a row's mirror
// image is then in its Image, and otherwise it is the row's own node negated.
func (r *Rule) Shifted() bool { return r.centre.Sign() != 0 }

// Columns names the numbers in a row.
func (r *Rule) Columns() []string { return r.Family.Columns() }

// Blocks implements nodes.Source.
func (r *Rule) Blocks(first, end int64, options nodes.Options) iter.Seq[nodes.Block] {
	if r.Interval == nil && r.Normalize == (r.standard.density != nil) {
		return r.standard.Blocks(first, end, options)
	}
	if r.Scaled && r.standard.density != nil {
		options.Prec += 32 // the weight function magnifies a node's error by up to x or α
	}
	return func(yield func(nodes.Block) bool) {
		transform := r.transform(options.Prec)
		for block := range r.standard.Blocks(first, end, options) {
			if !yield(block.Edited(0, transform)) {
				return
			}
		}
	}
}

// transform returns the function that turns a standard row into a row of r.
func (r *Rule) transform(prec int) func(*nodes.Row) {
	prec += 8
	long := prec + 72 // a node next to an end at 0 cancels up to 2·log₂n bits
	enclose := func(x *big.Rat) *ball.Ball { return new(ball.Ball).SetRat(x, long) }
	centre, scale, factor := enclose(r.centre), enclose(r.scale), r.factor.Get(new(ball.Ball), prec).Trim()
	low, high := enclose(minus(r.centre, r.scale)), enclose(plus(0, r.centre, r.scale))
	s := r.standard
	return func(row *nodes.Row) {
		row.Weight.Mul(&row.Weight, factor, prec)
		if r.Scaled && s.density != nil {
			s.density.at(&row.Image, &row.Node, prec)
			row.Weight.Quo(&row.Weight, &row.Image, prec)
		}
		side := row.Node.Sign()
		if s.byComplement {
			row.Extra.Mul(&row.Extra, scale, long)
		} else if !row.Extra.IsZero() {
			row.Extra.Mul(&row.Extra, factor, prec)
		}
		switch {
		case r.Interval == nil:
		case s.byComplement && row.Node.Lower().Exponent() >= 0: // the node may be closer to its end than any precision
			near, far := &row.Node, &row.Image
			if side > 0 {
				near, far = far, near
			}
			near.Add(low, &row.Extra, long)
			far.Sub(high, &row.Extra, long)
		default:
			row.Node.Mul(&row.Node, scale, long)
			row.Image.Sub(centre, &row.Node, long)
			row.Node.Add(centre, &row.Node, long)
		}
	}
}

// Sample returns the rows with these ascending indices, in one pass if a row does
// not come alone.
func (r *Rule) Sample(indices []int64, options nodes.Options) (rows []*nodes.Row, err error) {
	blocks := r.Blocks(indices[0], indices[len(indices)-1]+1, options)
	if r.standard.randomAccess {
		blocks = func(yield func(nodes.Block) bool) {
			for _, index := range indices {
				for block := range r.Blocks(index, index+1, options) {
					if !yield(block) {
						return
					}
				}
			}
		}
	}
	err = nodes.Stream(blocks, options.Jobs, func(block nodes.Block) (kept []*nodes.Row, err error) {
		err = block.Run(func(index int64, row *nodes.Row) error {
			if _, wanted := slices.BinarySearch(indices, index); wanted {
				kept = append(kept, new(nodes.Row).Set(row))
			}
			return nil
		})
		return kept, err
	}, func(kept []*nodes.Row) error {
		rows = append(rows, kept...)
		return nil
	})
	return rows, err
}

// Spread returns rows first to end−1, or at most that many evenly spaced ones that
// include both ends.
func Spread(first, end, most int64) []int64 {
	count := min(end-first, most)
	indices := make([]int64, count)
	for i := range count {
		indices[i] = first + i*(end-1-first)/max(count-1, 1)
	}
	return indices
}
