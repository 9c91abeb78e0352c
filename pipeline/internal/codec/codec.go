// Package codec turns rows of a struct type into CSV and back. It serves every
// checkpoint.
//
// A field's tag gives its column, and for a float its decimals: `csv:"mu,2"`. The
// tag of a nested struct is a prefix to its own columns. A list is written with
// spaces; a nil pointer and a float that is not finite are empty. A column that
// older files lack has the tag `csv:"name,added"`, and then reads as the zero value.
// So does one with `csv:"name,optional"`, which is written only if some row has a value in it.
package codec

import (
	"bytes"
	"encoding/csv"
	"errors"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"tardy/internal/sheet"
)

type column struct {
	name     string
	index    []int
	decimals int
	added    bool
	optional bool
}

func columnsOf(t reflect.Type, prefix string, index []int) []column {
	var columns []column
	for i := range t.NumField() {
		field, path := t.Field(i), append(slices.Clone(index), i)
		name, decimals, _ := strings.Cut(field.Tag.Get("csv"), ",")
		if field.Type.Kind() == reflect.Struct {
			columns = append(columns, columnsOf(field.Type, prefix+name, path)...)
			continue
		}
		n, _ := strconv.Atoi(decimals)
		columns = append(columns, column{prefix + name, path, n, decimals == "added" || decimals == "optional", decimals == "optional"})
	}
	return columns
}

// Encode writes a header and the rows. Equal rows give equal bytes.
func Encode[T any](rows []T) []byte {
	return encode(rows, slices.DeleteFunc(columnsOf(reflect.TypeFor[T](), "", nil), func(c column) bool {
		return c.optional && !slices.ContainsFunc(rows, func(row T) bool { return format(reflect.ValueOf(row).FieldByIndex(c.index), 0) != "" })
	}))
}

// Canonical reads data, and writes it as [Encode] would have, with the columns that it has.
func Canonical[T any](file string, data []byte) (_ []byte, rows int, _ error) {
	all, columns, err := decode[T](file, data)
	return encode(all, columns), len(all), err
}

func encode[T any](rows []T, columns []column) []byte {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	cells := make([]string, len(columns))
	for i, c := range columns {
		cells[i] = c.name
	}
	_ = w.Write(cells) // A bytes.Buffer does not fail.
	for r := range rows {
		row := reflect.ValueOf(&rows[r]).Elem()
		for i, c := range columns {
			cells[i] = format(row.FieldByIndex(c.index), c.decimals)
		}
		_ = w.Write(cells)
	}
	w.Flush()
	return out.Bytes()
}

func format(v reflect.Value, decimals int) string {
	switch v.Kind() {
	case reflect.String:
		return guard(v.String())
	case reflect.Bool:
		return strconv.FormatBool(v.Bool())
	case reflect.Float64:
		if math.IsNaN(v.Float()) || math.IsInf(v.Float(), 0) {
			return ""
		}
		// Processors differ in a float's last bits, which must not decide a tie in rounding.
		settled, _ := strconv.ParseFloat(strconv.FormatFloat(v.Float(), 'e', 11, 64), 64)
		s := strconv.FormatFloat(settled, 'f', decimals, 64)
		if strings.Trim(s, "-0.") == "" {
			return strings.TrimPrefix(s, "-")
		}
		return s
	case reflect.Pointer:
		if v.IsNil() {
			return ""
		}
		return format(v.Elem(), decimals)
	case reflect.Slice:
		var list []byte
		for i := range v.Len() {
			list = append(strconv.AppendInt(list, v.Index(i).Int(), 10), ' ')
		}
		return strings.TrimSuffix(string(list), " ")
	default:
		return strconv.FormatInt(v.Int(), 10)
	}
}

// Decode reads what Encode wrote, also after a spreadsheet has saved it again.
// Errors name the file and the line.
func Decode[T any](file string, data []byte) ([]T, error) {
	rows, _, err := decode[T](file, data)
	return rows, err
}

func decode[T any](file string, data []byte) ([]T, []column, error) {
	columns := columnsOf(reflect.TypeFor[T](), "", nil)
	find := func(name string) int {
		return slices.IndexFunc(columns, func(c column) bool { return strings.EqualFold(c.name, name) })
	}
	s, err := sheet.Open(file, data, func(cells []string) int {
		return len(slices.DeleteFunc(slices.Clone(cells), func(name string) bool { return find(name) < 0 }))
	})
	if err != nil {
		return nil, nil, err
	}
	at := slices.Repeat([]int{-1}, len(columns))
	for i, name := range s.Header.Cells {
		if c := find(name); c >= 0 && at[c] < 0 {
			at[c] = i
		} else if name != "" {
			return nil, nil, s.Errorf(s.Header.Line, "column %q was added, or belongs to a newer format", name)
		}
	}
	for c := slices.Index(at, -1); c >= 0; c = slices.Index(at, -1) {
		if !columns[c].added {
			return nil, nil, s.Errorf(s.Header.Line, "column %q is missing", columns[c].name)
		}
		columns, at = slices.Delete(columns, c, c+1), slices.Delete(at, c, c+1)
	}
	rows := make([]T, 0, bytes.Count(data, []byte("\n")))
	for row, err := range s.Rows() {
		if err != nil {
			return nil, nil, err
		}
		for i, cell := range row.Cells {
			if cell != "" && s.Header.Cell(i) == "" {
				return nil, nil, s.Errorf(row.Line, "%q stands in a column that has no name", cell)
			}
		}
		rows = append(rows, *new(T))
		target := reflect.ValueOf(&rows[len(rows)-1]).Elem()
		for c, col := range columns {
			if err := parse(row.Cell(at[c]), target.FieldByIndex(col.index)); err != nil {
				if at[c] >= len(row.Cells) {
					return nil, nil, s.Errorf(row.Line, "the row is cut short before column %s", col.name)
				}
				return nil, nil, s.Errorf(row.Line, "%s %q is not %v", col.name, row.Cell(at[c]), err)
			}
		}
	}
	return rows, columns, nil
}

// parse sets v from a cell. Its error is what the cell should have been.
func parse(cell string, v reflect.Value) error {
	switch v.Kind() {
	case reflect.String:
		v.SetString(strings.Clone(unguard(cell)))
	case reflect.Bool:
		b, err := strconv.ParseBool(strings.ToLower(cell))
		if err != nil {
			return errors.New("true or false")
		}
		v.SetBool(b)
	case reflect.Float64:
		f, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
		if cell == "" {
			f = math.NaN()
		} else if err != nil {
			return errors.New("a number")
		}
		v.SetFloat(f)
	case reflect.Pointer:
		if cell != "" {
			v.Set(reflect.New(v.Type().Elem()))
			return parse(cell, v.Elem())
		}
	case reflect.Slice:
		items := strings.Fields(cell)
		v.Grow(len(items))
		v.SetLen(len(items))
		for i, item := range items {
			if parse(item, v.Index(i)) != nil {
				return errors.New("a list of whole numbers")
			}
		}
	default:
		n, err := strconv.ParseInt(cell, 10, 64)
		if err != nil { // Data frames and spreadsheets may write 120 as 120.0 or 1.2E+02.
			f, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
			if n = int64(f); err != nil || math.Abs(f) > 1<<53 || float64(n) != f {
				return errors.New("a whole number")
			}
		}
		v.SetInt(n)
	}
	return nil
}
