package main

import (
	"errors"
	"fmt"

	"tardy/milp"
)

type solversCommand struct {
	Names []string `arg:"" optional:"" name:"solver" help:"Look for just these: cbc, glpk, highs, lpsolve."`
}

func (c solversCommand) Run() (outcome error) {
	if len(c.Names) == 0 {
		c.Names = milp.Solvers()
	}
	for _, name := range c.Names {
		switch s, err := milp.Open(name); {
		case errors.Is(err, milp.ErrNotInstalled):
			fmt.Printf("%-8s %v\n", name, err)
			outcome = errDisagrees
		case err != nil:
			return err
		default:
			fmt.Printf("%-8s %s\n", name, s.Build())
		}
	}
	return outcome
}
