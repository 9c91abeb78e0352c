//go:build !linux

package solve

func relaxTimers() {}
