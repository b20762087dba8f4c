package special

// These tests cut each series short, so that its remainder is most of the error. The
// values are mpmath's, to 50 digits.

import (
	"math/big"
	"testing"

	"gaussrule/internal/ball"
	"gaussrule/internal/testkit"
)

type sample struct {
	re, im         float64
	wantRe, wantIm string
}

func (s sample) argument() *ball.Complex {
	x := new(ball.Complex)
	x.Re.SetFloat64(s.re)
	x.Im.SetFloat64(s.im)
	return x
}

func (s sample) check(t *testing.T, z *ball.Complex) {
	t.Helper()
	if !z.Re.Holds(testkit.Rat(s.wantRe)) || !z.Im.Holds(testkit.Rat(s.wantIm)) || !z.Radius().Less(z.Lower().Scale(-6)) {
		t.Errorf("at %v + %vi: got %v + %v·i", s.re, s.im, &z.Re, &z.Im)
	}
}

func TestStirlingWithNoShift(t *testing.T) {
	for _, s := range []sample{
		{1.5, 0, "0.88622692545275801364908374167057259139877472806119", "0.0"},
		{3, 0, "2.0", "0.0"},
		{1, 2, "0.15190400267003613744816095054500150366818626418595", "0.019804880161854981971910131670963894548016126224622"},
		{0.25, 4, "0.0013373549165621421039089901034119389630266913452658", "0.0030295384751891950640862496769253264899692004909151"},
	} {
		var z ball.Complex
		stirling(&z, s.argument(), 0, 128)
		s.check(t, &z)
	}
}

func TestErfcWithFewTerms(t *testing.T) {
	for _, s := range []sample{
		{6, 0, "2.1519736712498913116593350399187384630477514061689e-17", "0.0"},
		{9, 0, "4.137031746513810238053903467362524595710191985948e-37", "0.0"},
		{7, 3, "-3.9641953582072797246104981231188513274937449678365e-21", "3.1283358803360064233742271232963812066007860363625e-19"},
		{3, 7, "11930862314097288.471018465274022275932685232223149", "12859127259900898.767411650937988762533682163241378"},
	} {
		for prec := 4; prec < 24; prec++ {
			var z ball.Complex
			if !new(Evaluator).erfcFarOut(&z, s.argument(), prec) {
				t.Fatalf("%v + %vi is not far out at %d bits", s.re, s.im, prec)
			}
			s.check(t, &z)
		}
	}
}

func TestEulersIntegralCutEarly(t *testing.T) {
	for cut := int64(5); cut < 40; cut++ {
		var z ball.Complex
		gammaBySeries(&z.Re, big.NewRat(1, 3), cut, 128)
		sample{1.0 / 3, 0, "2.6789385347077476336556929409746776441286893779573", "0"}.check(t, &z)
	}
}
