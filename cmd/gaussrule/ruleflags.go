package main

import (
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"gaussrule/internal/rule"
)

// parameterFlags are those that belong to some families only.
var parameterFlags = []string{"alpha", "beta", "step", "end"}

var endNames = []string{"left", "right"}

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
	addChoiceFlag(command, "rule", "r", "`NAME` of the rule (default legendre); 'gaussrule rules' lists them", ruleNames())
	flags.String("alpha", "", "the rule's parameter alpha, an exact `NUMBER` such as 0.1 or -1/3")
	flags.String("beta", "", "the rule's parameter beta, an exact `NUMBER`")
	flags.String("step", "", "the step `H` of tanh-sinh")
	addChoiceFlag(command, "end", "", "the `END` that is a node of radau: %s", endNames)
	flags.String("interval", "", "map the rule from [-1, 1] to `A,B`")
	flags.Bool("normalize", false, "make the weights those of a probability distribution")
	flags.Bool("scaled", false, "divide each weight by the weight function at its node, so that it does not underflow")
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
		if spec.Points, err = points.count(1, rule.MaxPoints); err != nil {
			return spec, err
		}
	}
	if err = s.readParameters(&spec); err != nil {
		return spec, err
	}
	if interval := s.get("interval"); spec.Family.Bounded() || interval.origin == fromFlag {
		if spec.Interval, err = interval.interval(); err != nil {
			return spec, err
		}
	}
	normalize, scaled := s.get("normalize"), s.get("scaled")
	if spec.Normalize, err = normalize.enabled(); err != nil {
		return spec, err
	}
	if spec.Scaled, err = scaled.enabled(); err != nil {
		return spec, err
	}
	if spec.Normalize && spec.Scaled { // the one from the weaker origin is left unused
		spec.Normalize, spec.Scaled = normalize.origin >= scaled.origin, scaled.origin >= normalize.origin
	}
	return spec, s.blame(spec.CheckParameters())
}

func (s *settings) readParameters(spec *rule.Spec) error {
	family := spec.Family
	spec.Parameters = map[string]*big.Rat{}
	for _, flag := range parameterFlags {
		var err error
		switch given := s.get(flag); {
		case !given.given():
		case flag == "end" && family.TakesEnd:
			var side int
			side, err = given.choice(endNames)
			spec.RightEnd = side == 1
		case slices.ContainsFunc(family.Parameters, func(p rule.Parameter) bool { return p.Flag == flag }):
			spec.Parameters[flag], err = given.rational()
		default:
			err = given.inapplicable("does not apply to %s; leave it out, or choose a --rule that takes it", family.Name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s setting) interval() (*rule.Interval, error) {
	if !s.given() {
		return nil, nil
	}
	ends := strings.Split(s.text, ",")
	if len(ends) != 2 {
		return nil, s.errorf("give two numbers A,B, such as 0,1")
	}
	low, err := s.parse(ends[0])
	if err != nil {
		return nil, s.errorf("A: %v", err)
	}
	high, err := s.parse(ends[1])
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
	if fault, ok := errors.AsType[*rule.SpecError](err); ok && fault.Flag == "scaled" && s.get("scaled").origin < fromHeader {
		spec.Scaled = false // a default that does not apply
		r, err = rule.New(spec)
	}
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
