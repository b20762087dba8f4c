package gmpfix

/*
#include "loops.h"

static size_t fix_get_str(unsigned char *to, mp_limb_t *x, mp_size_t n) {
	return mpn_get_str(to, 10, x, n);
}
#cgo noescape fix_get_str
#cgo nocallback fix_get_str
#cgo noescape fix_fraction_digits
#cgo nocallback fix_fraction_digits
*/
import "C"

import (
	"bytes"
	"encoding/binary"
	"math/big"
	"slices"
	"unsafe"
)

const (
	groupDigits = 19 // 10¹⁹ is the largest power of ten in a limb

	// quadraticDigits is the length up to which repeated multiplication beats
	// GMP's divide-and-conquer conversion; see BenchmarkCalibrateDigits.
	quadraticDigits = 14000
)

// A Digitizer writes binary fractions in decimal. The zero value is ready to use.
type Digitizer struct {
	limbs, groups []big.Word
	power         big.Int // 10^powerDigits
	powerDigits   int
	product       big.Int
}

// FractionLimbs returns how many limbs a fraction has for the given number of digits.
func FractionLimbs(digits int) int { return (digits+groupDigits-1)/groupDigits + 1 }

// Append appends to dst the leading decimal digits of f = fraction/2^(64·FractionLimbs(digits)),
// where 0 ≤ f < 1. With I the integer that they spell,
//
//	0 ≤ f·10^digits − (I + rest/2⁶⁴) < FractionLimbs(digits)/2⁶⁴.
//
// A limb is dropped only while one more is left than there are groups of 19
// digits to come, so each drop costs less than 2⁻⁶⁴ of the last digit. There is
// at most one before each group but the first, and rest is truncated once.
func (d *Digitizer) Append(dst []byte, fraction *big.Int, digits int) (text []byte, rest uint64) {
	if digits > quadraticDigits {
		return d.appendByDivision(dst, fraction, digits)
	}
	return d.appendByMultiplication(dst, fraction, digits)
}

func (d *Digitizer) appendByMultiplication(dst []byte, fraction *big.Int, digits int) ([]byte, uint64) {
	count := FractionLimbs(digits) - 1
	d.limbs, d.groups = resize(d.limbs, count+1), resize(d.groups, count)
	clear(d.limbs[copy(d.limbs, fraction.Bits()):])
	lastDigits := digits - (count-1)*groupDigits
	rest := C.fix_fraction_digits(limbPointer(d.groups), C.mp_size_t(count), C.mp_limb_t(powersOfTen[lastDigits]),
		limbPointer(d.limbs), C.mp_size_t(count+1))
	d.groups[count-1] *= big.Word(powersOfTen[groupDigits-lastDigits])
	start := len(dst)
	dst = slices.Grow(dst, count*groupDigits)[:start+count*groupDigits]
	for i, group := range d.groups {
		spellGroup(dst[start+i*groupDigits:], uint64(group))
	}
	return dst[:start+digits], uint64(rest)
}

func (d *Digitizer) appendByDivision(dst []byte, fraction *big.Int, digits int) ([]byte, uint64) {
	if d.powerDigits != digits {
		Power(&d.power, 10, digits)
		d.powerDigits = digits
	}
	point := FractionLimbs(digits)
	product := Mul(&d.product, fraction, &d.power).Bits()
	var rest uint64
	if len(product) >= point {
		rest = uint64(product[point-1])
	}
	var values []byte
	if len(product) > point {
		whole := product[point:]
		values = make([]byte, 20*len(whole)+1)
		values = values[:C.fix_get_str((*C.uchar)(unsafe.Pointer(&values[0])), limbPointer(whole), C.mp_size_t(len(whole)))]
		values = bytes.TrimLeft(values, "\x00")
	}
	for range digits - len(values) {
		dst = append(dst, '0')
	}
	for _, value := range values {
		dst = append(dst, '0'+value)
	}
	return dst, rest
}

var powersOfTen = func() (powers [groupDigits + 1]uint64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 10 * powers[i-1]
	}
	return powers
}()

// spellGroup writes group < 10¹⁹ as 19 digits.
func spellGroup(dst []byte, group uint64) {
	head, tail := group/1e16, group%1e16
	dst[0], dst[1], dst[2] = '0'+byte(head/100), '0'+byte(head/10%10), '0'+byte(head%10)
	binary.LittleEndian.PutUint64(dst[3:], spellEight(tail/1e8))
	binary.LittleEndian.PutUint64(dst[11:], spellEight(tail%1e8))
}

// spellEight returns the digits of x < 10⁸, first digit in the lowest byte. It
// halves all lanes at once, with y·10486≫20 = y/100 for y < 10⁴ and
// y·103≫10 = y/10 for y < 100.
func spellEight(x uint64) uint64 {
	fours := x/1e4 | x%1e4<<32
	high := fours * 10486 >> 20 & 0x0000007f0000007f
	twos := high | (fours-100*high)<<16
	high = twos * 103 >> 10 & 0x000f000f000f000f
	return high | (twos-10*high)<<8 | 0x3030303030303030
}
