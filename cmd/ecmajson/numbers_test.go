package main

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/oracle"
)

// JavaScript would write each of these numbers with another value.
var changingNumbers = []string{
	"1234567890123456789", "-9007199254740993", "12345678901234567.89", "0.12345678901234567890",
	"1e-400", "-1E-400", "4e-324", "1e999", "-1.0e+999", "1e-99999999999999999999", "99999999999999999999999",
}

func TestRewriteKeepsTheTextOfANumberThatWouldChange(t *testing.T) {
	for _, number := range changingNumbers {
		t.Run(number, func(t *testing.T) {
			inFolder(t, map[string]string{"a.json": `{"id": ` + number + `, "7": [1.50, ` + number + `]}`, "root.json": number})
			require.Equal(t, exitWouldChange, invoke("", "-check", "a.json").status)
			require.Equal(t, result{}, invoke("", "-w", "a.json", "root.json"))
			requireFiles(t, map[string]string{"a.json": `{"7":[1.5,` + number + `],"id":` + number + "}\n", "root.json": number + "\n"})
			require.Equal(t, result{}, invoke("", "-check", "a.json", "root.json"))
		})
	}
}

func TestExactKeepsTheTextOnStandardOutput(t *testing.T) {
	for _, number := range changingNumbers {
		assert.Equal(t, printed("[1.5,0,"+number+"]\n"), invoke("[1.50, -0, "+number+"]", "-exact"))
		assert.Equal(t, printed("{\n \"a\": "+number+"\n}\n"), invoke(`{"b":1,"a":`+number+"}", "-exact", "-keys=a", "-indent=1"))
	}
}

func TestCanonicalRefusesANumberThatItMustKeep(t *testing.T) {
	for _, number := range changingNumbers {
		for _, flag := range []string{"-w", "-check", "-exact"} {
			t.Run(flag+" "+number, func(t *testing.T) {
				files := map[string]string{"a.json": `{"id": ` + number + "}"}
				inFolder(t, files)
				got := invoke("", "-canonical", flag, "a.json")
				requireError(t, got, "a.json:1:8: ")
				require.Empty(t, got.stdout)
				requireFiles(t, files)
			})
		}
	}
}

func TestCanonicalRewritesNumbersThatKeepTheirValue(t *testing.T) {
	inFolder(t, map[string]string{"a.json": `{"a": [1.50, 100000000000000000000], "dropped": 9007199254740993}`})
	require.Equal(t, result{}, invoke("", "-canonical", "-keys=a", "-w", "a.json"))
	requireFiles(t, map[string]string{"a.json": `{"a":[1.5,100000000000000000000]}` + "\n"})
}

func TestEveryChangeOfValueIsWarnedOf(t *testing.T) {
	for _, number := range changingNumbers {
		got := invoke(number)
		assert.Equal(t, exitOK, got.status, number)
		assert.Contains(t, got.stderr, "<stdin>:1:1: warning: "+number+" ")
	}
}

func TestANumberIsWarnedOfJustWhenNodeChangesItsValue(t *testing.T) {
	numbers := []string{"1.50", "0.1", "-0.0", "0e400", "5e-324", "1e23", "100000000000000000000000", "0.100000000000000000000"}
	random := rand.New(rand.NewPCG(3, 4))
	for range oracle.QuickOrSlow(200, 1000) {
		digits := func() int64 { return random.Int64N(1e12) >> random.IntN(30) }
		numbers = append(numbers, fmt.Sprintf("%d.%d", digits(), digits()), fmt.Sprintf("-%d.%d00e%d", digits(), digits(), random.IntN(700)-350))
	}
	answers := strings.Fields(askNode(t, `records().map(r => JSON.stringify(r)).join(" ")`, strings.Join(numbers, "\n")))
	require.Len(t, answers, len(numbers))
	for i, number := range numbers {
		before, _ := new(big.Rat).SetString(number)
		after, isNumber := new(big.Rat).SetString(answers[i])
		changed := !isNumber || before.Cmp(after) != 0

		got := invoke(number)
		assert.Equal(t, answers[i]+"\n", got.stdout)
		assert.Equal(t, changed, got.stderr != "", number)
		if changed {
			assert.Equal(t, printed(number+"\n"), invoke(number, "-exact"))
		} else {
			assert.Equal(t, got, invoke(number, "-exact"))
		}
	}
}
