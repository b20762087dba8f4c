package main

import (
	"io"

	"github.com/spf13/cobra"

	"gaussrule/internal/nodes"
	"gaussrule/internal/output"
	"gaussrule/internal/rule"
	"gaussrule/internal/sink"
	"gaussrule/internal/table"
)

// genMethods is in the order of nodes.Method.
var genMethods = []string{"auto", "newton", "patch"}

func newGenCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "gen -n N",
		Short: "Print the nodes and weights of a rule",
		Long: `Print the nodes and weights of a quadrature rule, in ascending order of node.

Every number is the true value, rounded to nearest with ties to even, and that is
proved on each run. The precision is one of -d, -p and -t; the default is -t float64.`,
		Example: `  gaussrule gen -n 5
  gaussrule gen -n 1000 -p 3333 -o rule.csv
  gaussrule gen -n 64 -d 50 --ball -f json | jq -r '.points[0].node'`,
		Args: cobra.NoArgs,
		RunE: withSettings(runGen),
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringP("points", "n", "", "`N` points, such as 20, 1e6 or 1_000_000")
	addDecimalFlags(command)
	addChoiceFlag(command, "type", "t", "precision as the nearest value of a `TYPE`: %s", typeNames())
	flags.Bool("ball", false, "print a radius beside each decimal (alone, means -p 53)")
	addChoiceFlag(command, "format", "f", "`NAME` of the format: %s (default from the extension of -o, else text)", formatNames())
	flags.String("range", "", "only rows `I:J`, from I to J-1, counted from 0")
	addOutputFlag(command)
	addJobsFlag(command)
	addChoiceFlag(command, "method", "", "`NAME` of the algorithm, for cross-checks: %s", genMethods)
	addProgressFlag(command)
	return command
}

func addOutputFlag(command *cobra.Command) {
	command.Flags().StringP("output", "o", "", "write to `FILE`, which appears whole or not at all")
}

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

func (s *settings) tableRequest() (request table.Request, err error) {
	points, err := s.require("points", "-n 20")
	if err != nil {
		return request, err
	}
	n, err := points.count(1, rule.MaxPoints)
	if err != nil {
		return request, err
	}
	request.Rule = rule.NewLegendre(n)
	if request.Format, request.Precision, err = s.formatAndPrecision(); err != nil {
		return request, err
	}
	if request.Range, err = s.get("range").span(n); err != nil {
		return request, err
	}
	method, err := s.get("method").choice(genMethods, evalMethods...)
	if err != nil {
		return request, err
	}
	request.Method = nodes.Method(method)
	request.Jobs, err = s.jobs()
	return request, err
}

func runGen(s *settings, _ []string) error {
	request, err := s.tableRequest()
	if err != nil {
		return err
	}
	showProgress, err := s.progress()
	if err != nil {
		return err
	}
	t := table.New(request)
	err = writeTo(s.get("output"), func(w io.Writer) error {
		if _, onTerminal := w.(aboveProgress); onTerminal && request.Format.Binary {
			return usagef("-f/--format %s is binary; write it to a file with -o, or to a pipe", request.Format.Name)
		}
		defer showProgress("rows", t.Progress)()
		return t.Write(w)
	})
	if err == nil && t.Underflowed() {
		warn("some values underflow %s and have lost digits; use --scaled, or -d for decimal digits", request.Precision.Type.Name)
	}
	return err
}

// writeTo calls write on the named file, or else on standard output, and keeps
// the file only if it succeeds.
func writeTo(file setting, write func(io.Writer) error) error {
	if file.given() && file.text == "" {
		return file.errorf("name a file, or - for standard output")
	}
	destination, err := sink.Open(file.text)
	if err != nil {
		return err
	}
	defer destination.Discard()
	var w io.Writer = destination
	if isTerminal(destination.File()) {
		w = aboveProgress{w}
	}
	if err = write(w); err != nil {
		return err
	}
	return destination.Commit()
}
