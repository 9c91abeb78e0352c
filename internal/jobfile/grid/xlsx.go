package grid

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// This file decodes the parts of an .xlsx file (ECMA-376) as they are stored. Spreadsheet libraries hide what
// matters here: whether a formula has a value at all, and whether a style is the cell's own or its column's.

// maxUnpacked is the most bytes that a workbook may unpack to.
const maxUnpacked = 100 << 20

var errNoWorkbook = errors.New("this archive is no .xlsx workbook, or is damaged; save it as .xlsx or CSV")

// An xlsx is what a workbook's sheets have in common.
type xlsx struct {
	parts    map[string][]byte // by their paths, in lower case
	sheets   []sheetEntry
	strings  []richText
	formats  []numberFormat        // by style
	tables   map[string]namedTable // by their names, in upper case
	from1904 bool
	// asksToCalculate is set by programs that write formulas and cannot calculate them.
	asksToCalculate bool
	// wasCalculated is set if it has the chain of calculation that Excel leaves.
	wasCalculated bool
}

type sheetEntry struct {
	Name  string `xml:"name,attr"`
	State string `xml:"state,attr"`
	Link  string `xml:"id,attr"`
	part  string
}

// A namedTable is a range to which formulas refer by name, as in Orders[Length].
type namedTable struct {
	Name  string `xml:"displayName,attr"`
	Range string `xml:"ref,attr"`
	sheet string // its part
}

type storedCell struct {
	Place   string `xml:"r,attr"` // such as "B7"
	Type    string `xml:"t,attr"`
	Style   int    `xml:"s,attr"`
	Formula *struct {
		Text  string `xml:",chardata"`
		Group string `xml:"si,attr"` // Of cells that share a formula, only the first has its text.
	} `xml:"f"`
	Values []string `xml:"v"` // one, or none
	Inline richText `xml:"is"`
}

type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

var escapedLetter = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	return escapedLetter.ReplaceAllStringFunc(t.Plain+strings.Join(t.Runs, ""), func(escape string) string {
		letter, _ := strconv.ParseUint(strings.Trim(escape, "_x"), 16, 16)
		return string(rune(letter))
	})
}

// A link leads from one part to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"` // a URL, which ends in the kind of part
	Target string `xml:"Target,attr"`
}

func openXLSX(data []byte) (*xlsx, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errNoWorkbook
	}
	x, room := &xlsx{parts: map[string][]byte{}, tables: map[string]namedTable{}}, uint64(maxUnpacked)
	for _, part := range archive.File {
		if part.UncompressedSize64 > room { // No part can unpack to more than it declares.
			return nil, fmt.Errorf("the workbook unpacks past the limit of %d MB; save the sheet as CSV", maxUnpacked>>20)
		}
		room -= part.UncompressedSize64
		r, err := part.Open()
		if err == nil { // Reading to the end tests the checksum.
			x.parts[strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))], err = io.ReadAll(r)
		}
		if err != nil {
			return nil, fmt.Errorf("the workbook is damaged (in its part %.60q: %w); get a sound copy", part.Name, err)
		}
	}
	for _, l := range x.linksOf("") {
		if path.Base(l.Type) == "officeDocument" && x.readBook(l.Target) == nil && x.sheets != nil {
			return x, nil
		}
	}
	return nil, errNoWorkbook
}

func (x *xlsx) readBook(part string) error {
	var book struct {
		Sheets     []sheetEntry `xml:"sheets>sheet"`
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var shared struct {
		Items []richText `xml:"si"`
	}
	var styles styleSheet
	err, links := x.decode(part, &book), x.linksOf(part)
	for _, l := range links {
		switch path.Base(l.Type) {
		case "sharedStrings":
			_ = x.decode(l.Target, &shared) // If it is missing, a cell that needs it says so.
		case "styles":
			err = errors.Join(err, x.decode(l.Target, &styles))
		case "calcChain":
			x.wasCalculated = true
		}
	}
	for _, s := range book.Sheets { // Some are charts.
		if at := slices.IndexFunc(links, func(l link) bool { return l.ID == s.Link && path.Base(l.Type) == "worksheet" }); at >= 0 {
			s.part = links[at].Target
			x.sheets = append(x.sheets, s)
		}
		for _, l := range x.linksOf(s.part) {
			if t := (namedTable{sheet: s.part}); path.Base(l.Type) == "table" && x.decode(l.Target, &t) == nil {
				x.tables[strings.ToUpper(t.Name)] = t
			}
		}
	}
	x.strings, x.formats = shared.Items, styles.formats()
	x.from1904, x.asksToCalculate = book.Properties.From1904, book.Calculation.OnLoad
	return err
}

type styleSheet struct {
	Codes []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

// formats returns the format of each style.
func (s styleSheet) formats() (formats []numberFormat) {
	own := map[int]numberFormat{}
	for _, c := range s.Codes {
		own[c.ID] = parseFormat(c.Code)
	}
	for _, style := range s.Styles {
		formats = append(formats, cmp.Or(own[style.Format], builtInFormat(style.Format)))
	}
	return formats
}

// linksOf returns a part's links, with their targets as whole paths.
func (x *xlsx) linksOf(part string) []link {
	var all struct {
		Links []link `xml:"Relationship"`
	}
	folder, name := path.Split(part)
	if x.decode(folder+"_rels/"+name+".rels", &all) != nil {
		return nil
	}
	for i, l := range all.Links {
		if !path.IsAbs(l.Target) {
			l.Target = path.Join(folder, l.Target)
		}
		all.Links[i].Target = strings.TrimPrefix(l.Target, "/")
	}
	return all.Links
}

func (x *xlsx) decode(part string, into any) error {
	data, found := x.parts[strings.ToLower(part)]
	if !found {
		return fmt.Errorf("it lacks its part %.60q", part)
	}
	return xml.NewTokenDecoder(fallbacks{xml.NewDecoder(bytes.NewReader(data))}).Decode(into)
}

// fallbacks reads XML as a program must that knows no extension: an AlternateContent is what its Fallback holds.
type fallbacks struct{ from *xml.Decoder }

func (f fallbacks) Token() (xml.Token, error) {
	for {
		token, err := f.from.Token()
		start, _ := token.(xml.StartElement)
		end, _ := token.(xml.EndElement)
		switch start.Name.Local + end.Name.Local {
		case "AlternateContent", "Fallback":
		case "Choice":
			_ = f.from.Skip() // The next token repeats any error.
		default:
			return token, err
		}
	}
}

// A storedSheet is a sheet's part.
type storedSheet struct {
	Rows []struct {
		Line   int          `xml:"r,attr"`
		Hidden bool         `xml:"hidden,attr"`
		Cells  []storedCell `xml:"c"`
	} `xml:"sheetData>row"`
	Merged []struct {
		Range string `xml:"ref,attr"` // such as "B4:C4"
	} `xml:"mergeCells>mergeCell"`
}

// placeOf reads "B7" as column 1, counted from 0, and line 7.
func placeOf(place string) (column, line int, ok bool) {
	const mostLetters = len("XFD")
	digits := strings.TrimLeft(place, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := place[:len(place)-len(digits)]
	for _, letter := range letters {
		column = 26*column + int(letter-'A') + 1
	}
	line, err := strconv.Atoi(digits)
	return column - 1, line, err == nil && letters != "" && len(letters) <= mostLetters
}
