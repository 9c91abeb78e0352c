package solve

import (
	"os/exec"
	"runtime"
	"testing"
)

func TestAChildInheritsRelaxedTimers(t *testing.T) {
	runtime.LockOSThread() // The thread ends with the test.
	relaxTimers()
	slack, err := exec.Command("cat", "/proc/self/timerslack_ns").Output()
	if err != nil {
		t.Skip("this kernel does not show it:", err)
	}
	if string(slack) != "5000000\n" {
		t.Errorf("the slack is %q", slack)
	}
}
