package chart

import (
	"context"
	"fmt"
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
		p.Plot.Y.Padding += style.Font.Size * font.Length(most) / 3
		return nil
	}
	face := systemFace(missing)
	if face == nil || len(lacking(face, labels...)) >= len(lacking(houseFace(), labels...)) {
		return missing
	}
	style.Font = font.Font{Typeface: "System", Size: style.Font.Size}
	font.DefaultCache.Add(font.Collection{{Font: font.Font{Typeface: "System"}, Face: face}})
	return slices.Compact(slices.Sorted(slices.Values(lacking(face, labels...))))
}

// systemFace asks fontconfig for a typeface with some letters, and returns nil if that fails.
func systemFace(letters []rune) *sfnt.Font {
	pattern := "sans:scalable=true:color=false:charset="
	for _, r := range letters[:min(len(letters), 500)] {
		pattern += fmt.Sprintf("%x ", r)
	}
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	out, err := exec.CommandContext(ctx, "fc-match", "--format=%{index} %{file}", pattern).Output()
	if err != nil {
		return nil
	}
	number, path, _ := strings.Cut(string(out), " ")
	index, _ := strconv.Atoi(number)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	collection, err := sfnt.ParseCollection(data)
	if err != nil {
		return nil
	}
	face, _ := collection.Font(index & 0xffff) // The high bits name a variable font's instance.
	return face
}
