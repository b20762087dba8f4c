package main

import (
	"fmt"
	"math"
	"strings"
	"time"
)

const arbLegendre = "build/arb-legendre"

// The grid of Table 1 in Johansson and Mezzarobba.
var (
	gridPoints = []int{20, 50, 100, 200, 500, 1000, 2000, 5000, 10000, 100000, 1000000}
	gridBits   = []int{64, 256, 1024, 3333, 33333}
)

type cell struct{ n, bits int }

func compareWithArb() {
	fmt.Println("Each cell is Arb's time / ours = ratio. A time marked ~ is scaled up from a sample of rows.")
	fmt.Println()
	header := []any{`n \ bits`}
	for _, bits := range gridBits {
		header = append(header, bits)
	}
	printHeader(header...)
	ratios := map[cell]float64{}
	for _, n := range gridPoints {
		row := []any{n}
		for _, bits := range gridBits {
			arb, arbMark := arbTimer(cell{n, bits})
			ours, ourMark := ourTimer(cell{n, bits})
			best := race(arb, ours)
			ratios[cell{n, bits}] = best[0] / best[1]
			row = append(row, fmt.Sprintf("%s%s / %s%s = **%.1f**", arbMark, duration(best[0]), ourMark, duration(best[1]), best[0]/best[1]))
		}
		printRow(row...)
	}
	logSum := 0.0
	for _, bits := range gridBits[:4] {
		logSum += math.Log(ratios[cell{10000, bits}] * ratios[cell{100000, bits}])
	}
	fmt.Printf("\nGeometric mean over n = 10000 and 100000, from 64 to 3333 bits: **%.1f**\n", math.Exp(logSum/8))
	if *extraFlags == "" {
		drawChart(ratios)
	}
}

// arbTimer times Arb's half rule, or evenly spaced roots if that takes too long.
func arbTimer(c cell) (t timer, mark string) {
	half := (c.n + 1) / 2
	estimate := selfTimed(arbLegendre, "time", c.n, c.bits, max(half/8, 1))()
	if estimate < wholeLimit.Seconds() {
		return selfTimed(arbLegendre, "time", c.n, c.bits, 1), ""
	}
	const sampleSeconds = 5
	return selfTimed(arbLegendre, "time", c.n, c.bits, int(estimate/sampleSeconds)+1), "~"
}

// ourTimer times the whole rule, or evenly spaced runs of rows if that takes too long.
func ourTimer(c cell) (t timer, mark string) {
	args := []any{"-n", c.n, "-p", c.bits}
	for _, extra := range strings.Fields(*extraFlags) {
		args = append(args, extra)
	}
	const windows = 4
	half, width := c.n/2, min(20_000_000/(c.bits+1000), 3000)
	sample := func() (seconds float64) {
		for window := range windows {
			first := (2*window+1)*half/(2*windows) - width/2
			seconds += gen(append(args, "--range", fmt.Sprint(first, ":", first+width))...)()
		}
		return seconds * float64(half) / float64(windows*width)
	}
	if c.n*c.bits < 3e8 || half < 2*windows*width {
		return gen(args...), ""
	}
	if estimate := sample(); estimate > wholeLimit.Seconds() {
		return func() float64 { return estimate }, "~"
	}
	return gen(args...), ""
}

// compareThreads also runs two separate processes at once, which shows what the
// machine's second core is worth.
func compareThreads() {
	printHeader("request", "-j 1", "-j 2", "ratio", "two processes")
	for _, c := range []cell{{1000, 33333}, {20000, 3333}, {100000, 1024}, {500000, 256}, {3000000, 64}} {
		request := fmt.Sprintf("-n %d -p %d", c.n, c.bits)
		pair := wholeProcess("sh", "-c", fmt.Sprintf("%s gen -j 1 -f csv %s & %[1]s gen -j 1 -f csv %[2]s; wait", gaussrule, request))
		best := raceFor(20*time.Second, gen("-n", c.n, "-p", c.bits), gen("-n", c.n, "-p", c.bits, "-j", 2), pair)
		printRow("`"+request+"`", duration(best[0]), duration(best[1]), fmt.Sprintf("**%.2f**", best[0]/best[1]), fmt.Sprintf("%.2f", 2*best[0]/best[2]))
	}
}

// measureGrowth shows how time and memory grow with ten times the points.
func measureGrowth() {
	printHeader("request", "time", "ten times the points", "ratio", "peak memory")
	for _, c := range []cell{{100000, 64}, {1000000, 64}, {100000, 256}, {100000, 3333}} {
		small := race(gen("-n", c.n, "-p", c.bits))[0]
		large, megabytes := run(gaussrule, "gen", "-j", 1, "-f", "csv", "-n", 10*c.n, "-p", c.bits)
		printRow(fmt.Sprintf("`-n %d -p %d`", c.n, c.bits), duration(small), duration(large),
			fmt.Sprintf("**%.1f**", large/small), fmt.Sprintf("%.0f MB", megabytes))
	}
}
