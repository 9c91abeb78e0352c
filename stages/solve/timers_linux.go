package solve

import (
	"time"

	"golang.org/x/sys/unix"
)

// relaxTimers lets the timers of this thread, and of any process that it starts, fire a little late.
// After each request Go's runtime polls its threads every 20 µs, which costs a worker more than a small solve does.
func relaxTimers() {
	const slack = 5 * time.Millisecond                              // far below any time limit
	_ = unix.Prctl(unix.PR_SET_TIMERSLACK, uintptr(slack), 0, 0, 0) // Without it a run is only slower.
}
