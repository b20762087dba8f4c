//go:build crosscheck

package crosscheck

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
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

// requireArbRows compares rows of the table that gen prints with flags.
func requireArbRows(t *testing.T, n int, p precision, rows []int, flags ...any) {
	want := map[int]string{}
	arguments := []any{"rows", n, p.bits + 160}
	for _, row := range rows {
		arguments = append(arguments, row)
	}
	lines(t, "", func(i int, line string) {
		var fields []string
		for _, x := range parseIntervals(t, line) {
			fields = append(fields, p.spell(t, x))
		}
		want[rows[i]] = strings.Join(fields, ",")
	}, "../../build/arb-legendre", arguments...)

	compared := 0
	lines(t, "", func(number int, got string) {
		if expected, sampled := want[number-1]; sampled {
			compared++
			if got != expected {
				t.Errorf("row %d is\n%s\nbut Arb has\n%s", number-1, got, expected)
			}
		}
	}, gaussrule, append([]any{"gen", "-f", "csv", "-n", n, p.flag}, flags...)...)
	if compared != len(rows) {
		t.Errorf("compared %d of %d rows", compared, len(rows))
	}
}

func TestLegendreAgainstArb(t *testing.T) {
	type request struct {
		n int
		p precision
	}
	requests := []request{{1000, decimal(3333)}, {1000000, decimal(64)}, {1000000, float64s}, {201, decimal(33333)}}
	random := testkit.Rand(1)
	for len(requests) < 100 {
		r := request{logUniform(random, 1e6), decimal(logUniform(random, 33333))}
		if random.IntN(6) == 0 {
			r.p = float64s
		}
		if r.n*(r.p.bits+200) < 3e7 { // the whole rule takes seconds at most
			requests = append(requests, r)
		}
	}
	for _, r := range requests {
		rows := sampleRows(random, r.n, min(2+100000/(r.p.bits+500), 60))
		t.Run(fmt.Sprint(r.n, r.p.flag), func(t *testing.T) {
			t.Parallel()
			requireArbRows(t, r.n, r.p, rows)
		})
	}
}
