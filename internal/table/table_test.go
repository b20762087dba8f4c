package table

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"gaussrule/internal/output"
	"gaussrule/internal/rule"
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
