package gmpfix

// #include "loops.h"
import "C"

import "math/big"

// A Vector is a list of integers packed into one slice, so that a C loop can
// walk it after a single crossing.
type Vector struct {
	limbs   []big.Word
	spans   []C.fix_span
	longest int // limbs of the longest element
}

// Reset empties v and keeps its storage.
func (v *Vector) Reset() {
	v.limbs, v.spans, v.longest = v.limbs[:0], v.spans[:0], 0
}

// Len returns the number of elements.
func (v *Vector) Len() int { return len(v.spans) }

// Append adds a copy of x.
func (v *Vector) Append(x *big.Int) {
	v.spans = append(v.spans, C.fix_span{offset: C.mp_size_t(len(v.limbs)), size: signedSize(x)})
	v.limbs = append(v.limbs, x.Bits()...)
	v.longest = max(v.longest, len(x.Bits()))
}
