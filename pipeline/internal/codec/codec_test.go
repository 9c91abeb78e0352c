package codec

import (
	"math"
	"strings"
	"testing"
)

type inner struct {
	Value float64 `csv:",2"`
	Low   float64 `csv:"_low,2"`
}

type row struct {
	Name string `csv:"name"`
	Mu   inner  `csv:"mu"`
	Best *int64 `csv:"best"`
	OK   bool   `csv:"ok"`
	List []int  `csv:"list"`
}

const written = "name,mu,mu_low,best,ok,list\n\"a,b\",1.50,0.00,7,true,1 -2\nc,,,,false,\n"

func TestEncode(t *testing.T) {
	rows := []row{{"a,b", inner{1.5, -0.001}, new(int64(7)), true, []int{1, -2}}, {Name: "c", Mu: inner{math.NaN(), math.Inf(-1)}}}
	if got := string(Encode(rows)); got != written {
		t.Errorf("got %q", got)
	}
}

func TestDecodeWhatWasSavedAgain(t *testing.T) {
	for _, saved := range []string{
		written,
		"\ufeffname;mu;mu_low;best;ok;list\r\na,b;1,5;0;7;TRUE;1 -2\r\nc;;;;FALSE;\r\n;;;;;\r\n",
		"sep=\t\nlist\tNAME\tmu\tmu_low\tbest\tok\n1 -2\ta,b\t1.5E+00\t0\t7.0\tTrue\n\tc\t\t\t\tFalse",
	} {
		rows, err := Decode[row]("t.csv", []byte(saved))
		if got := string(Encode(rows)); err != nil || got != written {
			t.Errorf("%q reads as %q, %v", saved, got, err)
		}
	}
}

func TestDecodeErrors(t *testing.T) {
	for _, c := range [][3]string{
		{",7,", ",7.5,", `t.csv:2: best "7.5" is not a whole number`},
		{",false,\n", "", "t.csv:3: the row is cut short before column ok"},
		{",list\n", ",list,more\n", `t.csv:1: column "more" was added, or belongs to a newer format`},
		{",list\n", "\n", `t.csv:1: column "list" is missing`},
		{"1 -2", "1 -2,9", `t.csv:2: "9" stands in a column that has no name`},
	} {
		if _, err := Decode[row]("t.csv", []byte(strings.Replace(written, c[0], c[1], 1))); err == nil || err.Error() != c[2] {
			t.Errorf("got %v, want %s", err, c[2])
		}
	}
}

func TestFormulasStayText(t *testing.T) {
	type note struct {
		N    int    `csv:"n"`
		Text string `csv:"text"`
	}
	for text, want := range map[string]string{
		"=1+1": "'=1+1", "--cuts": "'--cuts", "x;=3+3": "x;'=3+3", "x; @a;+b": "x; '@a;'+b", "'=1": "''=1", "it's a-b": "it's a-b",
		"+2.95 to +14.67 %": "+2.95 to +14.67 %", "-1+SUM(A1)": "'-1+SUM(A1)",
	} {
		data := Encode([]note{{-1, text}})
		rows, err := Decode[note]("f.csv", data)
		if string(data) != "n,text\n-1,"+want+"\n" || err != nil || rows[0].Text != text {
			t.Errorf("%q is written as %q, and read as %v, %v", text, data, rows, err)
		}
	}
}
