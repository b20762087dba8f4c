package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"gaussrule/internal/numparse"
	"gaussrule/internal/rule"
)

// parameterFlags are those that belong to some families only.
var parameterFlags []string

func ruleNames() []string {
	var names []string
	for _, family := range rule.Catalogue {
		names = append(names, family.Name)
	}
	return names
}

// addRuleFlags adds the flags that name a rule and pick its rows.
func addRuleFlags(command *cobra.Command) {
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringP("points", "n", "", "`N` points, such as 20, 1e6 or 1_000_000")
	addChoiceFlag(command, "rule", "r", "`NAME` of the rule (default legendre)", ruleNames())
	flags.String("interval", "", "map the rule from [-1, 1] to `A,B`")
	flags.Bool("normalize", false, "make the weights those of a probability distribution")
	flags.Bool("half", false, "only the upper half of a symmetric rule, centre included")
	flags.String("range", "", "only rows `I:J`, from I to J-1, counted from 0 after --half")
}

// ruleSpec reads the rule flags. Points is 0 if -n is not given.
func (s *settings) ruleSpec() (spec rule.Spec, err error) {
	position, err := s.get("rule").choice(ruleNames())
	if err != nil {
		return spec, err
	}
	spec.Family = rule.Catalogue[position]
	if points := s.get("points"); points.given() {
		if spec.Points, err = points.count(spec.Family.MinPoints, spec.Family.MaxPoints); err != nil {
			return spec, err
		}
	}
	if spec.Interval, err = s.get("interval").interval(); err != nil {
		return spec, err
	}
	spec.Normalize, err = s.get("normalize").enabled()
	return spec, err
}

func (s setting) interval() (*rule.Interval, error) {
	if !s.given() {
		return nil, nil
	}
	ends := strings.Split(s.text, ",")
	if len(ends) != 2 {
		return nil, s.errorf("give two numbers A,B, such as 0,1")
	}
	low, err := numparse.Rational(ends[0])
	if err != nil {
		return nil, s.errorf("A: %v", err)
	}
	high, err := numparse.Rational(ends[1])
	if err != nil {
		return nil, s.errorf("B: %v", err)
	}
	if low.Cmp(high) >= 0 {
		return nil, s.errorf("give A,B with A < B")
	}
	return &rule.Interval{Low: low, High: high}, nil
}

// ruleAndRows reads the rule flags of a command that needs -n.
func (s *settings) ruleAndRows() (*rule.Rule, rule.Selection, error) {
	spec, err := s.ruleSpec()
	if err == nil {
		_, err = s.require("points", "-n 20")
	}
	if err != nil {
		return nil, rule.Selection{}, err
	}
	r, err := rule.New(spec)
	if err != nil {
		return nil, rule.Selection{}, s.blame(err)
	}
	rows, err := s.selection(r)
	return r, rows, err
}

// blame turns the fault of a flag into a usage error that names its setting.
func (s *settings) blame(err error) error {
	if fault, ok := errors.AsType[*rule.SpecError](err); ok {
		return usagef("%s: %s", s.get(fault.Flag).label, fault.Problem)
	}
	return err
}
