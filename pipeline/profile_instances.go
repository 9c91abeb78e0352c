package pipeline

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"tardy/internal/family"
	"tardy/internal/jobfile"
	"tardy/internal/jobfile/table"
	"tardy/schedule"
)

// Limits on a family's file. The manifest holds all of its instances.
const (
	maxFileBytes     = 16 << 20
	maxFileInstances = 10_000
	// A schedule is stored with a number for each slot from time 0, idle or not, and must fit a spreadsheet's cell.
	maxRelease = 10_000
	mostNotes  = 8 // remarks on its reading that are shown
)

// readInstances reads a family's file, and warns of what its user should know of the reading.
func (p *Profile) readInstances(folder fs.FS, own *family.Family) *fault {
	if own.File == "" {
		return nil
	}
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
		if err := checkJobs(in.Jobs); err != nil {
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
	for _, j := range jobs {
		if j.Length > maxLength {
			return fmt.Errorf("a job of %d slots is past the limit of %d; %s", j.Length, maxLength, advice)
		}
		if j.Release < 0 || j.Release > maxRelease {
			return fmt.Errorf("a release %d slots after the first is past the limit of %d; %s", j.Release, maxRelease, advice)
		}
	}
	return schedule.Validate(jobs)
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
		jobs := fmt.Sprint(own.Instances[i].Jobs)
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
