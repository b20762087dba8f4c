//go:build crosscheck

package crosscheck

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"gaussrule/internal/ball"
	"gaussrule/internal/expr"
	"gaussrule/internal/special"
	"gaussrule/internal/testkit"
)

// randomPart returns a ball and an exact point of it, often an end.
func randomPart(random *rand.Rand, top int64, radiusExp int64) (x, point *ball.Ball) {
	length := 1 + random.IntN(1<<random.IntN(8))
	x = new(ball.Ball).SetDyadic(testkit.Int(random, length), top-int64(length))
	if radiusExp == 0 {
		return x, x
	}
	point = new(ball.Ball).SetDyadic(big.NewInt([]int64{-8, 8, -8, 8, 3, 0}[random.IntN(6)]), radiusExp-3)
	point.Add(point, x, ball.Exact)
	return x.Widen(ball.Pow2(radiusExp)), point
}

func spellExact(x *ball.Ball) string {
	man, exp := x.Mid()
	return fmt.Sprintf(" %x %d", man, exp)
}

// meets reports whether a ball of ours shares a point with the peer's.
func meets(x *ball.Ball, peer interval) bool {
	if !x.IsFinite() {
		return true
	}
	var ends [2]ball.Ball
	for i, end := range peer {
		ends[i].SetRat(end, end.Num().BitLen()+64)
	}
	return !x.Less(&ends[0]) && !ends[1].Less(x)
}

// Each function is enclosed on a random ball, and Arb evaluates it far more accurately at
// one point of that ball.
func TestFunctionsAgainstArb(t *testing.T) {
	parameters := []string{"0", "1", "-3", "7", "40", "1/2", "-5/2", "13/4", "1/1048576", "1/2+2*i", "-3/8-i/4"}
	for name, count := range map[string]int{
		"sqrt": 0, "exp": 0, "log": 0, "sin": 0, "cos": 0, "tan": 0, "sinh": 0, "cosh": 0, "tanh": 0, "sech": 0, "asin": 0, "acos": 0,
		"atan": 0, "gamma": 0, "erf": 0, "erfc": 0, "airyai": 0, "pow": 1, "besselj": 1, "besseli": 1, "hyp0f1": 1, "hyp1f1": 2,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			random := testkit.Rand(uint64(len(name)))
			type trial struct {
				text     string
				prec     int
				isExact  bool
				nearZero bool // where several functions have a pole
				got      ball.Complex
			}
			var trials []*trial
			var input strings.Builder
			for range 1500 {
				var x, point ball.Complex
				top, radiusExp := 7-random.Int64N(1<<random.IntN(6)), []int64{0, 0, -random.Int64N(200), 2 - random.Int64N(12)}[random.IntN(4)]
				for i, part := range [][2]*ball.Ball{{&x.Re, &point.Re}, {&x.Im, &point.Im}} {
					if random.IntN(4) > i { // often real, and sometimes imaginary
						whole, inside := randomPart(random, top-random.Int64N(4), radiusExp)
						part[0].Set(whole)
						part[1].Set(inside)
					}
				}
				c := &trial{prec: 8 + logUniform(random, 2500), isExact: radiusExp == 0, nearZero: x.Lower().IsZero()}
				texts, spelled := []string{}, []string{}
				for range count {
					text := parameters[random.IntN(len(parameters))]
					if isB := len(texts) == count-1 && strings.HasPrefix(name, "hyp"); isB && (text == "0" || text == "-3") {
						text = "3" // no pole
					}
					program, _ := expr.ParseConstant(text)
					value := program.NewEvaluator(64).Constant()
					texts, spelled = append(texts, text), append(spelled, spellExact(&value.Re)+spellExact(&value.Im))
				}
				c.text, spelled = name+"("+strings.Join(append(texts, "x"), ", ")+")", append(spelled, spellExact(&point.Re)+spellExact(&point.Im))
				if name == "pow" {
					c.text, spelled[0], spelled[1] = "x^("+texts[0]+")", spelled[1], spelled[0]
				}
				program, err := expr.Parse(c.text)
				if err != nil {
					t.Fatal(err)
				}
				c.got.Set(program.NewEvaluator(c.prec).At(&x))
				c.text += fmt.Sprintf(" at %v + %v·i, %d bits", &x.Re, &x.Im, c.prec)
				fmt.Fprintln(&input, name, c.prec+300, count+1, strings.Join(spelled, ""))
				trials = append(trials, c)
			}
			finite, exact, tight := 0, 0, 0
			lines(t, input.String(), func(i int, line string) {
				c := trials[i]
				if c.got.IsFinite() || c.nearZero {
					finite++
				}
				if line == "unknown" {
					if c.got.IsFinite() {
						t.Errorf("%s is %v + %v·i, but Arb finds a pole", c.text, &c.got.Re, &c.got.Im)
					}
					return
				}
				if parts := parseIntervals(t, line); !meets(&c.got.Re, parts[0]) || !meets(&c.got.Im, parts[1]) {
					t.Errorf("%s is %v + %v·i, but Arb has %s + %s·i", c.text, &c.got.Re, &c.got.Im, parts[0][0].FloatString(30), parts[1][0].FloatString(30))
				}
				if c.isExact {
					exact++
					if c.got.Radius().Exponent() < max(c.got.Upper().Exponent(), 0)-int64(c.prec)+16 {
						tight++
					}
				}
			}, "../../build/arb-functions")
			if finite < len(trials)*9/10 || tight < exact*9/10 {
				t.Errorf("of %d balls %d are finite or hold 0, and of %d at exact points %d are tight", len(trials), finite, exact, tight)
			}
		})
	}
}

// The other series for Γ only runs at high precision.
func TestGammaOfRationalsAgainstArb(t *testing.T) {
	for _, text := range []string{"1/4", "1", "21/2", "100001/1024", "1/1048576", "3000"} {
		for _, prec := range []int{64, 3000, 20000} {
			a := testkit.Rat(text)
			got := special.GammaOfRational(new(ball.Ball), a, prec)
			lines(t, fmt.Sprintln("gamma", prec+64, 1, spellExact(new(ball.Ball).SetRat(a, 64)), "0 0"), func(_ int, line string) {
				if !meets(got, parseIntervals(t, line)[0]) || got.Accuracy() < int64(prec)-8 {
					t.Errorf("Γ(%s) at %d bits is %v", text, prec, got)
				}
			}, "../../build/arb-functions")
		}
	}
}

func TestIntegralsAgainstArb(t *testing.T) {
	for name, c := range map[string][3]string{
		"logarithm": {"log(2 + x)", "-1", "1"}, "airy": {"airyai(10*x)", "-1", "1"}, "gamma": {"gamma(1 + i*x)", "-1", "1"},
		"oscillation": {"sin(x + exp(x))", "0", "8"}, "arctangent": {"1/(1 + x^2)", "0", "1"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var ours []string
			lines(t, "", func(_ int, line string) { ours = regexp.MustCompile(`^\[(\S+) \+/- (\S+)\]`).FindStringSubmatch(line) },
				gaussrule, "integrate", c[0], "--from", c[1], "--to", c[2], "-d", 1000)
			mid, radius := testkit.Rat(ours[1]), testkit.Rat(ours[2])
			lines(t, "", func(_ int, line string) {
				for _, end := range parseIntervals(t, line)[0] {
					if end.Abs(end.Sub(end, mid)).Cmp(radius) > 0 || radius.Cmp(testkit.Rat("1e-999")) > 0 {
						t.Errorf("[%.40s… +/- %s] does not hold Arb's ball", ours[1], ours[2])
					}
				}
			}, "../../build/arb-integrate", name, 3450)
		})
	}
}
