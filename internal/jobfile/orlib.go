package jobfile

import (
	"errors"
	"strconv"

	"tardy/internal/jobfile/table"
	"tardy/internal/orlib"
)

// readORLibrary needs none of the layers, since that layout leaves nothing to find out.
func readORLibrary(name string, data []byte, o Options) ([]*File, error) {
	if o.Column != nil || o.Columns != nil || o.JobsInColumns || o.Sheet+o.Unit+o.Start != "" {
		return nil, errors.New("--orlib fixes the layout, so it does not go with " +
			"--column, --columns, --jobs-in-columns, --sheet, --unit or --start")
	}
	instances, err := orlib.Read(name, data, o.ORLib)
	if err != nil {
		return nil, err
	}
	_, lines, _ := orlib.Numbers(name, data) // Read has accepted them.
	ids := counting(o.ORLib)
	files := make([]*File, len(instances))
	for i, jobs := range instances {
		files[i] = &File{IDs: ids, Jobs: jobs, Scale: Scale{Per: 1}, Reading: Reading{
			ORLib:    true,
			Columns:  []Column{{"length", "first list"}, {"due", "third list"}, {"weight", "second list"}},
			Instance: table.Instance{Number: i + 1, Of: len(instances), Name: strconv.Itoa(i + 1), Line: lines[3*o.ORLib*i]},
			Assumed:  []string{"all releases 0"},
		}}
	}
	return chosen(name, files, o.Instance)
}
