// Package expr parses integrands and encloses them on complex balls.
//
// The parser is written here because Go's own gives ^ the precedence of +, and
// the libraries that evaluate expressions round their numbers.
package expr

import (
	"maps"
	"slices"
	"strings"

	"gaussrule/internal/numparse"
)

// Limits of an expression.
const (
	MaxBytes = 64 << 10
	MaxDepth = 200
)

// Parse reads an expression in x. Any error is an *Error.
func Parse(text string) (*Program, error) { return parse(text, true) }

// ParseConstant reads an expression without x.
func ParseConstant(text string) (*Program, error) { return parse(text, false) }

func parse(text string, allowX bool) (*Program, error) {
	if len(text) > MaxBytes {
		return nil, errorAt(1, "longer than 64 KiB; shorten it")
	}
	p := &parser{tokens: tokenize(text), allowX: allowX}
	p.result = p.sum()
	if next := p.tokens[0]; next.text == ")" {
		p.fail(errorAt(next.column, "this ) closes nothing; remove it"))
	} else if next.kind != endToken {
		p.unexpected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &p.Program, nil
}

// A parser descends this grammar, and emits instructions as it goes:
//
//	sum     = product {("+" | "-") product}
//	product = signed {("*" | "/") signed}
//	signed  = ("+" | "-") signed | atom ["^" signed]
//	atom    = number | name | name "(" sum {"," sum} ")" | "(" sum ")"
//
// After an error it sees only the end, and so unwinds.
type parser struct {
	builder
	tokens   []token
	previous token
	depth    int
	allowX   bool
}

func (p *parser) accept(symbols ...string) bool {
	if next := p.tokens[0]; p.err != nil || next.kind != symbolToken || !slices.Contains(symbols, next.text) {
		return false
	}
	p.advance()
	return true
}

func (p *parser) advance() { p.previous, p.tokens = p.tokens[0], p.tokens[1:] }

func (p *parser) unexpected(wanted string) {
	next, before := p.tokens[0], p.previous
	if startsFactor := next.kind == nameToken || next.kind == numberToken || next.text == "("; startsFactor {
		p.fail(errorAt(next.column, "an operator is missing; write %s*%s", before.short(), next.short()))
	}
	p.fail(errorAt(next.column, "found %s; expected %s", next.describe(), wanted))
}

func (p *parser) sum() int { return p.chain(p.product, "+", "-") }

func (p *parser) product() int { return p.chain(p.signed, "*", "/") }

func (p *parser) chain(operand func() int, operators ...string) int {
	left := operand()
	for p.accept(operators...) {
		operator := p.previous
		left = p.apply(operator.text, operator.column, left, operand())
	}
	return left
}

func (p *parser) signed() int {
	if p.depth > MaxDepth {
		p.fail(errorAt(p.tokens[0].column, "nested deeper than %d; simplify it", MaxDepth))
		return p.integer(0)
	}
	p.depth++
	defer func() { p.depth-- }()
	if p.accept("+") {
		return p.signed()
	}
	if p.accept("-") {
		return p.apply("neg", p.previous.column, p.signed())
	}
	base := p.atom()
	if p.accept("^") {
		column := p.previous.column
		return p.apply("^", column, base, p.signed())
	}
	return base
}

func (p *parser) atom() int {
	t := p.tokens[0]
	switch {
	case p.err != nil:
	case p.accept("("):
		inner := p.sum()
		p.close(t)
		return inner
	case t.kind == numberToken:
		p.advance()
		return p.number(t)
	case t.kind == nameToken:
		p.advance()
		return p.name(t)
	default:
		p.fail(errorAt(t.column, "found %s; expected a number, x, a function or (", t.describe()))
	}
	return p.integer(0)
}

func (p *parser) close(opening token) {
	if p.accept(")") {
		return
	}
	if p.tokens[0].kind == endToken {
		p.fail(errorAt(opening.column, "this ( is not closed; add )"))
	}
	p.unexpected("an operator or )")
}

func (p *parser) number(t token) int {
	digits, imaginary := strings.CutSuffix(t.text, "i")
	value, err := numparse.Rational(digits)
	if err != nil {
		p.fail(errorAt(t.column, "%v", err))
		return p.integer(0)
	}
	if imaginary {
		return p.apply("*", t.column, p.rational(value), p.apply("i", t.column))
	}
	return p.rational(value)
}

func (p *parser) name(t token) int {
	switch _, isFunction := arities[t.text]; {
	case isFunction:
		return p.call(t)
	case t.text == "x" && !p.allowX:
		p.fail(errorAt(t.column, "x has no value here; give a constant"))
	case t.text == "x", t.text == "pi", t.text == "e", t.text == "i":
		return p.apply(t.text, t.column)
	case t.text == "π":
		return p.apply("pi", t.column)
	case slices.Contains([]string{"inf", "infinity", "oo", "∞"}, strings.ToLower(t.text)):
		p.fail(errorAt(t.column, "infinity is not supported; stop at a finite point and bound the rest yourself, or substitute x = t/(1-t)"))
	default:
		p.fail(errorAt(t.column, "unknown name %s; use x, pi, e, i or one of %s", t.describe(), strings.Join(slices.Sorted(maps.Keys(arities)), ", ")))
	}
	return p.integer(0)
}

func (p *parser) call(name token) int {
	opening := p.tokens[0]
	if !p.accept("(") {
		p.fail(errorAt(opening.column, "%s needs parentheses; write %[1]s(x)", name.text))
	}
	args := []int{p.sum()}
	for p.accept(",") {
		args = append(args, p.sum())
	}
	p.close(opening)
	if form := arities[name.text]; len(args) != len(form) {
		p.fail(errorAt(name.column, "wrong number of arguments; write %s(%s)", name.text, strings.Join(form, ", ")))
		return p.integer(0)
	}
	return p.apply(name.text, name.column, args...)
}
