package header

import (
	"slices"
	"strings"

	"tardy/internal/jobfile/cell"
)

// The names of each role, in lower case without spaces, punctuation or a plural s. A new name is a word here.
// Names that may mean two things, such as priority, cost, start and time, are in neither list.
var (
	plainNames = [Roles][]string{
		ID:      strings.Fields("id jobid job jobname name task"),
		Release: strings.Fields("release r rj releasedate releasetime released arrival arrivaltime ready readytime"),
		Length:  strings.Fields("length p pj duration processingtime processing"),
		Due:     strings.Fields("due d dj duedate duetime deadline"),
		Weight:  strings.Fields("weight w wj"),
	}
	otherNames = [Roles][]string{
		ID: strings.Fields(`taskid taskname jobno jobnr jobnum jobnumber jobindex jobidx taskno tasknumber orderid orderno ordernumber
			jobj jobi taskj taski pid proces processid activity label item order j i no nr number index idx unnamed0`),
		Release: strings.Fields(`release released r ri rn rel rd rt rdate rtime reldate reltime arrival arrive arr at
			ready available availability avail
			earlieststart earlieststarting earliestbegin notbefore startafter startnoearlierthan submit submitted submission received`),
		Length: strings.Fields(`length len duration dur p pi pn pt ptime processing processtime proc burst bt execution exec
			servicetime runtime runningtime operationtime worktime effort proctime exectime wcet
			timerequired timeneeded timetocomplete estimate originalestimate timeestimate`),
		Due: strings.Fields(`due deadline d di dn dd ddl dl ddate
			finishby completeby needby neededby latestfinish requiredby promised promise`),
		Weight: strings.Fields("weight w wi wn wt wgt wght weighting weightage ω ωj ωi penalty penaltie importance"),
	}
	// vagueNames are settled by the symbol of this role, as in "Time (p)", and by no other.
	vagueNames = map[string]Role{
		"time": Length, "size": Length, "start": Release, "starttime": Release, "priority": Weight, "cost": Weight, "value": Weight,
	}

	// Fillers add nothing to a name: at its start, and at its end.
	leadingFillers  = strings.Fields("job jobs task order the est estimated expected required absolute")
	trailingFillers = strings.Fields("date dates time times datetime timestamp t tm dt at on by from in of the job task j i n k")

	// efforts make a length of a unit, as in "Estimated hours" and "Days to complete".
	efforts = strings.Fields("est estimated required needed tocomplete work")

	// A weight is also any phrase of these words that has a weight, or a price and lateness.
	weightWords   = strings.Fields("weight weighting weights penalty penalties")
	priceWords    = strings.Fields("cost costs fee fine price")
	latenessWords = strings.Fields("tardiness tardy late lateness delay overdue")
	phraseWords   = slices.Concat(weightWords, priceWords, latenessWords, strings.Fields("unit time per of for job task rate factor coefficient priority j i"))
)

// squeeze spells words as the lists of names do.
func squeeze(words []string) string {
	name := strings.Join(words, "")
	if len(name) > 3 {
		return strings.TrimSuffix(name, "s")
	}
	return name
}

func lookUp(names [Roles][]string, words []string, certainty Certainty) Heading {
	for r := range Roles {
		if at := slices.Index(names[r], squeeze(words)); at >= 0 && r == ID {
			return Heading{Role: r, Certainty: certainty, place: at}
		} else if at >= 0 {
			return Heading{Role: r, Certainty: certainty}
		}
	}
	return Heading{Role: None}
}

// named finds the role and unit of some words. It drops a unit and fillers one by one, until a name is left.
func named(words []string) Heading {
	if h := lookUp(plainNames, words, Plain); h.Role != None {
		return h
	}
	if per, ok := weightPhrase(words); ok {
		return Heading{Role: Weight, Certainty: Likely, Unit: per}
	}
	unit := cell.NoUnit
	for len(words) > 0 {
		if h := lookUp(otherNames, words, Likely); h.Role != None {
			h.Unit = unit
			return h
		}
		first, last, several := words[0], words[len(words)-1], len(words) > 1
		endsInUnit := unit == cell.NoUnit && cell.UnitNamed(last) != cell.NoUnit
		switch {
		case cell.UnitNamed(first) != cell.NoUnit && len(first) > 2 && slices.Contains(efforts, squeeze(words[1:])):
			return Heading{Role: Length, Certainty: Likely, Unit: cell.UnitNamed(first)}
		case unit != cell.NoUnit && slices.Contains(efforts, squeeze(words)):
			return Heading{Role: Length, Certainty: Likely, Unit: unit}
		case endsInUnit && !several && len(last) > 2 && strings.HasSuffix(last, "s"):
			return Heading{Role: Length, Certainty: Faint, Unit: cell.UnitNamed(last)}
		case endsInUnit && several:
			unit, words = cell.UnitNamed(last), words[:len(words)-1]
		case several && slices.Contains(leadingFillers, first) && !slices.Contains(otherNames[ID], last):
			words = words[1:]
		case several && slices.Contains(trailingFillers, last):
			words = words[:len(words)-1]
			if slices.Contains(otherNames[ID], squeeze(words)) { // An order's date is no id.
				words = nil
			}
		case several && (first == "date" || first == "time" || first == "of"): // as in "Date due" and "Time of arrival"
			words = words[1:]
		default:
			words = nil
		}
	}
	return Heading{Role: None, Unit: unit}
}

func weightPhrase(words []string) (per cell.Unit, ok bool) {
	for _, w := range words {
		if cell.UnitNamed(w) != cell.NoUnit && len(w) > 1 {
			per = cell.UnitNamed(w)
		} else if !slices.Contains(phraseWords, w) {
			return cell.NoUnit, false
		}
	}
	has := func(list []string) bool {
		return slices.ContainsFunc(words, func(w string) bool { return slices.Contains(list, w) })
	}
	return per, has(weightWords) || has(priceWords) && has(latenessWords)
}

// unitAmong finds a unit in a phrase such as "hours from now".
func unitAmong(words []string) cell.Unit {
	for i, w := range words {
		if i > 0 && cell.UnitNamed(words[i-1]+" "+w) != cell.NoUnit {
			return cell.UnitNamed(words[i-1] + " " + w)
		} else if len(w) > 2 && cell.UnitNamed(w) != cell.NoUnit {
			return cell.UnitNamed(w)
		}
	}
	return cell.NoUnit
}
