package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"tardy/internal/design"
	"tardy/internal/family"
	"tardy/internal/jobfile"
	"tardy/internal/jobfile/table"
	"tardy/milp"
	"tardy/schedule"
)

// Limits on a family's file. The manifest holds all of its instances.
const (
	maxFileBytes     = 16 << 20
	maxFileInstances = 10_000
	// A schedule is stored with a number for each slot from time 0, idle or not, and must fit a spreadsheet's cell.
	maxRelease = 10_000
)

// mostNotes is how many remarks on the reading of one file are shown.
const mostNotes = 8

// readFamilies reads the files of the families, and checks all families.
func (p *Profile) readFamilies(folder fs.FS) *fault {
	for i := range min(len(p.Families), maxExperiments) {
		if p.Families[i].File == "" {
			continue
		}
		if f := p.readInstances(folder, &p.Families[i]); f != nil {
			return f.under("family", i)
		}
	}
	return p.checkFamilies()
}

func (p *Profile) readInstances(folder fs.FS, own *family.Family) *fault {
	data, f := readBeside(folder, "file", own.File, maxFileBytes)
	if f != nil {
		return f
	}
	files, err := jobfile.ReadAll(own.File, data, jobfile.Options{})
	if err != nil && strings.Contains(err.Error(), " --") {
		err = fmt.Errorf("%w\nA profile has no such flags, so the file itself must say it, as under the header release,length,due,weight", err)
	}
	if err != nil {
		return faultf("file", "file: %v", err)
	}
	var told []string
	for _, file := range files {
		in, notes := instanceOf(file)
		own.Instances = append(own.Instances, in)
		for _, note := range notes {
			if len(told) < mostNotes && !slices.Contains(told, note) {
				told = append(told, note)
				p.warnf("%s:%d: %s", own.File, in.Line, note)
			}
		}
	}
	return nil
}

// instanceOf lists a file's jobs by release, and notes what the reader left out or assumed, and any number that is not the file's.
func instanceOf(file *jobfile.File) (_ family.Instance, notes []string) {
	jobs := slices.SortedStableFunc(slices.Values(file.Jobs), func(a, b schedule.Job) int { return cmp.Compare(a.Release, b.Release) })
	reading := file.Reading
	reading.Hint = "" // It is a flag.
	reading.Skipped = slices.DeleteFunc(slices.Clone(reading.Skipped), func(s table.Skip) bool { return s.As == "other instances" })
	notes = append(notes, reading.Lines()[1:]...)
	if file.Time(1) != "1" || file.Cost(1) != "1" {
		notes = append(notes, fmt.Sprintf("In the run a slot is %s of the file's time, and a cost of 1 is %s of its cost", file.Time(1), file.Cost(1)))
	}
	if first := jobs[0].Release; first < 0 || first > 0 && jobs[len(jobs)-1].Release > maxRelease {
		for i := range jobs {
			jobs[i].Release, jobs[i].Due = jobs[i].Release-first, jobs[i].Due-first
		}
		notes = append(notes, "In the run times count from the first release, which alters no tardiness")
	}
	return family.Instance{Jobs: jobs, Line: max(file.Instance.Line, 1)}, notes
}

// instanceFault names the i-th instance of a file, and its line unless it comes from a manifest.
func instanceFault(key string, own family.Family, i int, err error) *fault {
	place := strings.TrimSuffix(fmt.Sprint(own.File, ":", own.Instances[i].Line), ":0")
	return faultf(key, "%s: %s: instance %d: %v", key, place, i+1, err)
}

func checkInstances(own family.Family) *fault {
	if len(own.Instances) > maxFileInstances {
		return instanceFault("file", own, maxFileInstances, fmt.Errorf("the file is past the limit of %d instances", maxFileInstances))
	}
	for i, in := range own.Instances {
		if err := cmp.Or(checkJobs(in.Jobs), schedule.Validate(in.Jobs)); err != nil {
			return instanceFault("file", own, i, err)
		}
	}
	return nil
}

func checkJobs(jobs []schedule.Job) error {
	if len(jobs) > maxJobs {
		return fmt.Errorf("its %d jobs are past a study's limit of %d; tardy schedule takes more", len(jobs), maxJobs)
	}
	const advice = "use a larger unit, or fewer decimal places"
	var before int64
	for _, j := range jobs {
		switch {
		case j.Length > maxLength:
			return fmt.Errorf("a job of %d slots is past the limit of %d; %s", j.Length, maxLength, advice)
		case j.Release > maxRelease:
			return fmt.Errorf("a release %d slots after the first is past the limit of %d; %s", j.Release, maxRelease, advice)
		case j.Release < before:
			return errors.New("its releases do not rise from 0")
		}
		before = j.Release
	}
	return nil
}

// fillInCells settles the cells of each sample and experiment whose family has a file.
func (p *Profile) fillInCells(entryOf func(experiment int) int) (f *fault) {
	for i, s := range p.Samples {
		if p.Samples[i].Cells, f = cellsOfFile(family.Find(p.Families, s.Family), s.Cells); f != nil {
			return f.under("sample", i)
		}
	}
	for i, e := range p.Experiments {
		if p.Experiments[i].Cells, f = cellsOfFile(family.Find(p.Families, e.Family), e.Cells); f != nil {
			return f.under("experiment", entryOf(i))
		}
	}
	return nil
}

// cellsOfFile turns the cells that are asked of a family with a file into one block for each of its cells
// that they take in. Whatever is left out stands for all: the cells, n, h or count.
func cellsOfFile(own family.Family, asked []block) (blocks []block, _ *fault) {
	if own.File == "" {
		return asked, nil
	}
	if asked == nil {
		asked = []block{{}}
	}
	for i, a := range asked {
		a.N, a.H = cmp.Or(a.N, span{1, maxJobs}), cmp.Or(a.H, span{1, maxLength})
		var cells []string
		before := len(blocks)
		for n := 1; n <= maxJobs; n++ {
			h, members := own.CellOf(n)
			if members == nil {
				continue
			}
			cells = append(cells, Cell{n, h}.String())
			if !a.has(Cell{n, h}) {
				continue
			}
			b := a
			b.N, b.H, b.Repeats = span{n, n}, span{h, h}, repeats(own, members)
			b.Count = cmp.Or(a.Count, len(members)-a.skip())
			if f := checkFileCell(own, b); f != nil {
				return nil, f.under("cells", i)
			}
			blocks = append(blocks, b)
		}
		if len(blocks) == before {
			return nil, faultf("", "%s has none of these cells; its (n, h) are %s", own.File, strings.Join(cells, ", ")).under("cells", i)
		}
	}
	return blocks, nil
}

// repeats gives [block.Repeats] for the instances of a cell.
func repeats(own family.Family, members []int) map[int]int {
	earlier, seen := map[int]int{}, map[string]int{}
	for k, i := range members {
		jobs := own.Instances[i].String()
		if seen[jobs] > 0 {
			earlier[k+1] = seen[jobs]
		}
		seen[jobs]++
	}
	return earlier
}

// checkFileCell checks that a file has all the instances of a block of one cell.
func checkFileCell(own family.Family, b block) *fault {
	h, members := own.CellOf(b.N.from)
	if b.N.to != b.N.from || b.H != (span{h, h}) || b.skip() < 0 || b.Count < 1 || b.Count > len(members)-b.skip() {
		return faultf("", "first and count must keep within the %d instances that %s has in the cell %v", len(members), own.File, Cell{b.N.from, b.H.from})
	}
	return nil
}

// checkFileModels forms the model of each instance that an experiment takes from a file, to refuse one that is past
// a model's limits. That takes time, so it is done when the file is read, and not each time that a run folder opens.
func (p Profile) checkFileModels(entryOf func(experiment int) int) *fault {
	type model struct {
		family, kind, alpha string
		instance            int
	}
	formed := map[model]bool{}
	for k, e := range p.Experiments {
		own := family.Find(p.Families, e.Family)
		if own.File == "" || e.Model == design.Exact {
			continue
		}
		for _, q := range e.Quotas() {
			_, members := own.CellOf(q.N)
			for _, i := range members[q.Skip : q.Skip+q.Count] {
				m := model{own.Name, e.Model, e.Alpha, i}
				if formed[m] {
					continue
				}
				if _, err := milp.Build(own.Instances[i].Jobs, e.Formulation()); err != nil {
					return instanceFault("model", own, i, err).under("experiment", entryOf(k))
				}
				formed[m] = true
			}
		}
	}
	return nil
}
