package nodes

import (
	"iter"
	"math"
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/legendre"
	"gaussrule/internal/ode"
)

// Legendre is the n-point Gauss-Legendre rule. Any row costs that row alone.
type Legendre struct {
	n        int64
	equation *ode.Equation
	workers  Pool[legendreWorker]
}

// NewLegendre returns the rule with 1 ≤ n ≤ legendre.MaxDegree points.
func NewLegendre(n int64) *Legendre {
	integer := func(x int64) *big.Rat { return big.NewRat(x, 1) }
	l := &Legendre{n: n, equation: ode.NewEquation(
		[3]*big.Rat{integer(1), integer(0), integer(-1)}, [2]*big.Rat{integer(0), integer(-2)}, integer(n*(n+1)))}
	polynomial := legendre.New(n)
	l.workers.New = func() *legendreWorker {
		w := &legendreWorker{rule: l, evaluator: polynomial.NewEvaluator()}
		w.weightScale.SetInt64(2)
		return w
	}
	return l
}

// Blocks implements Source.
func (l *Legendre) Blocks(first, end int64, options Options) iter.Seq[Block] {
	return func(yield func(Block) bool) {
		for lo, hi := range Ranges(first, end, 1, options) {
			run := func(emit Emit) error {
				w := l.workers.Get()
				defer l.workers.Put(w)
				return w.newtonRows(lo, hi, options.Prec, emit)
			}
			if !yield(Block{First: lo, End: hi, Run: run}) {
				return
			}
		}
	}
}

// A legendreWorker holds the working storage of one goroutine.
type legendreWorker struct {
	newton
	rule        *Legendre
	evaluator   *legendre.Evaluator
	weightScale ball.Ball
	row         Row
}

func (w *legendreWorker) evaluate(value, slope, x *ball.Ball, prec int) error {
	return w.evaluator.At(value, slope, x, prec, legendre.Auto)
}

func (w *legendreWorker) newtonRows(first, end int64, prec int, emit Emit) error {
	for index := first; index < end; index++ {
		proved, err := w.solve(w.rule.equation, w.guess(index), prec, w.evaluate)
		if err != nil {
			return err
		}
		if !proved {
			return &Unproved{index, "node"}
		}
		if err = w.emitRoot(&w.root, index, prec, emit); err != nil {
			return err
		}
	}
	return nil
}

// guess sets w.x near the root of row index, by Tricomi's estimate
// θ ≈ φ + cot φ/(8ρ²), where ρ = n + ½ and φ = (k − ¼)π/ρ.
func (w *legendreWorker) guess(index int64) start {
	n := w.rule.n
	rho := float64(n) + 0.5
	if 2*index+1 == n {
		w.x.SetInt64(0)
		return start{accuracy: ball.Exact}
	}
	k, side := fromNearerEnd(n, index)
	phi := (float64(k) - 0.25) * math.Pi / rho
	theta := phi + 1/(8*rho*rho*math.Tan(phi))
	half := math.Sin(theta / 2)
	w.x.AddInt64(w.x.SetFloat64(-2*half*half), 1, ball.Exact)
	w.x.MulInt64(&w.x, side, ball.Exact)
	return start{
		accuracy:  int(min(3*math.Log2(rho*math.Sin(phi))+3, 51-math.Log2(rho*phi))),
		frequency: int(math.Log2(rho/math.Sin(theta))) + 1,
	}
}

// emitRoot proves that root belongs to row index, and emits it with its weight
// 2/((1−x²)Pₙ′²).
func (w *legendreWorker) emitRoot(root *ode.Root, index int64, prec int, emit Emit) error {
	if !hasLegendreIndex(&root.X, w.rule.n, index, &w.row.Node) {
		return &Unproved{index, "position"}
	}
	w.row.Node.Set(&root.X)
	if 2*index+1 == w.rule.n {
		w.row.Node.SetInt64(0)
	}
	root.Weight(&w.row.Weight, &w.weightScale, prec+certificateGuard)
	return emit(index, &w.row)
}
