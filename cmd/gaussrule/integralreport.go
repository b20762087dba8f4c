package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"gaussrule/internal/ball"
	"gaussrule/internal/integrate"
	"gaussrule/internal/output"
)

type integralStats struct {
	Evaluations  int64 `json:"evaluations"`
	Subintervals int   `json:"subintervals"`
	WorkingBits  int   `json:"working_bits"`
}

// reportIntegral writes the ball. Statistics are part of the JSON, and otherwise go to standard error.
func reportIntegral(w io.Writer, expression string, result *integrate.Result, bits int, format string, withStats bool) error {
	digits := output.DigitsFor(bits)
	stats := &integralStats{result.Evaluations, result.Subintervals, result.WorkingBits}
	if format == "text" {
		_, err := fmt.Fprintln(w, output.SpellComplex(&result.Value, digits))
		if withStats {
			fmt.Fprintf(os.Stderr, "%d evaluations, %d subintervals, working precision %d bits\n", stats.Evaluations, stats.Subintervals, stats.WorkingBits)
		}
		return err
	}
	if !withStats {
		stats = nil
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(struct {
		Expression string           `json:"expression"`
		Real       output.Enclosure `json:"real"`
		Imag       output.Enclosure `json:"imag"`
		GoalMet    bool             `json:"goal_met"`
		Stats      *integralStats   `json:"stats,omitempty"`
	}{expression, output.Enclose(&result.Value.Re, digits), output.Enclose(&result.Value.Im, digits), result.Ending == integrate.GoalMet, stats})
}

// missedGoal says which limit was reached, where, and what may help. It is nil if none was.
func missedGoal(result *integrate.Result) error {
	if result.Ending == integrate.GoalMet {
		return nil
	}
	if result.Ending == integrate.OutOfReach {
		return fmt.Errorf("at x = %s an argument of a special function is too large for its series; shorten the path", roughly(&result.Trouble.At))
	}
	limit, remedy := "the limit on evaluations", "raise --max-evals or --abs-tol"
	if result.Ending == integrate.OutOfPrecision {
		limit, remedy = "the limit on precision", "raise --max-prec or --abs-tol"
	}
	message := "the goal is not met within " + limit + ": "
	switch trouble := result.Trouble; {
	case trouble == nil && result.Ending == integrate.OutOfPrecision:
		message += "rounding errors or cancellation along the whole path leave too few digits; " + remedy
	case trouble == nil:
		message += "no one place is to blame; " + remedy
	case trouble.Unbounded && trouble.AtEnd:
		message += "no bound for the integrand at the end x = " + roughly(&trouble.At) +
			"; substitute the singularity away, or use the nodes of 'gaussrule gen --rule jacobi' or '--rule tanh-sinh'"
	case trouble.Unbounded:
		message += "no bound for the integrand near x = " + roughly(&trouble.At) + "; if that is a pole, lead the path around it with --via"
	default:
		message += "the trouble is near x = " + roughly(&trouble.At) + "; " + remedy
	}
	return errors.New(message)
}

// roughly spells a place in a few digits.
func roughly(z *ball.Complex) string {
	part := func(x *ball.Ball) string {
		if x.Sign() == 0 {
			return "0"
		}
		if top := x.Top(); max(top, -top) > 1000 {
			return output.Enclose(x, 6).Mid
		}
		return fmt.Sprintf("%.6g", x.Float64())
	}
	if z.Im.Sign() == 0 {
		return part(&z.Re)
	}
	return fmt.Sprintf("%s + (%s)i", part(&z.Re), part(&z.Im))
}
