package gmpfix

/*
#include "taylor.h"
#cgo noescape fix_expand
#cgo nocallback fix_expand
#cgo noescape fix_horner
#cgo nocallback fix_horner
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// A Recurrence defines integers d₂, d₃, … from d₀ and d₁ by
//
//	Lead·(k+1)(k+2)·dₖ₊₂ = (k+1)(Near₀ + k·Near₁)·dₖ₊₁ + (Far₀ + k·Far₁ + C(k,2)·Far₂)·dₖ,
//
// with each division truncated toward zero. Lead is positive.
type Recurrence struct {
	Lead big.Int
	Near [2]big.Int
	Far  [3]big.Int

	packed  Vector
	scratch []big.Word
}

// Expand sets v to d₀, …, d_(K−1), for the least K ≥ 2 with d_K = d_(K+1) = 0. It
// fails if they need more than about maxLimbs limbs.
func (r *Recurrence) Expand(v *Vector, d0, d1 *big.Int, maxLimbs int) bool {
	r.packed.Reset()
	for _, coefficient := range [...]*big.Int{&r.Lead, &r.Near[0], &r.Near[1], &r.Far[0], &r.Far[1], &r.Far[2]} {
		r.packed.Append(coefficient)
	}
	// A factor is at most k² times the longest coefficient, and k < 2³¹.
	factorRoom := r.packed.longest + 4
	termRoom := max(len(d0.Bits()), len(d1.Bits())) + 4
	r.scratch = resize(r.scratch, 6*factorRoom+2*termRoom)

	// Room that the loop does not reach costs nothing, so grow it boldly.
	for terms := 16; ; terms *= 8 {
		room := min(terms*termRoom, maxLimbs) + factorRoom + 3*termRoom
		v.limbs, v.spans = resize(v.limbs, room), resize(v.spans, terms)
		v.Reset()
		v.Append(d0)
		v.Append(d1)
		count := C.fix_expand(limbPointer(v.limbs), C.mp_size_t(cap(v.limbs)), unsafe.SliceData(v.spans), C.mp_size_t(cap(v.spans)),
			limbPointer(r.packed.limbs), unsafe.SliceData(r.packed.spans), limbPointer(r.scratch), C.mp_size_t(factorRoom), C.mp_size_t(termRoom))
		if count > 0 {
			v.spans, v.longest = v.spans[:count], termRoom
			v.limbs = v.limbs[:v.spans[count-1].offset+max(v.spans[count-1].size, -v.spans[count-1].size)]
			return true
		}
		if terms*termRoom >= maxLimbs && 32*terms >= maxLimbs {
			return false
		}
	}
}

// Horner evaluates the polynomial Σ dₖuᵏ whose K ≥ 2 coefficients are in v. The
// zero value is ready to use.
type Horner struct {
	Value, Slope big.Int // the sum, and its derivative in u
	scratch      []big.Word
}

// At evaluates at u = numerator/2^(64·fraction), with |u| < 1.
//
// It forms sₖ = dₖ + u·sₖ₊₁ and tₖ = sₖ + u·tₖ₊₁, for Value = s₀ and Slope = t₁. Step k
// works in units of at most |u|^(1−k), and at most 1 for k ≤ 1. It truncates dₖ
// and the two products, each by less than one such unit. An error in sₖ reaches
// Value times uᵏ and Slope times k·uᵏ⁻¹, and one in tₖ reaches Slope times uᵏ⁻¹. So
// Value is off by less than 2K, and Slope by less than Σ(2k+1) < K².
func (h *Horner) At(v *Vector, numerator *big.Int, fraction int) {
	zeros := fraction*LimbBits - numerator.BitLen()
	if zeros < 0 {
		panic("gmpfix: Horner's rule outside the unit interval")
	}
	if numerator.Sign() == 0 {
		var view big.Int
		h.Value.Set(v.View(&view, 0))
		h.Slope.Set(v.View(&view, 1))
		return
	}
	h.run(v, limbPointer(numerator.Bits()), signedSize(numerator), fraction, zeros)
}

// AtOne evaluates at u = 1, exactly and by additions alone.
func (h *Horner) AtOne(v *Vector) { h.run(v, nil, 0, 0, 0) }

func (h *Horner) run(v *Vector, u *C.mp_limb_t, size C.mp_size_t, fraction, zeros int) {
	room := v.longest + 3 // the sums are below K² times the largest coefficient
	value, slope := resize(h.Value.Bits(), room), resize(h.Slope.Bits(), room)
	h.scratch = resize(h.scratch, room+fraction)
	sizes := C.fix_horner(limbPointer(value), limbPointer(slope), limbPointer(h.scratch), limbPointer(v.limbs),
		unsafe.SliceData(v.spans), C.mp_size_t(len(v.spans)), u, size, C.mp_size_t(fraction), C.mp_size_t(zeros))
	adopt(&h.Value, value, int(sizes.first))
	adopt(&h.Slope, slope, int(sizes.second))
}
