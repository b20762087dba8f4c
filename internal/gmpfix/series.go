package gmpfix

/*
#include "loops.h"
#cgo noescape fix_series_block
#cgo nocallback fix_series_block
*/
import "C"

import (
	"math/big"
	"unsafe"
)

// A Ratio is the quotient of two consecutive coefficients of a series. It has
// the layout of fix_ratio.
type Ratio struct {
	Num int64
	Den uint64
}

// SeriesBlock is the scalar part of rectangular splitting. For r from
// len(ratios)−1 down to 0 it sets
//
//	sum = powers[r]/2^(64·drop) + ratios[r]·sum.
//
// Each step truncates at most twice, by less than one unit each time: once the
// power, and once the new sum. Divisions wait until a limb of them has gathered.
func SeriesBlock(sum *big.Int, powers *Vector, drop int, ratios []Ratio) {
	spans := powers.spans[:len(ratios)]
	// A step lengthens the sum by at most one limb, and the denominator adds one.
	room := max(len(sum.Bits()), powers.longest) + len(ratios) + 4
	size := signedSize(sum)
	limbs := sum.Bits()
	if cap(limbs) < 2*room {
		limbs = append(make([]big.Word, 0, 2*room+8), limbs...)
	}
	limbs = limbs[:2*room]
	size = C.fix_series_block(limbPointer(limbs), size, limbPointer(limbs[room:]),
		limbPointer(powers.limbs), unsafe.SliceData(spans), C.mp_size_t(drop),
		(*C.fix_ratio)(unsafe.Pointer(unsafe.SliceData(ratios))), C.mp_size_t(len(ratios)))
	adopt(sum, limbs, int(size))
}
