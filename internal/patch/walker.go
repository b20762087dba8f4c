package patch

import (
	"math/big"
	"math/bits"

	"gaussrule/internal/ball"
	"gaussrule/internal/ode"
)

// maxPhase bounds the radius of a patch times the local frequency. A wider
// patch serves more roots but has more terms; see BenchmarkCalibratePhase.
var maxPhase = ball.MagOf(20)

// WorkingBits returns the precision at which expansions deliver roots to about
// prec bits: the bound of each loses about K² units, and those add up over hops.
func WorkingBits(prec int) int { return prec + 2*bits.Len(uint(prec)) + 14 }

// A Patch is an expansion with the roots that it is responsible for.
type Patch struct {
	expansion
	roots []bracket
}

// Len returns the number of roots in p.
func (p *Patch) Len() int { return len(p.roots) }

// A Walker moves right along a solution, one patch at a time, and passes no root
// without reporting it. The zero value is ready for Place.
type Walker struct {
	// Point is the centre of the next patch. After Place, the caller sets its
	// Value and Slope.
	Point

	expander
	scanner
	radiusExp int64 // of the next patch
	fixed     big.Int
}

// Place puts the first centre at or just left of x, where σ must be positive.
// The walk will report the roots to the right of x, give or take 2⁻²⁰ of a patch.
func (w *Walker) Place(equation *ode.Equation, x *ball.Ball) {
	// Centres are multiples of their radius, which keeps the recurrence short.
	for w.radiusExp = widestRadius(w.At.Set(equation, x), max(x.Top(), 0)+8); ; w.radiusExp-- {
		if exact := x.Fixed(&w.fixed, -w.radiusExp).IsZero(); !exact && x.Sign() < 0 {
			w.fixed.Sub(&w.fixed, big.NewInt(1))
		}
		if suits(w.At.Set(equation, w.step.SetDyadic(&w.fixed, w.radiusExp)), w.radiusExp) {
			break
		}
	}
	w.step.Sub(x, &w.At.X, 64)
	w.scanner.begin(w.step.Scale(&w.step, -w.radiusExp).Float64())
	w.Error = ball.Mag{}
}

// Next fills p with the next patch, at that working precision, and hops to the
// centre after it. It fails if the solution is no longer known well enough.
func (w *Walker) Next(p *Patch, workingBits int) bool {
	if !w.expand(&p.expansion, &w.Point, w.radiusExp, workingBits) {
		return false
	}
	w.hop(&w.Point, &p.expansion)
	limit := w.radiusExp + 1
	if man, exp := w.At.X.Mid(); man.Sign() != 0 {
		limit = min(limit, exp)
	}
	w.radiusExp = widestRadius(&w.At, limit)
	return w.scan(p, workingBits, int(w.radiusExp-p.radiusExp))
}

// widestRadius returns the exponent of the widest patch at a point, up to limit.
func widestRadius(at *ode.Local, limit int64) int64 {
	if at.SigmaAt.Sign() <= 0 {
		panic("patch: centre outside the domain")
	}
	for !suits(at, limit) {
		limit--
	}
	return limit
}

func suits(at *ode.Local, radiusExp int64) bool {
	zone, ok := at.Zone(ball.Pow2(radiusExp))
	return ok && zone.Frequency.Add(zone.Drift).Scale(radiusExp).Less(maxPhase)
}
