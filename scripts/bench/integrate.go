package main

import "fmt"

const arbIntegrate = "build/arb-integrate"

// compareIntegrals times whole processes, and then takes off what each needs just to start.
func compareIntegrals() {
	printHeader("integral", "bits", "Arb", "ours", "Arb / ours", "start-up aside")
	ours := func(expression string, to, bits int) timer {
		return wholeProcess(gaussrule, "integrate", expression, "--from", 0, "--to", to, "-p", bits, "-j", 1)
	}
	for _, c := range []struct {
		name, expression string
		to               int
	}{
		{"oscillation", "sin(x + exp(x))", 8},
		{"spikes", "sech(10*(x-0.2))^2 + sech(100*(x-0.4))^4 + sech(1000*(x-0.6))^6", 1},
		{"arctangent", "1/(1 + x^2)", 1},
	} {
		for _, bits := range []int{333, 3333} {
			best := race(wholeProcess(arbIntegrate, c.name, bits), ours(c.expression, c.to, bits), wholeProcess(arbIntegrate, "nothing", 0), ours("1", 1, bits))
			printRow(c.name, bits, duration(best[0]), duration(best[1]), fmt.Sprintf("**%.2f**", best[0]/best[1]), fmt.Sprintf("**%.2f**", (best[0]-best[2])/(best[1]-best[3])))
		}
	}
}
