package main

import (
	"fmt"
	"log"
)

const gonum = "build/gonum"

func compareWithGonum() {
	printHeader("n", "Gonum", "ours, as npy", "ours / Gonum", "Gonum's nodes that are nearest", "its weights")
	for _, n := range []int{100, 1000, 100000, 10000000} {
		best := race(selfTimed(gonum, "time", n), gen("-n", n, "-t", "float64", "-f", "npy"))
		counts, err := command("sh", "-c", fmt.Sprintf("%s gen -n %d -f npy | %s grade %[2]d", gaussrule, n, gonum)).Output()
		var nodes, weights float64
		if err == nil {
			_, err = fmt.Sscan(string(counts), &nodes, &weights)
		}
		if err != nil {
			log.Fatal(err)
		}
		percent := func(count float64) string { return fmt.Sprintf("%.1f%%", 100*count/float64(n)) }
		printRow(n, duration(best[0]), duration(best[1]), "**"+threeDigits(best[1]/best[0])+"**", percent(nodes), percent(weights))
	}
}
