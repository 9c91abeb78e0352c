package cell

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"tardy/internal/decimal"
)

func spell(n Number) string { return decimal.Format(n.Units, n.Places) }

func TestNumbers(t *testing.T) {
	german := Style{}.Seeing("1.234.567,8")
	for _, c := range []struct {
		style      Style
		text, want string
	}{
		{Style{}, "−2,50", "-2.5"},
		{Style{}, "１２", "12"},
		{Style{}, "1 234.5", "1234.5"},
		{Style{}, "1.5e-3", "0.0015"},
		{Style{}, "1,234", "is ambiguous"},
		{german, "1,234", "1.234"},
		{german, "1.234", "1234"},
		{Style{Decimal: Comma, Thousands: Point, Told: true}, "2.5", "does not use the decimal mark"},
		{Style{Rounds: true}, "0.6666666666", "0.666667"},
		{Style{}, "1e30", "would overflow"},
		{Style{}, "1 2", "is not a number"},
	} {
		n, err := c.style.Number(c.text)
		if err == nil && spell(n) != c.want || err != nil && !strings.HasPrefix(err.Error(), c.want) {
			t.Errorf("%q: got %s, %v; want %s", c.text, spell(n), err, c.want)
		}
	}
}

func TestDurations(t *testing.T) {
	for text, want := range map[string]string{
		"1.5 Hours": "1.5 h, first h", "1h30": "5400 s, first h", "-2 days 06:00:00": "-194400 s, first d", "PT90M": "90 min, first min",
		"3 days?": "3 d, first d", "3 apples": "0 , first ", "12": "0 , first ",
	} {
		d, err := Style{}.Duration(text)
		if got := fmt.Sprintf("%s %v, first %v", spell(d.Amount), d.In, d.First); got != want || err != nil {
			t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
		}
	}
}

// Each text gives every moment, in UTC, that it could be, and none if it is no stamp. A clock time alone is on the first day of 1970.
func TestStamps(t *testing.T) {
	for text, want := range map[string]string{
		"2026-03-30":                "2026-03-30 00:00",
		"2026年3月30日":                "2026-03-30 00:00",
		"30/03/2026 8:15":           "2026-03-30 08:15",
		"01/03/2026":                "2026-03-01 00:00, 2026-01-03 00:00",
		"30.03.26":                  "2026-03-30 00:00, 2030-03-26 00:00",
		"Mon, 30 Mar 2026":          "2026-03-30 00:00",
		"March 30th, 2026 at 12 am": "2026-03-30 00:00",
		"20260330T0815Z":            "2026-03-30 08:15",
		"30032026":                  "2026-03-30 00:00",
		"2026-03-30T08:15:00+02:00": "2026-03-30 06:15",
		"1:30 PM":                   "1970-01-01 13:30",
		"26:00":                     "1970-01-02 02:00",
		"2026-02-30":                "no such day",
		"30 Brumaire 2026":          "",
		"2026-03-30 26:00":          "",
		"13 pm":                     "",
		"Mon 08:00":                 "",
	} {
		var moments []string
		s, ok := ParseStamp(text, true)
		add := func(midnight int64) {
			moments = append(moments, time.Unix(midnight+s.Time.Units-s.EastOfUTC(), 0).UTC().Format("2006-01-02 15:04"))
		}
		for _, order := range s.Orders {
			if midnight, exists := s.Midnight(order); ok && exists {
				add(midnight)
			}
		}
		if ok && !s.HasDate() {
			add(0)
		} else if ok && !s.Exists() {
			moments = []string{"no such day"}
		}
		if got := strings.Join(moments, ", "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
