package pipeline

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pelletier/go-toml/v2"
	"github.com/pelletier/go-toml/v2/unstable"

	"tardy/internal/design"
	"tardy/internal/sheet"
)

//go:embed profiles/[a-z]*
var builtIn embed.FS

const (
	defaultSeed     = 2020 // the paper's year
	maxProfileBytes = 1 << 20
)

// IsBuiltIn reports whether name is that of a built-in profile.
func IsBuiltIn(name string) bool {
	_, err := builtIn.ReadFile("profiles/" + name + ".toml")
	return err == nil
}

// LoadProfile returns the built-in profile of that name, or else the one in the TOML
// file or run folder at that path. An error names the line and the cause.
func LoadProfile(name string) (Profile, error) {
	if data, err := builtIn.ReadFile("profiles/" + name + ".toml"); err == nil {
		folder, _ := fs.Sub(builtIn, "profiles") // The name is well formed.
		p, err := parseProfile(name, data, folder)
		for _, page := range []*Manuscript{p.Manuscript, p.Appendix} {
			if page != nil { // An author must be able to find it.
				page.File = "pipeline/profiles/" + page.File
			}
		}
		return p, err
	}
	if info, err := os.Stat(name); err == nil && info.IsDir() {
		run, err := Open(name)
		if err != nil {
			return Profile{}, err
		}
		return run.Profile, nil
	}
	f, err := os.Open(name)
	if err != nil {
		return Profile{}, fmt.Errorf("a profile is quick, default, paper or a TOML file: %w", err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, maxProfileBytes+1))
	if err != nil {
		return Profile{}, err
	}
	folder, err := os.OpenRoot(filepath.Dir(name)) // No link leads out of a root.
	if err != nil {
		return Profile{}, err
	}
	defer func() { _ = folder.Close() }()
	return parseProfile(name, data, folder.FS())
}

// goType matches the Go names in go-toml's complaint about a value's type.
var goType = regexp.MustCompile(`cannot decode TOML (.+) into .*`)

// quotedValue matches a number or a truth value in quotes, where the key takes no text.
var quotedValue = regexp.MustCompile(`\b(seed|count|first|pivot_limit|node_limit|solver_seed|spread|shift|long|reseed) *= *["']([\w ,.-]*)["']`)

// typography undoes what word processors and web pages do to a profile that is copied from them.
var typography = strings.NewReplacer(
	"\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u3000", " ", "\u200b", "",
	"“", `"`, "”", `"`, "„", `"`, "‘", "'", "’", "'",
)

func parseProfile(file string, data []byte, folder fs.FS) (Profile, error) {
	fail := func(line int, cause string) (Profile, error) {
		return Profile{}, &sheet.Error{File: file, Line: line, Cause: spellOut(cause, "\n")}
	}
	if len(data) > maxProfileBytes {
		return fail(1, "the file is past the limit of 1 MB")
	}
	text, err := sheet.Text(file, data)
	if err != nil {
		return Profile{}, err
	}
	var written profileFile
	decode := func() error {
		written = profileFile{Profile: Profile{Name: strings.TrimSuffix(filepath.Base(file), ".toml"), Seed: defaultSeed}}
		return toml.NewDecoder(strings.NewReader(text)).DisallowUnknownFields().Decode(&written)
	}
	if err = decode(); err != nil {
		text = typography.Replace(text)
		err = decode()
	}
	var unknown *toml.StrictMissingError
	var bad *toml.DecodeError
	switch {
	case errors.As(err, &unknown):
		line, _ := unknown.Errors[0].Position()
		key := unknown.Errors[0].Key()
		return fail(line, fmt.Sprintf("unknown key %q", key[len(key)-1]))
	case errors.As(err, &bad):
		line, _ := bad.Position()
		cause := goType.ReplaceAllString(strings.TrimPrefix(bad.Error(), "toml: "), "the value has the wrong type ($1)")
		if m := quotedValue.FindStringSubmatch(strings.Split(text+"\n", "\n")[line-1]); m != nil && strings.HasSuffix(cause, "(string)") {
			cause += fmt.Sprintf("; write %s = %s, without quotes", m[1], m[2])
		}
		if sheet.IsLegacy(data) {
			cause += "; the file is not Unicode, which may be the cause: save it as UTF-8"
		}
		return fail(line, cause)
	case err != nil:
		return fail(1, err.Error())
	}
	p, f := written.profile(folder)
	if f != nil {
		return fail(lineOf(text, f.key), f.cause)
	}
	if own := p.Name + p.Notice; sheet.IsLegacy(data) && len(own) != utf8.RuneCountInString(own) {
		p.warnf("%s is not Unicode, so it is read as Windows-1252; if its name or notice looks wrong, save it as UTF-8", file)
	}
	return p, nil
}

// Warning says what had to be guessed when the profile was read, or is empty.
func (p Profile) Warning() string { return p.warning }

func (p *Profile) warnf(format string, args ...any) {
	p.warning = strings.TrimPrefix(p.warning+"\n"+spellOut(fmt.Sprintf(format, args...), ""), "\n")
}

// oneLine joins options that are written on several lines.
var oneLine = strings.NewReplacer("\n", " ", "\t", " ")

func (p *Profile) setDefaults() {
	for i := range p.Samples {
		p.Samples[i].Family = cmp.Or(p.Samples[i].Family, design.Equal)
	}
	for i := range p.Experiments {
		e := &p.Experiments[i]
		e.Study, e.Family, e.TimeLimit = cmp.Or(e.Study, design.StudyOrder), cmp.Or(e.Family, design.Equal), cmp.Or(e.TimeLimit, "10m")
		e.Options = strings.TrimSpace(oneLine.Replace(e.Options))
		if e.Orders == nil {
			e.Orders = []string{design.Asc, design.Desc}
		}
		usuals := map[*string]string{&e.Branch: design.Default, &e.Pick: design.Default, &e.Reverse: design.Both, &e.Protocol: design.Balanced}
		for setting, usual := range usuals {
			if *setting == usual {
				*setting = ""
			}
		}
		if e.Model == design.Exact {
			e.Solver = cmp.Or(e.Solver, design.Builtin)
			continue
		}
		e.Solver, e.Layout = cmp.Or(e.Solver, design.LPSolve), cmp.Or(e.Layout, design.JobMajor)
		if e.Model == design.Paper {
			e.Alpha = cmp.Or(e.Alpha, design.AlphaPaper)
		}
	}
}

// lineOf finds the line of a key such as "experiment.2.cells.0.n", or failing
// that of the nearest key that encloses it.
func lineOf(text, key string) int {
	var parser unstable.Parser
	parser.Reset([]byte(text))
	lines := map[string]int{}
	note := func(prefix string, node *unstable.Node) (string, int) {
		line := 0
		for parts := node.Key(); parts.Next(); {
			prefix += "." + strings.ToLower(string(parts.Node().Data))
			line = parser.Shape(parts.Node().Raw).Start.Line
		}
		return prefix, line
	}
	var walk func(path string, value *unstable.Node)
	walk = func(path string, value *unstable.Node) {
		for i, children := 0, value.Children(); children.Next(); i++ {
			if child := children.Node(); child.Kind == unstable.KeyValue {
				inner, line := note(path, child)
				lines[inner], lines[path] = line, cmp.Or(lines[path], line)
				walk(inner, child.Value())
			} else {
				walk(path+"."+strconv.Itoa(i), child)
			}
		}
	}
	table, counts := "", map[string]int{}
	for parser.NextExpression() {
		node := parser.Expression()
		if node.Kind == unstable.KeyValue {
			path, line := note(table, node)
			lines[path] = line
			walk(path, node.Value())
			continue
		}
		path, line := note("", node)
		if outer, inner, nested := strings.Cut(path[1:], "."); nested { // as in [[experiment.cells]]
			path = fmt.Sprintf(".%s.%d.%s", outer, counts["."+outer]-1, inner)
		}
		table = fmt.Sprintf("%s.%d", path, counts[path])
		counts[path]++
		lines[table] = line
	}
	for key = "." + key; key != ""; key = key[:strings.LastIndex(key, ".")] {
		if line, ok := lines[key]; ok {
			return line
		}
	}
	return 1
}
