package milp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Values of SCIP_PARAMTYPE. The one other type is text, such as a file's name, and we set none of those.
const scipBool, scipInt, scipLong, scipReal, scipChar = 0, 1, 2, 3, 4

// scipEmphases are the values of SCIP_PARAMSETTING, in order. Each sets many parameters at once.
var scipEmphases = []string{"default", "aggressive", "fast", "off"}

// set gives a parameter a value, which is our own or has passed [scipDialect].
func (p *scipProblem) set(name, text string) error {
	emphasis := int32(slices.Index(scipEmphases, text))
	whole, _ := strconv.ParseInt(text, 10, 64)
	number, _ := strconv.ParseFloat(text, 64)
	var code int32
	switch found := p.parameter(p.scip, name); {
	case name == "heuristics/emphasis":
		code = p.emphasiseHeuristics(p.scip, emphasis, true)
	case name == "presolving/emphasis":
		code = p.emphasisePresolving(p.scip, emphasis, true)
	case name == "separating/emphasis":
		code = p.emphasiseSeparating(p.scip, emphasis, true)
	case found == 0: // This version lacks it.
	case p.parameterType(found) == scipBool:
		code = p.setBool(p.scip, name, strings.EqualFold(text, "true"))
	case p.parameterType(found) == scipInt:
		code = p.setInt(p.scip, name, int32(whole))
	case p.parameterType(found) == scipLong:
		code = p.setLong(p.scip, name, whole)
	case p.parameterType(found) == scipReal:
		code = p.setReal(p.scip, name, number)
	case p.parameterType(found) == scipChar:
		code = p.setChar(p.scip, name, text[0])
	}
	if code != scipOkay {
		return fmt.Errorf("the library refused the option %s=%s", name, text)
	}
	return nil
}
