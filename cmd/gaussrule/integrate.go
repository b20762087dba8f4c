package main

import (
	"cmp"
	"errors"
	"io"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"gaussrule/internal/ball"
	"gaussrule/internal/expr"
	"gaussrule/internal/integrate"
	"gaussrule/internal/output"
	"gaussrule/internal/plot"
)

func newIntegrateCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "integrate EXPR --from A --to B",
		Short: "Print a ball that holds an integral",
		Long: `Print a ball that is proved to hold the integral of EXPR over x, along straight
lines from A through each --via point to B. Its radius is at most the larger of
--abs-tol and 2^-BITS times the value; the default is -p 53. If a limit is
reached first, the ball is still true, and the status is 1.

EXPR has x, exact decimals, pi, e, i, + - * / ^, and the functions
  sqrt exp log sin cos tan sinh cosh tanh sech asin acos atan
  abs sign floor ceil min max
  gamma erf erfc airyai besselj besseli hyp0f1 hyp1f1
The points of the path are expressions without x, such as pi/2 or 1+1000i.`,
		Example: `  gaussrule integrate 'sin(x + exp(x))' --from 0 --to 8 -d 1000
  gaussrule integrate '1/x' --from 1 --via i --via -1 --via -i --to 1
  gaussrule integrate 'exp(x)' --from -1020 --to -1010 --abs-tol 0 -f json`,
		Args: oneArgument("one expression, in quotes, such as 'sin(x) + 1'"),
		RunE: withSettings(runIntegrate),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.String("from", "", "the start `A` of the path")
	flags.String("to", "", "the end `B` of the path")
	flags.StringArray("via", nil, "a point `Z` on the way; repeat it for more")
	addDecimalFlags(command)
	flags.String("abs-tol", "", "a radius of `TOL` is always enough (default 2^-BITS)")
	flags.String("max-evals", "", "stop after about `N` evaluations (default by precision and by the integrand's cost)")
	flags.String("max-prec", "", "raise the working precision to `BITS` at most (default 4 times the goal, plus 8192)")
	flags.Bool("heap", false, "always refine the subinterval with the largest error next")
	flags.Bool("stats", false, "report evaluations and subintervals")
	flags.String("plot", "", "draw the integrand and the subdivision in `FILE.svg`")
	addChoiceFlag(command, "format", "f", "`NAME` of the format: %s", reportFormats)
	addJobsFlag(command)
	addProgressFlag(command)
	return command
}

// path returns the settings for the points of the path, in order.
func (s *settings) path() ([]setting, error) {
	from, err := s.require("from", "--from 0")
	if err != nil {
		return nil, err
	}
	to, err := s.require("to", "--to 1")
	points, via := []setting{from}, s.get("via")
	texts := splitOutsideParentheses(via.text)
	if via.origin == fromFlag {
		texts, _ = s.command.Flags().GetStringArray("via") // the flag is one
	}
	for _, via.text = range texts {
		points = append(points, via)
	}
	return append(points, to), err
}

func splitOutsideParentheses(list string) []string {
	depth := 0
	return strings.FieldsFunc(list, func(r rune) bool {
		depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
		return r == ',' && depth == 0
	})
}

func (s *settings) integralProblem(integrand setting, path []setting) (p integrate.Problem, err error) {
	if p.Integrand, err = expr.Parse(integrand.text); err != nil {
		return p, integrand.errorf("%v", err)
	}
	for _, point := range path {
		program, err := expr.ParseConstant(point.text)
		if err != nil {
			return p, point.errorf("%v", err)
		}
		p.Path = append(p.Path, program)
	}
	precision, _, err := s.precision()
	if err != nil {
		return p, err
	}
	if p.Bits = precision.Bits; p.Bits == 0 {
		p.Bits = int(math.Ceil(float64(precision.Digits) * (math.Ln10 / math.Ln2)))
	}
	if p.AbsTol, err = s.get("abs-tol").tolerance(p.Bits); err != nil {
		return p, err
	}
	if limit := s.get("max-evals"); limit.given() {
		if p.MaxEvals, err = limit.count(1, 1e18); err != nil {
			return p, err
		}
	}
	if limit := s.get("max-prec"); limit.given() {
		bits, err := limit.count(16, 8*output.MaxBits)
		if p.MaxPrec = int(bits); err != nil {
			return p, err
		}
	}
	if p.Heap, err = s.get("heap").enabled(); err != nil {
		return p, err
	}
	p.Jobs, err = s.jobs()
	return p, err
}

// tolerance reads a constant such as 1e-30 or 2^-100, and rounds it down.
func (s setting) tolerance(bits int) (ball.Mag, error) {
	if !s.given() {
		return ball.Pow2(-int64(bits)), nil
	}
	program, err := expr.ParseConstant(s.text)
	if err != nil {
		return ball.Mag{}, s.errorf("%v", err)
	}
	value := program.NewEvaluator(64).Constant()
	if !value.IsReal() || value.Re.Sign() <= 0 && !value.Re.IsZero() {
		return ball.Mag{}, s.errorf("give a number that is not negative")
	}
	return value.Re.Lower(), nil
}

func runIntegrate(s *settings, args []string) error {
	integrand := setting{args[0], fromFlag, "the expression"}
	path, err := s.path()
	if err != nil {
		return err
	}
	problem, err := s.integralProblem(integrand, path)
	if err != nil {
		return err
	}
	format, errFormat := s.get("format").choice(reportFormats, formatNames()...)
	stats, errStats := s.get("stats").enabled()
	showProgress, errProgress := s.progress()
	picture := s.get("plot")
	if err = cmp.Or(errFormat, errStats, errProgress, checkPictureName(picture)); err != nil {
		return err
	}

	var result *integrate.Result
	solve := func() (err error) {
		integration := integrate.New(problem)
		defer showProgress("thousandths", integration.Progress)()
		result, err = integration.Run()
		if fault, isPath := errors.AsType[*integrate.PathError](err); isPath {
			return path[fault.Point].errorf("%v", fault)
		} else if _, isExpression := errors.AsType[*expr.Error](err); isExpression {
			return integrand.errorf("%v", err)
		}
		return err
	}
	if picture.given() {
		err = writeMade(picture, func() ([]byte, error) {
			if err := solve(); err != nil {
				return nil, err
			}
			return plot.Integral(shortened(integrand.text), &problem, &result.Outline)
		})
	} else {
		err = solve()
	}
	if err != nil {
		return err
	}
	err = writeTo(setting{}, func(w io.Writer) error {
		return reportIntegral(w, integrand.text, result, problem.Bits, reportFormats[format], stats)
	})
	return cmp.Or(err, missedGoal(result))
}
