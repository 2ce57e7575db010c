package replace

import (
	"os"
	"os/signal"
	"sync"
	"time"
)

// interruptedStatus is the exit status that shells give to a program ended by Ctrl-C.
const interruptedStatus = 130

// onInterrupt calls cleanUp if the process is told to end, and then ends the
// process. It watches until stop is called.
func onInterrupt(cleanUp func()) (stop func()) {
	signals, done := make(chan os.Signal, 1), make(chan struct{})
	for _, s := range endingSignals {
		if !signal.Ignored(s) {
			signal.Notify(signals, s)
		}
	}
	// A warning that nobody reads any more would otherwise end the process on the spot.
	unheeded := make(chan os.Signal, 1)
	for _, s := range brokenPipeSignals {
		signal.Notify(unheeded, s)
	}
	go func() {
		defer close(done)
		if s, interrupted := <-signals; interrupted {
			cleanUp()
			signal.Stop(signals)
			endBy(s)
		}
	}()
	return sync.OnceFunc(func() {
		signal.Stop(unheeded)
		signal.Stop(signals)
		close(signals)
		<-done
	})
}

// endBy sends the signal again, because a shell stops a loop only if its
// command died of the signal. Windows cannot send one, and exits instead.
func endBy(s os.Signal) {
	if self, err := os.FindProcess(os.Getpid()); err == nil && self.Signal(s) == nil {
		time.Sleep(time.Second) // The signal may arrive on another thread.
	}
	os.Exit(interruptedStatus)
}
