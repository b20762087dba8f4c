package patch

import (
	"math/big"
	"math/bits"

	"gaussrule/internal/ball"
	"gaussrule/internal/ode"
)

// maxPhase bounds the radius of a patch times the local frequency. A wider patch
// serves more roots but has more terms. This one serves at most eight, which
// fills the lanes; see BenchmarkCalibratePhase.
var maxPhase = 25.0

// radiusBits is the length of a radius. A short one keeps the recurrence short.
const radiusBits = 5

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
	radius ball.Ball // of the next patch
	fixed  big.Int
}

// Place puts the first centre at x, where σ must be positive, or left of it by
// less than 1/256 of a patch. The walk reports the roots right of that centre.
func (w *Walker) Place(equation *ode.Equation, x *ball.Ball) {
	w.At.Set(equation, x)
	w.At.Set(equation, w.roundDown(x, w.widestRadius(ball.Pow2(max(x.Top(), 0)+8)).Exponent()-9))
	w.chooseRadius(ball.Pow2(max(x.Top(), 0) + 8))
	w.scanner.begin()
	w.Error = ball.Mag{}
}

// Next fills p with the next patch, at that working precision, and hops to the
// centre after it. It fails if the solution is no longer known well enough.
func (w *Walker) Next(p *Patch, workingBits int) bool {
	if !w.expand(&p.expansion, &w.Point, &w.radius, workingBits) {
		return false
	}
	w.hop(&w.Point, &p.expansion)
	w.chooseRadius(p.radius.Upper().Scale(1))
	return w.scan(p, workingBits, w.radius.Upper().Quo(p.radius.Upper()).Float64())
}

// chooseRadius sets w.radius so that the centre after this one is a short number.
func (w *Walker) chooseRadius(limit ball.Mag) {
	widest := w.widestRadius(limit)
	w.radius.Add(&w.At.X, w.radius.SetMag(widest), ball.Exact)
	w.radius.Sub(w.roundDown(&w.radius, widest.Exponent()-radiusBits), &w.At.X, ball.Exact)
}

// roundDown returns the last multiple of 2^exp that is not above the exact x.
func (w *Walker) roundDown(x *ball.Ball, exp int64) *ball.Ball {
	if exact := x.Fixed(&w.fixed, -exp).IsZero(); !exact && x.Sign() < 0 {
		w.fixed.Sub(&w.fixed, big.NewInt(1))
	}
	return w.step.SetDyadic(&w.fixed, exp)
}

// widestRadius returns a radius up to limit that has a zone with some room to
// spare, and about as much phase as a patch may have.
func (w *Walker) widestRadius(limit ball.Mag) ball.Mag {
	if w.At.SigmaAt.Sign() <= 0 {
		panic("patch: centre outside the domain")
	}
	phase := ball.MagOf(maxPhase)
	for radius := limit.Min(phase.Quo(w.At.Frequency())); ; radius = radius.Mul(ball.MagOf(0.8)) {
		if zone, ok := w.At.Zone(radius.Mul(ball.MagOf(1.01))); ok {
			// Shrinking the radius only lowers the rate, so this one is safe.
			if fitting := phase.Quo(zone.Frequency.Add(zone.Drift)); radius.Scale(-1).Less(fitting) {
				return radius.Min(fitting)
			}
		}
	}
}
