package audit

// Working out which rule a table is meant to be. A few readings of the table are
// tried on a few rows, and the closest is then graded in full.

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"gaussrule/internal/ball"
	"gaussrule/internal/nodes"
	"gaussrule/internal/rule"
)

// A reading pairs the rows and columns of a table with those of a rule.
type reading struct {
	rule    *rule.Rule
	first   int64 // the row of the rule that the lowest node belongs to
	columns []int // of the table, for each column of the rule that it has
	order   *ordering
	notes   []string
	score   float64
}

// inFileOrder returns the same reading without sorting, or nil if that makes no sense.
func (r *reading) inFileOrder() *reading {
	if r.order.filed == nil {
		return nil
	}
	other := *r
	other.order = &ordering{rows: r.order.filed}
	return &other
}

const (
	sampleRows = 7
	// A score is the mean number of leading bits that agree, up to maxScore.
	maxScore  = 60
	goodScore = 20
)

// fit returns the closest reading. It sets report.Problem instead where there is
// nothing to grade, or the table is plainly some other rule.
func (a *Audit) fit(report *Report) (*reading, error) {
	columns, err := dataColumns(a.table, len(a.Spec.Family.Columns()), report)
	if err != nil {
		return nil, err
	}
	swapped := append([]int{columns[1], columns[0]}, columns[2:]...)
	arrangements := []reading{{columns: columns}, {columns: swapped, notes: []string{"weights come before nodes"}}}
	best, err := a.closest(a.Spec, arrangements)
	if err != nil {
		return nil, err
	}
	if best == nil {
		report.Problem = a.sizeProblem()
		return nil, nil
	}
	report.Points = best.rule.Points
	if best.score >= goodScore {
		return best, nil
	}
	for _, v := range variants(a.Spec) {
		other, err := a.closest(v.spec, arrangements)
		if err != nil {
			return nil, err
		}
		if other != nil && other.score > 2*best.score+1 && report.Problem == "" {
			report.Points = other.rule.Points
			report.Problem = fmt.Sprintf("the table fits the %s instead; add %s", other.rule.Title(), v.flags)
		}
	}
	return best, nil
}

func (a *Audit) sizeProblem() string {
	if a.Spec.Points == 0 {
		return fmt.Sprintf("no %s rule has %d rows", a.Spec.Family.Name, a.table.Rows())
	}
	first, end := a.Rows.Bounds(a.Spec.Points)
	return fmt.Sprintf("the table has %d rows, but should have %d", a.table.Rows(), end-first)
}

type variant struct {
	spec  rule.Spec
	flags string
}

// variants lists the conventions that tables often follow without saying so.
func variants(spec rule.Spec) []variant {
	var list []variant
	if unit := spec; spec.Interval == nil && spec.Family.Bounded() {
		unit.Interval = &rule.Interval{Low: new(big.Rat), High: big.NewRat(1, 1)}
		list = append(list, variant{unit, "--interval 0,1"})
	}
	if normalized := spec; !spec.Normalize && !spec.Scaled {
		normalized.Normalize = true
		list = append(list, variant{normalized, "--normalize"})
	}
	return list
}

// closest returns the best reading as a rule of spec, or nil if no size fits.
func (a *Audit) closest(spec rule.Spec, arrangements []reading) (best *reading, err error) {
	for i := range arrangements {
		arrangement := &arrangements[i]
		if arrangement.order == nil {
			arrangement.order = orderRows(a.table, arrangement.columns)
		}
		for _, extent := range a.extents() {
			candidate := *arrangement
			spec.Points = extent.points
			if candidate.rule, err = rule.New(spec); err != nil {
				if fault, ok := errors.AsType[*rule.SpecError](err); ok && fault.Flag == "points" {
					continue
				}
				return nil, err
			}
			if extent.needsSymmetry && !candidate.rule.Symmetric() {
				continue
			}
			candidate.first, candidate.notes = extent.first, append(slices.Clip(candidate.notes), extent.note)
			if candidate.score, err = a.score(&candidate); err != nil {
				return nil, err
			}
			if best == nil || candidate.score > best.score {
				best = &candidate
			}
			if best.score >= maxScore-20 {
				return best, nil
			}
		}
	}
	return best, nil
}

// An extent says which rows of which size of rule a table holds.
type extent struct {
	points, first int64
	needsSymmetry bool
	note          string
}

func (a *Audit) extents() []extent {
	rows := int64(a.table.Rows())
	if a.Rows.Range != nil {
		if first, end := a.Rows.Bounds(a.Spec.Points); end-first == rows {
			return []extent{{points: a.Spec.Points, first: first}}
		}
		return nil
	}
	const upper, lower = "the table is the upper half of the rule", "the table is the lower half of the rule"
	all := []extent{
		{points: rows},
		{2 * rows, rows, true, upper}, {2*rows - 1, rows - 1, true, upper},
		{2 * rows, 0, true, lower}, {2*rows - 1, 0, true, lower},
	}
	if a.Rows.Half {
		all = all[1:]
	}
	return slices.DeleteFunc(all, func(e extent) bool { return a.Spec.Points != 0 && e.points != a.Spec.Points })
}

// score compares the nodes and weights of a few evenly spaced rows.
func (a *Audit) score(r *reading) (float64, error) {
	rows := len(r.order.rows)
	count, total := min(rows, sampleRows), 0.0
	for i := range count {
		position := i * (rows - 1) / max(count-1, 1)
		row, err := nodes.Single(r.rule, r.first+int64(position), nodes.Options{Prec: 2 * maxScore})
		if err != nil {
			return 0, err
		}
		for column := range 2 {
			entry, truth := a.table.Entry(int(r.order.rows[position]), r.columns[column]), row.Column(column)
			var value ball.Ball
			size := entry.Ball(&value, 2*maxScore).Upper().Max(truth.Upper())
			if miss := value.Sub(&value, truth, maxScore).Lower(); miss.IsZero() {
				total += maxScore
			} else {
				total += min(max(size.Log2()-miss.Log2(), 0), maxScore)
			}
		}
	}
	return total / float64(2*count), nil
}
