package rule

import (
	"cmp"
	"fmt"
	"math/big"
	"strconv"
	"strings"
)

// A Setting is one flag of a request, with its value: a string, true, or a pair.
type Setting struct {
	Flag  string
	Value any
}

// Settings lists what defines the rule, besides its family and size.
func (s *Spec) Settings() []Setting {
	var settings []Setting
	for _, p := range s.Family.Parameters {
		settings = append(settings, Setting{p.Flag, Spell(s.parameter(p.Flag))})
	}
	if s.Family.TakesEnd {
		settings = append(settings, Setting{"end", s.end()})
	}
	if s.Interval != nil {
		settings = append(settings, Setting{"interval", [2]string{Spell(s.Interval.Low), Spell(s.Interval.High)}})
	}
	if s.Normalize {
		settings = append(settings, Setting{"normalize", true})
	}
	if s.Scaled {
		settings = append(settings, Setting{"scaled", true})
	}
	return settings
}

func (s *Spec) end() string {
	if s.RightEnd {
		return "right"
	}
	return "left"
}

// Title says in words which rule this is.
func (s *Spec) Title() string {
	domain := cmp.Or(s.Family.Domain, "[-1, 1]")
	if s.Interval != nil {
		domain = "[" + Spell(s.Interval.Low) + ", " + Spell(s.Interval.High) + "]"
	}
	title := fmt.Sprintf("%d-point %s rule on %s", s.Points, s.Family.Title, domain)
	for _, p := range s.Family.Parameters {
		title += ", " + p.Flag + " = " + Spell(s.parameter(p.Flag))
	}
	if s.Family.TakesEnd {
		title += ", " + s.end() + " end fixed"
	}
	if s.Scaled {
		title += ", scaled"
	}
	if s.Normalize {
		title += ", normalized"
	}
	return title
}

// Spell writes x exactly: as a decimal if it has one, and else as a fraction.
func Spell(x *big.Rat) string {
	places, terminates := x.FloatPrec()
	if !terminates {
		return spellDecimal(x.Num().String(), 0) + "/" + spellDecimal(x.Denom().String(), 0)
	}
	return spellDecimal(x.FloatString(places), places)
}

// spellDecimal replaces a long run of leading or trailing zeros with an exponent.
func spellDecimal(plain string, places int) string {
	unsigned, negative := strings.CutPrefix(plain, "-")
	digits := strings.TrimLeft(strings.Replace(unsigned, ".", "", 1), "0")
	significant := strings.TrimRight(digits, "0")
	if len(unsigned) < len(significant)+6 {
		return plain
	}
	text := significant[:1]
	if len(significant) > 1 {
		text += "." + significant[1:]
	}
	if negative {
		text = "-" + text
	}
	return text + "e" + strconv.Itoa(len(digits)-1-places)
}
