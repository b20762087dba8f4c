package nodes

import "iter"

// Stream calls work on each item, on up to jobs goroutines, and passes the
// results to consume in the order of the items. At most 2·jobs+1 results wait
// at a time. It returns the first error in that order, without waiting for work
// that is still running.
func Stream[Item, Result any](items iter.Seq[Item], jobs int, work func(Item) (Result, error), consume func(Result) error) error {
	type outcome struct {
		result Result
		err    error
	}
	finish := func(o outcome) error {
		if o.err != nil {
			return o.err
		}
		return consume(o.result)
	}
	if jobs <= 1 {
		for item := range items {
			result, err := work(item)
			if err = finish(outcome{result, err}); err != nil {
				return err
			}
		}
		return nil
	}

	pending := make(chan chan outcome, 2*jobs)
	running := make(chan struct{}, jobs)
	abandoned := make(chan struct{})
	defer close(abandoned)
	go func() {
		defer close(pending)
		for item := range items {
			done := make(chan outcome, 1)
			select {
			case pending <- done:
			case <-abandoned:
				return
			}
			running <- struct{}{}
			go func() {
				result, err := work(item)
				done <- outcome{result, err}
				<-running
			}()
		}
	}()
	for done := range pending {
		if err := finish(<-done); err != nil {
			return err
		}
	}
	return nil
}
