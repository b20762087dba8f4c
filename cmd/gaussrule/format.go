package main

import "gaussrule/internal/output"

func formatNames() []string {
	var names []string
	for _, format := range output.Formats {
		names = append(names, format.Name)
	}
	return names
}

// format reads -f, or else the extension of -o; the stronger origin decides. It
// also returns the setting that decided.
func (s *settings) format() (*output.Format, setting, error) {
	named, file := s.get("format"), s.get("output")
	if implied := output.FormatOfFile(file.text); implied != nil && file.origin > named.origin {
		return implied, file, nil
	}
	position, err := named.choice(formatNames())
	return output.Formats[position], named, err
}

// formatAndPrecision reads both. Where the format cannot hold the precision, the
// one from the weaker origin is left unused.
func (s *settings) formatAndPrecision() (*output.Format, output.Precision, error) {
	precision, strength, err := s.tablePrecision()
	if err != nil {
		return nil, precision, err
	}
	format, named, err := s.format()
	if err != nil || format.Accepts == nil {
		return format, precision, err
	}
	switch refusal := format.Accepts(precision); {
	case refusal == nil:
	case named.origin > strength:
		precision = output.Precision{Type: output.Float64}
	case named.origin < strength:
		format = output.Formats[0]
	default:
		err = named.errorf("the %s format %v", format.Name, refusal)
	}
	return format, precision, err
}

// identifier reads a name in a source file, which applies to the formats listed.
func (s setting) identifier(format *output.Format, applies bool, formats string) (string, error) {
	if !s.given() || !applies {
		return "", s.inapplicable("does not apply to the %s format; use it with -f %s", format.Name, formats)
	}
	if err := format.CheckName(s.text); err != nil {
		return "", s.errorf("%v", err)
	}
	return s.text, nil
}
