package pipeline

import (
	"strconv"
	"strings"
	"unicode"
)

// isControl reports whether a character could steer a terminal, or turn the text round it.
func isControl(r rune) bool { return unicode.In(r, unicode.Cc, unicode.Bidi_Control) }

// spellOut writes each control character as Go would, such as \x1b, but for those in keep.
func spellOut(text, keep string) string {
	var spelled strings.Builder
	for _, r := range text {
		if isControl(r) && !strings.ContainsRune(keep, r) {
			spelled.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			spelled.WriteRune(r)
		}
	}
	return spelled.String()
}

// spellOutControls makes the profile's free text safe to print. Its other texts are names, or are checked.
func (p *Profile) spellOutControls() {
	p.Name, p.Notice = spellOut(p.Name, ""), spellOut(p.Notice, "\n\t")
	for i := range p.Families {
		p.Families[i].File = spellOut(p.Families[i].File, "")
	}
	for _, page := range []*Manuscript{p.Manuscript, p.Appendix} {
		if page != nil {
			page.File = spellOut(page.File, "")
		}
	}
}
