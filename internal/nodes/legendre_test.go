package nodes

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"gaussrule/internal/ball"
	"gaussrule/internal/testkit"
)

func collect(t testing.TB, source Source, first, end int64, options Options) []*Row {
	t.Helper()
	var rows []*Row
	for block := range source.Blocks(first, end, options) {
		err := block.Run(func(index int64, row *Row) error {
			if want := first + int64(len(rows)); index != want {
				t.Fatalf("got row %d, want row %d", index, want)
			}
			rows = append(rows, new(Row).Set(row))
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	if int64(len(rows)) != end-first {
		t.Fatalf("got %d rows, want %d", len(rows), end-first)
	}
	return rows
}

// A Gauss rule integrates x^k exactly up to k = 2n − 1: ∫x^k = 2/(k+1) for even k.
func TestLegendreIntegratesExactly(t *testing.T) {
	const prec = 100
	sizes := []int64{1080, 50000}
	for n := range int64(300) {
		sizes = append(sizes, n+1)
	}
	for _, n := range sizes {
		rows := collect(t, NewLegendre(n), 0, n, Options{Prec: prec})
		var mass, moment, term ball.Ball
		for i, row := range rows {
			if i > 0 && !rows[i-1].Node.Less(&row.Node) {
				t.Fatalf("n = %d: node %d does not ascend", n, i)
			}
			if row.Weight.Accuracy() < prec-4 || !row.Node.IsZero() && row.Node.Accuracy() < prec-4 {
				t.Fatalf("n = %d: row %d is too wide: %v %v", n, i, &row.Node, &row.Weight)
			}
			mass.Add(&mass, &row.Weight, 2*prec)
			moment.Add(&moment, term.Mul(term.PowInt(&row.Node, 2*n-2, 2*prec), &row.Weight, 2*prec), 2*prec)
		}
		if !mass.Holds(big.NewRat(2, 1)) || !moment.Holds(big.NewRat(2, 2*n-1)) || moment.Accuracy() < 75 {
			t.Fatalf("n = %d: the weights sum to %v, and the top moment is %v", n, &mass, &moment)
		}
	}
}

func TestLegendreNodesBracketASignChange(t *testing.T) {
	random := testkit.Rand(1)
	for range 40 {
		n := 1 + random.Int64N(80)
		for _, row := range collect(t, NewLegendre(n), 0, n, Options{Prec: 1 + random.IntN(200)}) {
			radius := new(ball.Ball).SetMag(row.Node.Radius()).MidRat()
			left, _ := testkit.Legendre(n, new(big.Rat).Sub(row.Node.MidRat(), radius))
			right, _ := testkit.Legendre(n, new(big.Rat).Add(row.Node.MidRat(), radius))
			if left.Sign()*right.Sign() > 0 {
				t.Fatalf("P_%d keeps its sign across %v", n, &row.Node)
			}
		}
	}
}

func TestIndexProofAcceptsOnlyTheRightRow(t *testing.T) {
	for _, n := range []int64{1, 2, 7, 1000, 999_999_999} {
		for _, index := range []int64{0, n / 7, n/2 - 1, n / 2, n - 1} {
			if index < 0 {
				continue
			}
			node := &collect(t, NewLegendre(n), index, index+1, Options{Prec: 90})[0].Node
			for _, claim := range []int64{index - 1, index, index + 1, n - 1 - index} {
				if claim >= 0 && claim < n && hasLegendreIndex(node, n, claim, new(ball.Ball)) != (claim == index) {
					t.Errorf("n = %d: wrong answer on whether node %d is node %d", n, index, claim)
				}
			}
		}
	}
}

func TestStreamKeepsOrderAndStopsAtTheFirstError(t *testing.T) {
	items := make([]int, 500)
	for i := range items {
		items[i] = i
	}
	failure := errors.New("item 400")
	for jobs := 1; jobs < 6; jobs++ {
		var seen []int
		err := Stream(slices.Values(items), jobs, func(i int) (int, error) {
			if i >= 400 {
				return 0, []error{failure, errors.New("a later item")}[min(i-400, 1)]
			}
			return i, nil
		}, func(i int) error {
			seen = append(seen, i)
			return nil
		})
		if !errors.Is(err, failure) || !slices.Equal(seen, items[:400]) {
			t.Errorf("%d jobs: got %v after %v", jobs, err, seen)
		}
	}
}
