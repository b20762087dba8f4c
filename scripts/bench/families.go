package main

import (
	"fmt"
	"strings"
)

func genWith(flags string) timer {
	var args []any
	for _, flag := range strings.Fields(flags) {
		args = append(args, flag)
	}
	return gen(args...)
}

func compareFamilies() {
	printHeader("rule at 1024 bits", "n = 10000", "over legendre", "n = 100000", "growth")
	for _, rule := range []string{"legendre", "hermite", "lobatto", "laguerre", "jacobi --alpha 0.1 --beta 0.2"} {
		best := race(genWith("-p 1024 -n 1e4"), genWith("-p 1024 -n 1e4 -r "+rule), genWith("-p 1024 -n 1e5 -r "+rule))
		printRow("`"+rule+"`", duration(best[1]), fmt.Sprintf("**%.1f**", best[1]/best[0]), duration(best[2]), fmt.Sprintf("%.1f", best[2]/best[1]))
	}
	fmt.Println()
	printHeader("request", "time")
	for _, flags := range []string{
		"-r kronrod -n 1001 -d 100", "-r clenshaw-curtis -n 2049 -d 1000", "-r clenshaw-curtis -n 2048 -d 1000",
		"-r tanh-sinh -n 7955 --step 1/512 -d 1000", "-n 1e9 -d 100 --range 123456789:123456790",
	} {
		printRow("`"+flags+"`", duration(race(genWith(flags))[0]))
	}
}
