package header

import (
	"strings"
	"testing"

	"tardy/internal/jobfile/cell"
)

func TestRoles(t *testing.T) {
	for want, headers := range map[Role]string{
		ID:      "Job No.|job_index|JobID|j|#|Task name|Order No|Job (j)|Process|Job $j$",
		Release: "r_j|rⱼ|$r_{j}$|r[j]|r(i)|releaseDate|Earliest Start|Arrival Date|Available from|rel_time|Release date (r_j)|Ready at|Job release time|Release time r_j|Start (r)|Time of arrival|RELDATE|Order received|ï»¿r",
		Length:  "p_i|proc_time|ProcessingTime|Processing time (p)|Duration [min]|duration_hours|Length in days|Estimated duration|Burst Time|Hours|Dauer (p_j)|p<sub>j</sub>|Time (p)|PROC_TM|Processing time p_j|proc_t|WCET|Time required|Estimated hours|Days to complete|\\textbf{Processing time}",
		Due:     "d_j|DueDate|Due (d)|due_by|Date due|Due day|Deadline (days)|DD|d (due date)|Fällig (dj)|Due date d_j|Need by|Absolute deadline|Relative deadline",
		Weight:  "w_j|Job Weight|penalty|tardiness_unit_time_cost|Late fee per day|Priority weight|Weight (w)|TardinessPenalty|wt|Weight w_j|Priority (w)|Weightage|ω_j|Weighting factor",
		None:    "priority|cost|Start|Start time|Time|Value|Weight (kg)|Earliness penalty|Weighted tardiness|Total penalty|Order date|Setup time|Waiting time|p1|Size|Tardiness|End|Job type|Priority (p)|penalty (early)|Length (mm)|Time of day",
	} {
		for header := range strings.SplitSeq(headers, "|") {
			if got := Read(header).Role; got != want {
				t.Errorf("%q has role %d, want %d", header, got, want)
			}
		}
	}
}

func TestBrackets(t *testing.T) {
	for text, want := range map[string]Heading{
		"Length (in min)":          {Role: Length, Certainty: Plain, Unit: cell.Minute},
		"Length (15 min)":          {Role: Length, Certainty: Plain, Unit: cell.Step, Multiple: "15 min"},
		"Length (hhmm)":            {Role: Length, Certainty: Plain, Unit: cell.Hour, Packed: "hhmm"},
		"Time (p)":                 {Role: Length, Certainty: Likely, Symbol: true},
		"Hours":                    {Role: Length, Certainty: Faint, Unit: cell.Hour},
		"Due (d)":                  {Role: Due, Certainty: Plain, DaysOrSymbol: true},
		"Due date (dd/mm/yyyy)":    {Role: Due, Certainty: Plain, Dated: true, Order: "dmy"},
		"Due (days after arrival)": {Role: Due, Certainty: Plain, Unit: cell.Day, Relative: true},
		"Release (UTC)":            {Role: Release, Certainty: Plain, Zone: "utc"},
	} {
		if got := Read(text); got != want {
			t.Errorf("%q: got %#v, want %#v", text, got, want)
		}
	}
}

func TestTheSurerNameHasTheBetterClaim(t *testing.T) {
	for _, pair := range [][2]string{{"Length", "Effort"}, {"Effort", "Hours"}, {"ID", "Name"}, {"Name", "Order"}, {"Order", "#"}} {
		if Read(pair[0]).Compare(Read(pair[1])) >= 0 {
			t.Errorf("%q does not go before %q", pair[0], pair[1])
		}
	}
}
