// Command runcase runs one case of package growth: runcase -case ManyKeys -n 1000.
//
// It must be built with -cover -covermode=atomic. It then leaves in GOCOVERDIR how
// often each statement ran during the job, without the job's preparation.
package main

import (
	"flag"
	"log"
	"runtime/coverage"

	"github.com/ecmajson/ecmajson/test/internal/growth"
)

func main() {
	name := flag.String("case", "", "the `name` of the case")
	n := flag.Int("n", 1000, "the number of items")
	flag.Parse()

	prepare, ok := growth.Cases[*name]
	if !ok {
		log.Fatalf("there is no case %q", *name)
	}
	job := prepare(*n)
	if err := coverage.ClearCounters(); err != nil {
		log.Fatal(err)
	}
	if err := job(); err != nil {
		log.Fatal(err)
	}
}
