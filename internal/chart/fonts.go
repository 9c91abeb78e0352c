package chart

import (
	"context"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
)

// lacking lists the letters of some labels that a typeface does not have.
func lacking(face *sfnt.Font, labels ...string) (missing []rune) {
	var buffer sfnt.Buffer
	for _, label := range labels {
		for _, r := range label {
			if glyph, _ := face.GlyphIndex(&buffer, r); glyph == 0 {
				missing = append(missing, r)
			}
		}
	}
	return missing
}

func houseFace() *sfnt.Font { return font.DefaultCache.Lookup(Text(10).Font, 10).Face }

// FitLabels lets a panel show row labels in letters that the house type lacks. An SVG file
// gets room for them, and its viewer draws them. Other formats take a font of the system.
// It returns the letters that will be missing all the same.
func (p Panel) FitLabels(labels []string, format string) (missing []rune) {
	missing = slices.Compact(slices.Sorted(slices.Values(lacking(houseFace(), labels...))))
	if missing == nil {
		return nil
	}
	style := &p.Plot.Y.Tick.Label
	if format == "svg" {
		most := 0
		for _, label := range labels {
			most = max(most, len(lacking(houseFace(), label)))
		}
		p.Plot.Y.Padding, p.Plot.Y.Width = p.Plot.Y.Padding+style.Font.Size*font.Length(most)/3, 0
		return nil
	}
	var face *sfnt.Font
	least := len(lacking(houseFace(), labels...))
	for offered := range systemFaces(missing) {
		if n := len(lacking(offered, labels...)); n < least {
			face, least = offered, n
		}
		if least == 0 {
			break
		}
	}
	if face == nil {
		return missing
	}
	style.Font = font.Font{Typeface: "System", Size: style.Font.Size}
	font.DefaultCache.Add(font.Collection{{Font: font.Font{Typeface: "System"}, Face: face}})
	return slices.Compact(slices.Sorted(slices.Values(lacking(face, labels...))))
}

// systemFaces asks fontconfig for the best few typefaces for some letters, and yields those that can be read.
func systemFaces(letters []rune) iter.Seq[*sfnt.Font] {
	pattern := "sans:scalable=true:color=false:charset="
	for _, r := range letters[:min(len(letters), 500)] {
		pattern += fmt.Sprintf("%x ", r)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	out, _ := exec.CommandContext(ctx, "fc-match", "--all", `--format=%{index} %{file}\n`, pattern).Output() // Without it there are none.
	offers := strings.Split(string(out), "\n")
	return func(yield func(*sfnt.Font) bool) {
		for _, offer := range offers[:min(len(offers), 8)] {
			number, path, _ := strings.Cut(offer, " ")
			index, _ := strconv.Atoi(number)
			data, err := os.ReadFile(path)
			if err != nil {
				continue
			}
			collection, err := sfnt.ParseCollection(data)
			if err != nil {
				continue
			}
			if face, err := collection.Font(index & 0xffff); err == nil && !yield(face) { // The high bits name a variable font's instance.
				return
			}
		}
	}
}
