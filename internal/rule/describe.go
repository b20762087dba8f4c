package rule

import (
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
	if s.Interval != nil {
		settings = append(settings, Setting{"interval", [2]string{Spell(s.Interval.Low), Spell(s.Interval.High)}})
	}
	if s.Normalize {
		settings = append(settings, Setting{"normalize", true})
	}
	return settings
}

// Title says in words which rule this is.
func (s *Spec) Title() string {
	domain := "[-1, 1]"
	if s.Interval != nil {
		domain = "[" + Spell(s.Interval.Low) + ", " + Spell(s.Interval.High) + "]"
	}
	title := fmt.Sprintf("%d-point %s rule on %s", s.Points, s.Family.Title, domain)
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
	if len(unsigned) < len(significant)+9 {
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
