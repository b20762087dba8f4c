package main

import (
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// protectExpression moves an integrand that starts with a minus sign behind "--", so that
// it is not taken for flags. Any other command line is returned as it is.
func protectExpression(root *cobra.Command, args []string) []string {
	at := slices.Index(args, "integrate")
	if at < 0 || slices.Contains(args, "--") || at > 0 && !strings.HasPrefix(args[0], "--config") {
		return args
	}
	command, _, _ := root.Find([]string{"integrate"})
	isFlag := regexp.MustCompile(`^(--[a-z][a-z-]+(=|$)|-([hdpjf]$|[dpjf]=|[dpj]\d[\d_.eE+]*$|f(json|text)$))`)
	kept, expressions := slices.Clone(args[:at+1]), []string{"--"}
	for rest := args[at+1:]; len(rest) > 0; rest = rest[1:] {
		arg := rest[0]
		if !isFlag.MatchString(arg) {
			expressions = append(expressions, arg)
			continue
		}
		kept = append(kept, arg)
		if flag := command.Flag(arg[2:]); flag != nil && flag.NoOptDefVal == "" || len(arg) == 2 && arg != "-h" {
			if len(rest) == 1 {
				return kept // cobra will say that its value is missing
			}
			rest = rest[1:]
			kept = append(kept, rest[0])
		}
	}
	return append(kept, expressions...)
}
