// Command kernels times the engine on one experiment's first rule, and prints
// the steps it takes in a second and their allocations. The benchmark runs it in Chromium.
package main

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/batchscope/batchscope/app/experiment"
	"github.com/batchscope/batchscope/internal/job"
)

func main() {
	setup, err := experiment.Prepare(experiment.Draft{Settings: experiment.Must(os.Args[1])}, nil, job.NoPause)
	if err != nil {
		log.Fatal(err)
	}
	race, err := setup.NewRace(job.NoPause)
	if err != nil {
		log.Fatal(err)
	}
	run := race.Watch(nil).Engine(0)
	rate := func() float64 {
		began, steps := time.Now(), 0.0
		for ; time.Since(began) < 300*time.Millisecond; steps += 100 {
			for range 100 {
				if err := run.Step(); err != nil {
					log.Fatal(err)
				}
			}
		}
		return steps / time.Since(began).Seconds()
	}
	rate() // warms the browser's compiler up
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	steps := rate()
	runtime.ReadMemStats(&after)
	fmt.Printf("{\"steps\": %g, \"allocations\": %d}\n", steps, after.Mallocs-before.Mallocs)
}
