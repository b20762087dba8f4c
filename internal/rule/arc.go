package rule

import (
	"math/big"
	"math/bits"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
)

// An arc has the nodes sin θ, at angles θ that are π/parts apart and symmetric about 0.
type arc struct {
	points, parts int64
}

// each sets the node of each row in turn, and passes cos θ along.
func (a arc) each(first, end int64, prec int, visit func(index int64, row *nodes.Row, cos *ball.Ball) error) error {
	var circle ball.Circle
	var row nodes.Row
	// The errors are absolute, and a sine or a cosine can be as small as 1/parts.
	circle.Start(2*first+1-a.points, 2, 2*a.parts, end-first-1, prec+bits.Len64(uint64(a.parts))+4)
	for index := first; index < end; index++ {
		switch halves := 2*index + 1 - a.points; halves {
		case 0, -a.parts, a.parts:
			row.Node.SetInt64(halves / a.parts)
		default:
			row.Node.Set(&circle.Point.Im)
		}
		if err := visit(index, &row, &circle.Point.Re); err != nil {
			return err
		}
		circle.Step()
	}
	return nil
}

// isNode uses Niven's theorem: the only rational sines are 0, ±½ and ±1, at 0, 1 and 3
// sixths of π.
func (a arc) isNode(x *big.Rat) bool {
	twice := times(2, new(big.Rat).Abs(x))
	if !twice.IsInt() || twice.Cmp(integer(2)) > 0 {
		return false
	}
	thirds := []int64{0, 1, 3}[twice.Num().Int64()] * a.parts // 3(2·index + 1 − points)
	return thirds%3 == 0 && thirds/3 < a.points && (thirds/3+a.points)%2 == 1
}
