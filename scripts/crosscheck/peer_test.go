//go:build crosscheck

package crosscheck

import (
	"bufio"
	"fmt"
	"math/big"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"gaussrule/internal/testkit"
)

const gaussrule = "../../bin/gaussrule"

// lines runs a program and passes each line of its output to visit.
func lines(t *testing.T, input string, visit func(number int, line string), program string, args ...any) {
	t.Helper()
	command := exec.Command(program)
	for _, arg := range args {
		command.Args = append(command.Args, fmt.Sprint(arg))
	}
	var stderr strings.Builder
	command.Stdin, command.Stderr = strings.NewReader(input), &stderr
	stdout, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	scanner := bufio.NewScanner(stdout)
	scanner.Buffer(nil, 1<<26)
	for number := 0; scanner.Scan(); number++ {
		visit(number, scanner.Text())
	}
	if err := command.Wait(); err != nil || scanner.Err() != nil {
		t.Fatalf("%.200s: %v %v %s", command, err, scanner.Err(), stderr.String())
	}
}

// An interval is a ball from a peer, by its exact ends.
type interval [2]*big.Rat

// parseIntervals reads a line of what print_ends writes.
func parseIntervals(t *testing.T, line string) []interval {
	t.Helper()
	var intervals []interval
	for fields := strings.Fields(line); len(fields) > 0; fields = fields[3:] {
		low, okLow := new(big.Int).SetString(fields[0], 16)
		high, okHigh := new(big.Int).SetString(fields[1], 16)
		exponent, err := strconv.ParseInt(fields[2], 10, 64)
		if !okLow || !okHigh || err != nil {
			t.Fatalf("cannot read %.80s", line)
		}
		intervals = append(intervals, interval{testkit.Dyadic(low, exponent), testkit.Dyadic(high, exponent)})
	}
	return intervals
}

// A precision is a flag for gaussrule and how math/big spells a number at it.
type precision struct {
	flag     string
	bits     int
	digits   int
	isBinary bool
}

func decimal(bits int) precision {
	// 2^bits is no power of ten, so it has ⌈bits·log₁₀2⌉ digits.
	digits := len(new(big.Int).Lsh(big.NewInt(1), uint(bits)).String()) + 1
	return precision{flag: fmt.Sprint("--prec=", bits), bits: bits, digits: digits}
}

var (
	float32s = precision{"--type=float32", 24, 9, true}
	float64s = precision{"--type=float64", 53, 17, true}
)

// spell rounds both ends of x, which must agree.
func (p precision) spell(t *testing.T, x interval) string {
	t.Helper()
	var texts [2]string
	for i, end := range x {
		rounded := new(big.Float)
		if p.isBinary {
			rounded.SetPrec(uint(p.bits))
		}
		texts[i] = rounded.SetRat(end).Text('e', p.digits-1)
	}
	if texts[0] != texts[1] {
		t.Fatalf("the peer's ball is too wide to round: %.40s to %.40s", texts[0], texts[1])
	}
	return texts[0]
}

// spellRow turns a line of a peer's balls into a row of CSV.
func (p precision) spellRow(t *testing.T, line string) string {
	t.Helper()
	var fields []string
	for _, x := range parseIntervals(t, line) {
		fields = append(fields, p.spell(t, x))
	}
	return strings.Join(fields, ",")
}
