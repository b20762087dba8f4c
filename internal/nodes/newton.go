package nodes

import (
	"math/big"

	"gaussrule/internal/ball"
	"gaussrule/internal/ode"
)

// Accuracy is counted in bits of phase: a point has accuracy a when it is within
// 2^−a/ω of a root, where ω = √(λ/σ) is the local frequency of the solution.

const (
	// certificateGuard makes up for the constants in ode.Root.Certify, so that
	// retries are rare.
	certificateGuard = 8
	maxNewtonSteps   = 64
)

// halfAccuracy is the accuracy from which one certified step reaches prec bits.
func halfAccuracy(prec int) int { return prec/2 + certificateGuard/2 }

// An evaluator encloses a solution and its derivative at x, to about prec bits.
type evaluator func(value, slope, x *ball.Ball, prec int) error

// A start describes a first guess, roughly.
type start struct {
	accuracy  int
	frequency int // log₂ ω
}

// newton finds one root at a time, with a fresh evaluation at each step.
type newton struct {
	x, value, slope, step ball.Ball
	fixed                 big.Int
	at                    ode.Local
	root                  ode.Root
}

// solve certifies the root near n.x into n.root.
func (n *newton) solve(equation *ode.Equation, from start, prec int, evaluate evaluator) (proved bool, err error) {
	if err = n.approach(from, halfAccuracy(prec), evaluate); err != nil {
		return false, err
	}
	prec += certificateGuard
	if err = evaluate(&n.value, &n.slope, &n.x, prec); err != nil {
		return false, err
	}
	return n.root.Certify(n.at.Set(equation, &n.x), &n.value, &n.slope, prec), nil
}

// approach moves n.x to about the target accuracy by Newton steps whose
// precision doubles. It proves nothing.
func (n *newton) approach(from start, target int, evaluate evaluator) error {
	accuracy := from.accuracy
	for range maxNewtonSteps {
		if accuracy >= target {
			break
		}
		next := target
		for next > max(2*accuracy, 48) {
			next = next/2 + 2
		}
		if err := evaluate(&n.value, &n.slope, &n.x, next+4); err != nil {
			return err
		}
		// The step shows how accurate the point was.
		n.step.Quo(&n.value, &n.slope, next+4)
		accuracy = int(min(-2*(n.step.Top()+int64(from.frequency)), int64(next)))
		if accuracy <= 0 {
			break // lost; the certificate will say so
		}
		n.x.Sub(&n.x, &n.step, ball.Exact)
		n.shorten(next + from.frequency + 2)
	}
	if from.accuracy >= target {
		n.shorten(target + from.frequency + 2)
	}
	return nil
}

// shorten truncates n.x to an exact point with that many bits after the point.
func (n *newton) shorten(fraction int) {
	n.x.Fixed(&n.fixed, int64(fraction))
	n.x.SetDyadic(&n.fixed, -int64(fraction))
}
