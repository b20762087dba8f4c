//go:build crosscheck

package crosscheck

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gaussrule/internal/testkit"
)

func logUniform(random *rand.Rand, most float64) int {
	return int(math.Exp(random.Float64() * math.Log(most+1)))
}

// sampleRows picks both ends, the centre and random rows between.
func sampleRows(random *rand.Rand, n, count int) []int {
	rows := map[int]bool{}
	for i := range count {
		for _, row := range []int{i, n/2 - i, n - 1 - i, logUniform(random, float64(n)), random.IntN(n), random.IntN(n)} {
			rows[min(max(row, 0), n-1)] = true
		}
	}
	return slices.Sorted(maps.Keys(rows))
}

// A path is a way to make gen take other code.
type path struct{ method, godebug string }

const portable = "GODEBUG=cpu.avx512f=off"

var paths = []path{{"auto", "GODEBUG="}, {"auto", portable}, {"patch", "GODEBUG="}, {"patch", portable}, {"newton", "GODEBUG="}}

// requireArbRows compares a sample of rows first to end−1, on each path.
func requireArbRows(t *testing.T, r request, rows []int, paths []path) {
	want := map[int]string{}
	arguments := []any{"rows", r.n, r.p.bits + 160}
	for _, row := range rows {
		arguments = append(arguments, r.first+row)
	}
	lines(t, "", func(i int, line string) { want[rows[i]] = r.p.spellRow(t, line) }, "../../build/arb-legendre", arguments...)

	for _, path := range paths {
		compared := 0
		lines(t, "", func(number int, got string) {
			if expected, sampled := want[number-1]; sampled {
				compared++
				if got != expected {
					t.Errorf("%v: row %d is\n%s\nbut Arb has\n%s", path, r.first+number-1, got, expected)
				}
			}
		}, "env", path.godebug, gaussrule, "gen", "-f", "csv", "-n", r.n, r.p.flag, "--method", path.method, "--range", fmt.Sprint(r.first, ":", r.end))
		if compared != len(rows) {
			t.Errorf("%v: compared %d of %d rows", path, compared, len(rows))
		}
	}
}

type request struct {
	n, first, end int
	p             precision
}

func TestLegendreAgainstArb(t *testing.T) {
	requests := []request{
		{1000, 0, 1000, decimal(3333)}, {201, 0, 201, decimal(33333)}, {1000000, 0, 1000000, decimal(64)},
		{1000000, 0, 1000000, float64s}, {1000000, 999990, 1000000, decimal(33333)}, {1000000000, 123456789, 123456799, decimal(333)},
	}
	random := testkit.Rand(1)
	for len(requests) < 120 {
		n := logUniform(random, 1e6)
		r := request{n, 0, n, []precision{float32s, float64s, decimal(logUniform(random, 33333))}[min(random.IntN(10), 2)]}
		// Of a rule that would take long, take a run of rows, often at an end.
		if rows := int(3e9/math.Pow(float64(r.p.bits+400), 2)) + 6; rows < n {
			r.first = min(max(random.IntN(2*n)-n/2, 0), n-rows)
			r.end = r.first + rows
		}
		requests = append(requests, r)
	}
	for _, r := range requests {
		rows := sampleRows(random, r.end-r.first, min(2+60000/(r.p.bits+500), 60))
		t.Run(fmt.Sprint(r.n, r.p.flag), func(t *testing.T) {
			t.Parallel()
			if r.end-r.first > 100000 {
				requireArbRows(t, r, rows, paths[:1])
			} else {
				requireArbRows(t, r, rows, paths)
			}
		})
	}
}
