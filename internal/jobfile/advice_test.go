package jobfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"tardy/internal/random"
	"tardy/internal/slow"
	"tardy/schedule"
)

// A publication is jobs written in some shape, and what their author knows of it.
type publication struct {
	text      string
	jobs      []schedule.Job // of the last instance
	roles     []string       // of the columns, or "-"
	headers   []string       // nil if there are none
	shape     string         // "down", "across", "lists" or "orlib"
	instances int
}

var headerChoices = map[string][]string{
	"id":      {"Job", "Order", "Job No.", "Task Name", "Pieza", "Código de pieza"},
	"release": {"r", "Release Date", "Arrival Time", "Ready"},
	"length":  {"p", "Processing Time", "Duration", "Service Time", "Dauer", "Horas de torno"},
	"due":     {"d", "Due Date", "Deadline", "Termin", "Fecha tope"},
	"weight":  {"w", "Weight", "Late Penalty", "Tardiness Weight"},
	"-":       {"Setup Time", "Setup", "Changeover"},
}

func publish(seed uint64) (p publication) {
	r := random.New(seed, "publications")
	pick := func(choices ...string) string { return choices[r.Intn(len(choices))] }
	p.shape, p.instances, p.roles = pick("down", "down", "down", "across", "across", "lists", "orlib"), 1+r.Intn(4)/3, []string{"length", "due"}
	for _, role := range []string{"release", "weight", "-"} {
		if r.Intn(2) == 0 {
			p.roles = append(p.roles, role)
		}
	}
	r.Shuffle(len(p.roles), func(i, j int) { p.roles[i], p.roles[j] = p.roles[j], p.roles[i] })
	if r.Intn(3) > 0 {
		p.roles = slices.Insert(p.roles, 0, "id")
	}
	if p.shape == "orlib" {
		p.roles = []string{"length", "weight", "due"}
	} else if p.shape == "lists" || r.Intn(3) > 0 {
		for _, role := range p.roles {
			p.headers = append(p.headers, pick(headerChoices[role]...))
		}
	}
	n, separator, id := 2+r.Intn(6), pick(",", ";", "\t", " | ", " ", " ", "   "), pick("%d", "J%d", "Job %d", "part-%d")
	if p.shape == "orlib" {
		separator = " "
	}
	counted := p.shape != "orlib" && (r.Intn(3) == 0 || p.instances > 1 && p.headers == nil)
	if p.shape != "orlib" {
		p.text = pick("", "", "Plan\n\n", "# made by hand\n")
	}
	for range p.instances {
		p.jobs = nil
		lists := make([][]string, len(p.roles))
		for j := range n {
			job := schedule.Job{Length: 1 + r.Int63n(30), Due: r.Int63n(90), Weight: 1}
			if slices.Contains(p.roles, "release") {
				job.Release = r.Int63n(20)
			}
			if slices.Contains(p.roles, "weight") {
				job.Weight += r.Int63n(9)
			}
			p.jobs = append(p.jobs, job)
			cells := map[string]any{"id": fmt.Sprintf(id, j+1), "release": job.Release, "length": job.Length, "due": job.Due, "weight": job.Weight, "-": r.Intn(5)}
			for i, role := range p.roles {
				lists[i] = append(lists[i], fmt.Sprint(cells[role]))
			}
		}
		if counted {
			p.text += fmt.Sprintln(n)
		}
		p.text += p.write(lists, separator, 3+r.Intn(9)) + "\n"
	}
	return p
}

func (p publication) write(lists [][]string, separator string, wrap int) (text string) {
	var rows [][]string
	switch p.shape {
	case "orlib":
		rows = slices.Collect(slices.Chunk(slices.Concat(lists...), wrap))
	case "lists":
		for i, list := range lists {
			rows = slices.AppendSeq(append(rows, []string{p.headers[i] + ":"}), slices.Chunk(list, wrap))
		}
	case "across":
		for i, list := range lists {
			rows = append(rows, slices.Concat(p.headers[min(i, len(p.headers)):min(i+1, len(p.headers))], list))
		}
	default:
		if p.headers != nil {
			rows = [][]string{p.headers}
		}
		for j := range lists[0] {
			var row []string
			for _, list := range lists {
				row = append(row, list[j])
			}
			rows = append(rows, row)
		}
	}
	for _, row := range rows {
		text += strings.Join(row, separator) + "\n"
	}
	return text
}

var (
	offeredCommand = regexp.MustCompile(`(?m)^  tardy( --jobs-in-columns)? --columns (\S+)( --instance 1)?$`)
	offeredColumn  = regexp.MustCompile(`--column (\w+)=(HEADER|-)`)
)

// follow returns the options of each way to follow a message: every command as it stands, and every flag as the author would fill it in.
func (p publication) follow(message string, o Options) (next []Options) {
	across := p.shape == "across" || p.shape == "lists"
	try := func(change func(o *Options)) {
		own := o
		change(&own)
		next = append(next, own)
	}
	for _, m := range offeredCommand.FindAllStringSubmatch(message, -1) {
		roles := strings.Split(m[2], ",")
		try(func(o *Options) { o.Column, o.Columns, o.JobsInColumns = nil, roles, m[1] != "" })
		if (m[1] != "") != across || p.shape == "orlib" {
			continue
		}
		// The author fills in the blanks, from the right if the ids fell apart, and leaves the rest.
		filled := slices.Clone(roles)
		for i := range filled {
			if own := i - (len(filled) - len(p.roles)); filled[i] == "ROLE" && own >= 0 && !slices.Contains(filled, p.roles[own]) {
				filled[i] = p.roles[own]
			} else if filled[i] == "ROLE" {
				filled[i] = "-"
			}
		}
		try(func(o *Options) { o.Column, o.Columns, o.JobsInColumns = nil, filled, across })
	}
	for _, m := range offeredColumn.FindAllStringSubmatch(message, -1) {
		if at := slices.Index(p.roles, m[1]); m[2] == "-" {
			try(func(o *Options) { o.Column = append(slices.Clone(o.Column), m[1]+"=-") })
		} else if at >= 0 && p.headers != nil {
			try(func(o *Options) { o.Column = append(slices.Clone(o.Column), m[1]+"="+p.headers[at]) })
		}
	}
	if strings.Contains(message, "--columns") && p.shape != "orlib" {
		try(func(o *Options) { o.Column, o.Columns, o.JobsInColumns = nil, p.roles, across })
	}
	if strings.Contains(message, "--orlib") && p.shape == "orlib" {
		try(func(o *Options) { *o = Options{ORLib: len(p.jobs), Command: o.Command} })
	}
	if strings.Contains(message, "--instance") {
		try(func(o *Options) { o.Instance = p.instances })
	}
	return next
}

// Jobs are published in many shapes. Each file, and each way to follow what tardy says of it, gives those jobs or another refusal.
func TestAdviceNeverLeadsToAWrongAnswer(t *testing.T) {
	slow.Test(t, "it follows the advice on many files")
	const files, patience = 600, 3
	solved := 0
	for seed := range uint64(files) {
		p, tried, isSolved := publish(seed), map[string]bool{}, false
		var try func(o Options, steps int)
		try = func(o Options, steps int) {
			if tried[fmt.Sprint(o)] || steps > patience {
				return
			}
			tried[fmt.Sprint(o)] = true
			f, err := Read("j.txt", strings.NewReader(p.text), o)
			if err != nil {
				for _, next := range p.follow(err.Error(), o) {
					try(next, steps+1)
				}
			} else if isSolved = true; !slices.Equal(f.Jobs, p.jobs) || strings.Contains(f.Hint, "Setup") {
				t.Errorf("seed %d, with %+v:\n%s%s\ngot  %v\nwant %v", seed, o, p.text, strings.Join(f.Lines(), "\n"), f.Jobs, p.jobs)
			}
		}
		try(Options{Command: "tardy"}, 0)
		if isSolved {
			solved++
		}
	}
	if solved < files*95/100 { // Refusing everything would be safe too.
		t.Errorf("only %d of %d files were read in the end", solved, files)
	}
}

// Where a refusal leaves a choice, it names the flag that is true of the file. That gives the right jobs, or names the next flag.
func TestAdviceOnNumbersAndDates(t *testing.T) {
	for _, c := range []struct {
		text, want string
		truth      []string // flags, each as the message spells it
	}{
		{"p;d\n1,234;5", "1 0 1.234 5 1", []string{"--decimal comma"}},
		{"p;d\n1,234;5", "1 0 1234 5 1", []string{"--decimal point"}},
		{"r,p,d\n01/03/2026,2,02/03/2026", "1 2026-03-01 00:00 2 2026-03-02 00:00 1", []string{"--dates dmy", "--unit"}},
		{"p,due date\n2,46113", "1 2026-03-30 00:00 2 2026-04-01 00:00 1", []string{"--dates serial", "--unit", "--start"}},
		{"r,p,due date\n46111,2,46113", "1 46111 2 46113 1", []string{"--dates none"}},
		{"r,p (min),d (days)\n1,30,1", "1 60 30 1440 1", []string{"--unit"}},
		{"Release (r),Length (min),Due (d)\n0,30,1", "1 0 30 1440 1", []string{"--unit d"}},
		{"id,p,d\na,1,2\nb,3,4\na,5,6", "1 0 1 2 1|2 0 3 4 1|3 0 5 6 1", []string{"--column id=-"}},
		{"p,d,w,w (old),Weight\n1,2,3,4,5", "1 0 1 2 5", []string{"--column weight=HEADER"}},
	} {
		var o Options
		set := map[string]func(){
			"--decimal comma": func() { o.Mark = ',' }, "--decimal point": func() { o.Mark = '.' },
			"--dates dmy": func() { o.Dates = "dmy" }, "--dates serial": func() { o.Dates = "serial" }, "--dates none": func() { o.Dates = "none" },
			"--unit": func() { o.Unit = "h" }, "--unit d": func() { o.Unit = "d" }, "--start": func() { o.Start = "2026-03-30" },
			"--column id=-": func() { o.Column = []string{"id=-"} }, "--column weight=HEADER": func() { o.Column = []string{"weight=Weight"} },
		}
		for _, flag := range c.truth {
			if message := describe(c.text, o); !strings.HasPrefix(message, "j.csv:") || !strings.Contains(message, flag) {
				t.Errorf("%q with %+v: got %s, want a refusal with %s", c.text, o, message, flag)
			}
			set[flag]()
		}
		checkAll(t, []reads{{text: c.text, want: c.want, Options: o}})
	}
}
