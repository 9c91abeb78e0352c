package milp

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Values of SCIP_PARAMTYPE. The one other type is text, such as a file's name, and we set none of those.
const scipBool, scipInt, scipLong, scipReal, scipChar = 0, 1, 2, 3, 4

// scipEmphases are the values of SCIP_PARAMSETTING, in order. Each sets many parameters at once.
var scipEmphases = []string{"default", "aggressive", "fast", "off"}

// set gives a parameter a value that is written as in SCIP's files of settings.
func (p *scipProblem) set(setting parameter) {
	code, err := p.setByType(setting.Name, setting.Value)
	if err == nil && code != scipOkay {
		err = errors.New("the value is out of range")
	}
	if err != nil && p.err == nil {
		p.err = fmt.Errorf("%s=%s: %w", setting.Name, setting.Value, err)
	}
}

func (p *scipProblem) setByType(name, text string) (code int32, _ error) {
	switch emphasis := int32(slices.Index(scipEmphases, text)); name {
	case "heuristics/emphasis":
		return p.emphasiseHeuristics(p.scip, emphasis, true), nil
	case "presolving/emphasis":
		return p.emphasisePresolving(p.scip, emphasis, true), nil
	case "separating/emphasis":
		return p.emphasiseSeparating(p.scip, emphasis, true), nil
	}
	found := p.parameter(p.scip, name)
	if found == 0 {
		return 0, errors.New("SCIP has no such parameter")
	}
	switch p.parameterType(found) {
	case scipBool:
		if value, err := strconv.ParseBool(text); err == nil {
			return p.setBool(p.scip, name, value), nil
		}
	case scipInt:
		if value, err := strconv.ParseInt(text, 10, 32); err == nil {
			return p.setInt(p.scip, name, int32(value)), nil
		}
	case scipLong:
		if value, err := strconv.ParseInt(text, 10, 64); err == nil {
			return p.setLong(p.scip, name, value), nil
		}
	case scipReal:
		if value, err := strconv.ParseFloat(text, 64); err == nil {
			return p.setReal(p.scip, name, value), nil
		}
	case scipChar:
		if len(text) == 1 {
			return p.setChar(p.scip, name, text[0]), nil
		}
	}
	return 0, errors.New("the value is not of the parameter's type")
}
