// Package cputime measures work in processor time, so that a busy neighbour does
// not count.
package cputime

import (
	"runtime"
	"time"

	"golang.org/x/sys/unix"
)

// A Stopwatch counts the processor time of the goroutine that started it.
type Stopwatch struct{ start time.Duration }

// Start pins the calling goroutine to its thread until [Stopwatch.Stop].
func Start() Stopwatch {
	runtime.LockOSThread()
	return Stopwatch{threadTime()}
}

// Elapsed is the processor time so far.
func (s Stopwatch) Elapsed() time.Duration { return threadTime() - s.start }

// Stop returns the processor time and releases the thread.
func (s Stopwatch) Stop() time.Duration {
	defer runtime.UnlockOSThread()
	return s.Elapsed()
}

// Slowdown measures how many seconds pass on the clock, just now, for each second of processor time.
func Slowdown() float64 {
	const trial = 200 * time.Millisecond // many of the system's time slices
	const most = 50                      // Beyond this the trial itself was probably paused.
	clock, begin := Start(), time.Now()
	for time.Since(begin) < trial {
		_ = clock.Elapsed()
	}
	used := clock.Stop()
	return min(max(1, trial.Seconds()/used.Seconds()), most)
}

func threadTime() time.Duration {
	var t unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &t); err != nil {
		panic("the thread's CPU clock cannot be read: " + err.Error())
	}
	return time.Duration(t.Nano())
}
