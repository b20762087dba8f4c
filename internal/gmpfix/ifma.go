package gmpfix

// #include "ifma.h"
import "C"

import "golang.org/x/sys/cpu"

// hasIFMA can be turned off with GODEBUG=cpu.avx512f=off.
var hasIFMA = cpu.X86.HasAVX512F && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512IFMA

func init() { useIFMA(hasIFMA) }

// useIFMA says whether long products go through IFMA. Either way they are exact.
func useIFMA(on bool) {
	C.fix_use_ifma = 0
	if on {
		C.fix_use_ifma = 1
	}
}

// HasLanes reports whether this processor can run Lanes.
func HasLanes() bool { return hasIFMA }
