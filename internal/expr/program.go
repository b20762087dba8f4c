package expr

import (
	"math/big"
	"slices"
)

// arities lists the functions that an expression may call, with their arguments.
var arities = func() map[string][]string {
	forms := map[string][]string{
		"min": {"x", "y"}, "max": {"x", "y"}, "besselj": {"order", "x"}, "besseli": {"order", "x"},
		"hyp0f1": {"b", "x"}, "hyp1f1": {"a", "b", "x"},
	}
	for _, name := range []string{
		"sqrt", "exp", "log", "ln", "sin", "cos", "tan", "sinh", "cosh", "tanh", "sech", "asin", "acos", "atan",
		"abs", "sign", "floor", "ceil", "gamma", "erf", "erfc", "airyai",
	} {
		forms[name] = []string{"x"}
	}
	return forms
}()

// A Program is an expression as a list of instructions, each of which uses earlier
// ones. It does not change once parsed.
type Program struct {
	code   []instruction
	result int
}

type instruction struct {
	name   string // of the operation
	op     operation
	args   []int
	exact  *big.Rat // the value, if it is known to be rational
	varies bool     // with x
	column int
}

// A builder appends instructions, and returns their positions.
type builder struct {
	Program
	err *Error
}

// fail keeps the first error.
func (b *builder) fail(err *Error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *builder) rational(value *big.Rat) int {
	b.code = append(b.code, instruction{name: "number", op: operations["number"], exact: value})
	return len(b.code) - 1
}

func (b *builder) integer(value int64) int { return b.rational(big.NewRat(value, 1)) }

// apply emits an operation, or the operations that define it. Writing a function with
// log, sqrt and powers gives it their cuts, and their handling.
func (b *builder) apply(name string, column int, args ...int) int {
	do := func(name string, args ...int) int { return b.apply(name, column, args...) }
	switch name {
	case "ln":
		return do("log", args...)
	case "e":
		return do("exp", b.integer(1))
	case "ceil":
		return do("neg", do("floor", do("neg", args...)))
	case "atan": // (i/2)·(log(1 − ix) − log(1 + ix))
		ix := do("*", do("i"), args[0])
		logs := do("-", do("log", do("-", b.integer(1), ix)), do("log", do("+", b.integer(1), ix)))
		return do("real atan", do("*", do("/", do("i"), b.integer(2)), logs), args[0])
	case "asin": // −i·log(ix + √(1 − x²))
		root := do("sqrt", do("-", b.integer(1), do("^", args[0], b.integer(2))))
		return do("real asin", do("/", do("log", do("unit sum", do("*", do("i"), args[0]), root)), do("i")), args[0], root)
	case "acos":
		return do("-", do("/", do("pi"), b.integer(2)), do("asin", args...))
	case "besselj", "besseli":
		return b.bessel(name, column, args[0], args[1])
	case "hyp0f1", "hyp1f1":
		if pole := b.code[args[len(args)-2]].exact; pole != nil && pole.IsInt() && pole.Sign() <= 0 {
			b.fail(errorAt(column, "%s has no agreed value for b = 0, -1, -2, ...; give another b", name))
		}
	case "^":
		if base := b.code[args[0]]; base.name == "exp" && isInteger(b.code[base.args[0]].exact, 1) {
			return do("exp", args[1])
		}
	}
	if value := b.fold(name, column, args); value != nil {
		return b.rational(value)
	}
	varies := name == "x" || slices.ContainsFunc(args, func(arg int) bool { return b.code[arg].varies })
	b.code = append(b.code, instruction{name: name, op: operations[name], args: args, varies: varies, column: column})
	return len(b.code) - 1
}

func isInteger(x *big.Rat, n int64) bool { return x != nil && x.Cmp(big.NewRat(n, 1)) == 0 }

// bessel is (x/2)^ν/Γ(ν+1)·₀F₁(; ν+1; ∓x²/4). A negative integer order, where both
// factors have poles, is reflected (DLMF 10.4.1, 10.27.1).
func (b *builder) bessel(name string, column, order, x int) int {
	do := func(name string, args ...int) int { return b.apply(name, column, args...) }
	if n := b.code[order].exact; n != nil && n.IsInt() && n.Sign() < 0 {
		reflected := do(name, do("neg", order), x)
		if name == "besselj" && n.Num().Bit(0) == 1 {
			return do("neg", reflected)
		}
		return reflected
	}
	half, next := do("/", x, b.integer(2)), do("+", order, b.integer(1))
	square := do("*", half, half)
	if name == "besselj" {
		square = do("neg", square)
	}
	return do("*", do("/", do("^", half, order), do("gamma", next)), do("hyp0f1", next, square))
}

// maxFoldedBits bounds the rationals that fold makes.
const maxFoldedBits = 1 << 14

// fold returns the result of arithmetic on rationals, or nil.
func (b *builder) fold(name string, column int, args []int) *big.Rat {
	if name == "/" && isInteger(b.code[args[1]].exact, 0) {
		b.fail(errorAt(column, "division by zero; correct the divisor"))
		return new(big.Rat)
	}
	var values []*big.Rat
	size := 0
	for _, arg := range args {
		value := b.code[arg].exact
		if value == nil {
			return nil
		}
		values, size = append(values, value), size+value.Num().BitLen()+value.Denom().BitLen()
	}
	arithmetic := map[string]func(z, x, y *big.Rat) *big.Rat{"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul, "/": (*big.Rat).Quo}
	switch {
	case size > maxFoldedBits:
	case name == "neg":
		return new(big.Rat).Neg(values[0])
	case arithmetic[name] != nil:
		return arithmetic[name](new(big.Rat), values[0], values[1])
	case name == "^" && values[1].IsInt() && values[1].Num().BitLen() < 14 && values[0].Sign() != 0:
		n := new(big.Int).Abs(values[1].Num())
		if int(n.Int64())*size > maxFoldedBits {
			return nil
		}
		power := new(big.Rat).SetFrac(new(big.Int).Exp(values[0].Num(), n, nil), new(big.Int).Exp(values[0].Denom(), n, nil))
		if values[1].Sign() < 0 {
			power.Inv(power)
		}
		return power
	}
	return nil
}
