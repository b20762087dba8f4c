package main

import (
	"github.com/spf13/cobra"

	"gaussrule/internal/output"
)

// defaultBits is the precision of a ball when none is given.
const defaultBits = 53

func addDecimalFlags(command *cobra.Command) {
	command.Flags().StringP("digits", "d", "", "precision as `D` significant decimal digits")
	command.Flags().StringP("prec", "p", "", "precision as a relative error below 2^-`BITS`")
}

func typeNames() []string {
	var names []string
	for _, floatType := range output.FloatTypes {
		names = append(names, floatType.Name)
	}
	return names
}

// precision reads -d, -p and -t, which are one setting: the strongest origin
// that names any of them decides. It also returns the setting that decided,
// which is unset if there was none.
func (s *settings) precision() (output.Precision, setting, error) {
	var chosen, rival setting
	var chosenName string
	for _, name := range []string{"digits", "prec", "type"} {
		if candidate := s.get(name); candidate.origin > chosen.origin {
			chosen, chosenName, rival = candidate, name, setting{}
		} else if candidate.given() && candidate.origin == chosen.origin {
			rival = candidate
		}
	}
	if rival.given() {
		return output.Precision{}, chosen, usagef("%s and %s both set the precision; keep one", chosen.label, rival.label)
	}
	switch chosenName {
	case "digits":
		digits, err := chosen.count(1, output.MaxDigits)
		return output.Precision{Digits: int(digits)}, chosen, err
	case "prec":
		bits, err := chosen.count(1, output.MaxBits)
		return output.FromBits(int(bits)), chosen, err
	case "type":
		position, err := chosen.choice(typeNames())
		return output.Precision{Type: output.FloatTypes[position]}, chosen, err
	}
	return output.FromBits(defaultBits), chosen, nil
}

// tablePrecision adds --ball to precision, and the default of float64. Where a
// type and --ball conflict, the one from the weaker origin is left unused. It
// also returns the strongest origin that had a say.
func (s *settings) tablePrecision() (output.Precision, origin, error) {
	precision, chosen, err := s.precision()
	if err != nil {
		return precision, unset, err
	}
	radii := s.get("ball")
	wanted, err := radii.enabled()
	if err != nil {
		return precision, unset, err
	}
	if wanted && precision.Type != nil {
		if radii.origin == fromFlag && chosen.origin == fromFlag {
			return precision, unset, usagef("--ball does not apply to %s; use -d or -p", chosen.label)
		}
		if wanted = radii.origin > chosen.origin; wanted {
			precision = output.FromBits(defaultBits)
		}
	}
	if !wanted && !chosen.given() {
		precision = output.Precision{Type: output.Float64}
	}
	precision.Ball = wanted
	if wanted {
		return precision, max(chosen.origin, radii.origin), nil
	}
	return precision, chosen.origin, nil
}
