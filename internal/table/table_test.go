package table

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"gaussrule/internal/nodes"
	"gaussrule/internal/output"
	"gaussrule/internal/rule"
	"gaussrule/internal/testkit"
)

func csvRequest(n int64, precision output.Precision, jobs int) Request {
	return Request{Rule: rule.NewLegendre(n), Precision: precision, Format: output.FormatOfFile(".csv"), Jobs: jobs}
}

func written(t *testing.T, table *Table) string {
	t.Helper()
	var out bytes.Buffer
	if err := table.Write(&out); err != nil {
		t.Fatal(err)
	}
	if done, total := table.Progress(); done != total {
		t.Errorf("progress ended at %d of %d", done, total)
	}
	return out.String()
}

func TestTooFewGuardBitsOnlyCostRetries(t *testing.T) {
	for _, precision := range []output.Precision{{Digits: 40}, {Type: output.Float64}} {
		request := csvRequest(101, precision, 2)
		starved := New(request)
		starved.options.Prec -= 40
		if written(t, starved) != written(t, New(request)) {
			t.Errorf("%s: the output depends on the guard bits", precision.Flags())
		}
		if retries := starved.retries.Load(); retries < 50 {
			t.Errorf("%s: only %d retries", precision.Flags(), retries)
		}
	}
}

func TestMirroringThreadsAndSpillingKeepTheBytes(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	for _, n := range []int64{1, 2, 3, 64, 1701} {
		plain := csvRequest(n, output.Precision{Digits: 30}, 1)
		plain.Rule.Symmetric = false
		want := written(t, New(plain))
		for jobs := 1; jobs < 5; jobs++ {
			table := New(csvRequest(n, plain.Precision, jobs))
			table.mirrorLimit = []int{0, 500, 5000, 1 << 20}[jobs-1]
			if written(t, table) != want {
				t.Errorf("n = %d differs on %d threads", n, jobs)
			}
		}
	}
	if left, err := os.ReadDir(folder); err != nil || len(left) > 0 {
		t.Errorf("temporary files are left: %v, %v", left, err)
	}
}

func TestWithNowhereToSpillOnlyALargeTableFails(t *testing.T) {
	t.Setenv("TMPDIR", t.TempDir()+"/missing")
	var s stack
	if err := s.push(make([]byte, 1<<20)); err != nil {
		t.Error(err)
	}
	if err := s.push(make([]byte, maxUnspilledBytes)); err == nil || !strings.Contains(err.Error(), "TMPDIR") {
		t.Errorf("got %v", err)
	}
}

func TestMethodsGiveTheSameBytes(t *testing.T) {
	random := testkit.Rand(1)
	for trial := range 90 {
		n := 1 + random.Int64N(1<<random.IntN(31)%rule.MaxPoints)
		precision := []output.Precision{{Type: output.Float32}, {Type: output.Float64}, {Digits: 1 + random.IntN(24)}, {Digits: 1 + random.IntN(200)}}[random.IntN(4)]
		rows := min(n, 1+random.Int64N(300))
		if trial%30 == 0 {
			n, rows, precision = 40+int64(trial), 40, output.Precision{Digits: 3000}
		}
		first := []int64{0, (n - rows) / 2, n - rows, random.Int64N(n - rows + 1)}[random.IntN(4)]
		var want string
		for _, method := range []nodes.Method{nodes.Newton, nodes.Patch, nodes.Auto} {
			request := csvRequest(n, precision, 1+random.IntN(4))
			request.Method, request.Range = method, &Span{first, first + rows}
			if got := written(t, New(request)); method == nodes.Newton {
				want = got
			} else if got != want {
				t.Errorf("-n %d %s --range %d:%d -j %d differs by method %d", n, precision.Flags(), first, first+rows, request.Jobs, method)
			}
		}
	}
}
