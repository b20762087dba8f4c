package main

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/viper"

	"gaussrule/internal/numparse"
)

// An origin is where a setting comes from. A later one beats an earlier one.
type origin int

const (
	unset origin = iota
	fromFile
	fromEnvironment
	fromHeader // of a table that is being verified
	fromFlag
)

// A setting is the text given for one flag.
type setting struct {
	text   string
	origin origin
	label  string // how the user named it, for messages
}

func (s setting) given() bool { return s.origin != unset }

// errorf returns a usage error that quotes the setting.
func (s setting) errorf(format string, args ...any) error {
	return usagef("%s %s: %s", s.label, quoted(s.text), fmt.Sprintf(format, args...))
}

// quoted shows a user's text on one short line.
func quoted(text string) string { return strconv.Quote(shortened(text)) }

func shortened(text string) string {
	if runes := []rune(text); len(runes) > 60 {
		return string(runes[:57]) + "..."
	}
	return text
}

// inapplicable reports that the setting does not apply to the request. That is
// an error for a flag, while a default is simply left unused.
func (s setting) inapplicable(format string, args ...any) error {
	if s.origin != fromFlag {
		return nil
	}
	return usagef("%s %s", s.label, fmt.Sprintf(format, args...))
}

func (s setting) count(least, most int64) (int64, error) {
	value, err := numparse.Count(s.text, least, most)
	if err != nil {
		return 0, s.errorf("%v", err)
	}
	return value, nil
}

// parse reads a number that is all or part of the setting.
func (s setting) parse(text string) (*big.Rat, error) {
	if s.origin == fromHeader {
		return numparse.Respelled(text)
	}
	return numparse.Rational(text)
}

func (s setting) rational() (*big.Rat, error) {
	value, err := s.parse(s.text)
	if err != nil {
		return nil, s.errorf("%v", err)
	}
	return value, nil
}

func (s setting) enabled() (bool, error) {
	if !s.given() {
		return false, nil
	}
	value, err := strconv.ParseBool(s.text)
	if err != nil {
		return false, s.errorf("give true or false")
	}
	return value, nil
}

// choice returns the position of the setting among names, or 0 if it is unset.
// A default may instead be one of others, which another command understands.
func (s setting) choice(names []string, others ...string) (int, error) {
	if !s.given() || s.origin != fromFlag && slices.Contains(others, s.text) && !slices.Contains(names, s.text) {
		return 0, nil
	}
	if position := slices.Index(names, s.text); position >= 0 {
		return position, nil
	}
	return 0, s.errorf("choose one of %s", strings.Join(names, ", "))
}

// settings finds the setting for each flag of a command.
type settings struct {
	command     *cobra.Command
	environment *viper.Viper
	file        map[string]string
	fileName    string
	header      map[string]string
}

func loadSettings(command *cobra.Command) (*settings, error) {
	s := &settings{command: command, environment: viper.New()}
	s.environment.SetEnvPrefix("gaussrule")
	s.environment.SetEnvKeyReplacer(strings.NewReplacer("-", "_"))
	s.environment.AutomaticEnv()
	config := s.get("config")
	if !config.given() {
		return s, nil
	}
	var err error
	s.fileName = config.text
	if s.file, err = readConfig(config.text, command.Root()); err != nil {
		return nil, config.errorf("%v", err)
	}
	return s, nil
}

// get returns the strongest setting for a flag, which is unset if the command
// has no such flag.
func (s *settings) get(name string) setting {
	flag := s.command.Flags().Lookup(name)
	if flag == nil {
		return setting{}
	}
	label := "--" + name
	if flag.Shorthand != "" {
		label = "-" + flag.Shorthand
		if len(name) > 1 {
			label += "/--" + name
		}
	}
	if flag.Changed {
		return setting{flag.Value.String(), fromFlag, label}
	}
	if text, found := s.header[name]; found {
		return setting{text, fromHeader, "the file's header"}
	}
	if s.environment.IsSet(name) {
		variable := "GAUSSRULE_" + strings.ToUpper(strings.ReplaceAll(name, "-", "_"))
		return setting{s.environment.GetString(name), fromEnvironment, variable}
	}
	if text, found := s.file[name]; found {
		return setting{text, fromFile, s.fileName + ": " + name}
	}
	return setting{label: label}
}

// require is get for a setting that has no default.
func (s *settings) require(name, example string) (setting, error) {
	found := s.get(name)
	if !found.given() {
		return found, usagef("%s is required; add it, as in %s", found.label, example)
	}
	return found, nil
}

// addChoiceFlag adds a flag whose values the shell can complete.
func addChoiceFlag(command *cobra.Command, name, shorthand, usage string, names []string) {
	command.Flags().StringP(name, shorthand, "", strings.Replace(usage, "%s", strings.Join(names, ", "), 1))
	cobra.CheckErr(command.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)))
}

// oneArgument requires exactly one argument, which what describes.
func oneArgument(what string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("got %d arguments; give %s", len(args), what)
		}
		return nil
	}
}

// withSettings adapts a command that reads settings to cobra.
func withSettings(run func(s *settings, args []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		s, err := loadSettings(command)
		if err != nil {
			return err
		}
		return run(s, args)
	}
}
