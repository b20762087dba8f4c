package legendre

// The cost model. Everything here is an estimate that picks a method, a number
// of terms and a working precision; none of it reaches a radius.

import (
	"math"
	"math/bits"
	"sort"
)

// Beyond these a plan would exhaust memory.
const (
	maxWorkingBits = 1 << 26
	maxTerms       = 1 << 23
)

// A plan is one way to evaluate at the current point.
type plan struct {
	method Method
	terms  int     // of each series
	goal   int     // aim for an absolute error of 2^−goal in each sum
	work   int     // working precision, which also covers cancellation
	cost   float64 // roughly nanoseconds
}

var infeasible = plan{cost: math.Inf(1)}

// choose returns the plan of the given method, or the cheapest one for Auto.
func (e *Evaluator) choose(prec int, method Method) (best plan, ok bool) {
	// Relative to its first term a sum can be as small as n^(−3/2).
	goal := prec + 2*bits.Len64(uint64(e.n)) + 8
	best = infeasible
	for _, candidate := range [...]Method{Recurrence, Asymptotic, AtZero, AtOne} {
		if method != Auto && method != candidate {
			continue
		}
		if p := e.planFor(candidate, goal, best.cost); p.cost < best.cost && p.work <= maxWorkingBits && p.terms <= maxTerms {
			best = p
		}
	}
	return best, best.method != Auto
}

// planFor may give up on a method that is sure to cost more than toBeat.
func (e *Evaluator) planFor(method Method, goal int, toBeat float64) plan {
	n, logX := float64(e.n), e.x.Upper().Log2()
	switch method {
	case Recurrence:
		return e.planRecurrence(goal)
	case Asymptotic:
		return e.planAsymptotic(goal)
	case AtZero:
		d, x := float64(e.n/2), math.Exp2(logX)
		return planPolynomial(AtZero, goal, e.n/2, d*x/math.Sqrt(1+x*x), toBeat, func(k float64) float64 {
			return logFactorial(d+k+0.5) - logFactorial(d-k) - logFactorial(2*k) + 2*k*(logX+1)
		})
	default:
		logU := e.sigma.Upper().Log2() - math.Log2(2+2*math.Exp2(logX))
		return planPolynomial(AtOne, goal, e.n, n/math.Sqrt(1+math.Exp2(-logU)), toBeat, func(k float64) float64 {
			return logFactorial(n+k) - logFactorial(n-k) - 2*logFactorial(k) + k*logU
		})
	}
}

func (e *Evaluator) planRecurrence(goal int) plan {
	work := goal + bits.Len64(uint64(e.n))/2
	if !e.sigma.IsZero() {
		work -= int(e.sigma.Top()) // (5) cancels near 1
	}
	_, exp := e.x.Mid()
	long, short := limbs(max(work, int(-exp))), limbs(int(-exp))
	step := 20 + 4*long + multiplicationCost(short)*long/short
	return plan{method: Recurrence, goal: goal, work: work, cost: 500 + float64(e.n)*step}
}

// planPolynomial plans a series whose term k is about 2^logTerm(k), is largest
// at k = peak, and is zero beyond degree.
func planPolynomial(method Method, goal int, degree int64, peak, toBeat float64, logTerm func(k float64) float64) plan {
	top := int64(peak)
	if seriesCost(int(top), goal) > toBeat {
		return infeasible
	}
	cancellation := 0
	if top > 0 {
		cancellation = int(max(logTerm(float64(top)), 0))
	}
	terms := firstBelow(logTerm, goal, top+1, degree+1)
	work := goal + cancellation + bits.Len(uint(terms))
	return plan{method, terms, goal, work, 1000 + 2*seriesCost(terms, work)}
}

func (e *Evaluator) planAsymptotic(goal int) plan {
	if e.sigma.IsZero() {
		return infeasible
	}
	n, logSine := float64(e.n-1), e.sigma.Upper().Log2()/2
	logTerm := func(k float64) float64 {
		return logFactorial(k-1) + logFactorial(n+0.5) - logFactorial(n+k+0.5) - k*(logSine+1)
	}
	smallest := float64(maxTerms) // the terms fall for ever where sin θ ≥ ½
	if sine := math.Exp2(logSine); sine < 0.5 {
		smallest = max(min(smallest, math.Floor(2*n*sine/(1-2*sine))), 1)
	}
	if logTerm(smallest) > -float64(goal) {
		return infeasible
	}
	terms := firstBelow(logTerm, goal, 1, int64(smallest))
	logN := bits.Len64(uint64(e.n))
	work := goal + logN + int(math.Sqrt(float64(terms)))
	// Two complex sums, at half length on average, and the power and roots.
	products := 4*float64(logN) + 2*math.Sqrt(float64(terms)) + 25
	return plan{Asymptotic, terms, goal, work, 3*seriesCost(terms, work) + products*(200+multiplicationCost(limbs(work)))}
}

// firstBelow returns the first k in [lo, hi) whose term is below 2^−goal, or
// hi. The terms must be falling there.
func firstBelow(logTerm func(float64) float64, goal int, lo, hi int64) int {
	small := func(k int64) bool { return logTerm(float64(k)) < -float64(goal) }
	for stride := int64(4); lo+stride < hi; stride *= 4 {
		if small(lo + stride) {
			hi = lo + stride
			break
		}
		lo += stride
	}
	return int(lo) + sort.Search(int(hi-lo), func(i int) bool { return small(lo + int64(i)) })
}

// logFactorial returns log₂ x!.
func logFactorial(x float64) float64 {
	log, _ := math.Lgamma(x + 1)
	return log / math.Ln2
}

func limbs(prec int) float64 { return float64(prec/64 + 1) }

func multiplicationCost(limbs float64) float64 { return min(0.6*limbs*limbs, 1.6*math.Pow(limbs, 1.6)) }

func seriesCost(terms, prec int) float64 {
	k := float64(terms)
	return k*(35+2*limbs(prec)) + 1.2*math.Sqrt(k)*(150+multiplicationCost(limbs(prec)))
}
