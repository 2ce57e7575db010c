package selection

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson/internal/wire"
)

func compile(t testing.TB, o Options) *State {
	root, err := Compile(&o, quoter)
	require.NoError(t, err)
	return root
}

func verdictOn(s *State, key string) Verdict {
	verdict, _ := s.Member(key)
	return verdict
}

func TestWhichKeysAPathHides(t *testing.T) {
	for _, c := range []struct {
		path          string
		loose         bool
		hidden, shown string
	}{
		{"**.*token", false, "token access_token", "Token tokens toke"},
		{"token*", false, "token token_id", "a_token"},
		{"*token*", false, "token a_token_b", "to_ken"},
		{`\*a*`, false, "*a *ab", "a ba"},
		{`*a\*`, false, "a* ba*", "a ab"},
		{`a\\*`, false, `a\ a\b`, "a ab"},
		{"**.apikey", true, "apiKey api_key API-Key _a-p_i__key_ api\u212aey", "api.key apikeys myapikey"},
		{"*Access_Token", true, "accesstoken X-ACCESS-TOKEN my_long_access____________token", "access_tokens token"},
		{"ΚΩΔΙΚΌΣ*", true, "κωδικός κωδικόσ_1", "κωδικ"},
	} {
		root := compile(t, Options{Masks: []string{c.path}, Loose: c.loose})
		for want, keys := range []string{Keep: c.shown, Mask: c.hidden} {
			for key := range strings.FieldsSeq(keys) {
				assert.Equal(t, Verdict(want), verdictOn(root, key), "%s on %s", c.path, key)
			}
		}
	}
}

func TestPickIsNeverLoose(t *testing.T) {
	root := compile(t, Options{Picks: [][]string{{"api_key", "user*"}}, Loose: true})
	for key, want := range map[string]Verdict{"api_key": Keep, "apiKey": Omit, "username": Keep, "Username": Omit, "_user": Omit} {
		assert.Equal(t, want, verdictOn(root, key), key)
	}
}

func TestLoneSurrogatesStayDistinctWhenFolded(t *testing.T) {
	root, err := Compile(&Options{Masks: []string{"\xed\xa0\x80a"}, Loose: true}, wire.NewQuoter(wire.Escapes{Surrogates: true}))
	require.NoError(t, err)
	assert.Equal(t, Mask, verdictOn(root, "\xed\xa0\x80_A"))
	assert.Equal(t, Keep, verdictOn(root, "\xed\xa0\x81_A"))
}

func TestEveryLetterFoldsAsItsOtherCasesDo(t *testing.T) {
	for _, letters := range unicode.CaseRanges {
		for r := rune(letters.Lo); r <= rune(letters.Hi); r++ {
			for _, other := range []rune{unicode.ToUpper(r), unicode.ToLower(r), unicode.ToTitle(r)} {
				require.Equal(t, appendFolded(nil, string(r)), appendFolded(nil, string(other)), "%U", r)
			}
		}
	}
}

// These keys are longer than the keyFilter's eight places, and are made to nearly match.
func TestLongKeysMatchThePlainRule(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	text := func(limit int) (s string) {
		for range random.IntN(limit) {
			letters := []string{"k", "K", "s", "t", "1", "_", "-", "k", "s", "t", "\u212a", "ſ", "é"}
			s += letters[random.IntN(len(letters)-3*min(1, random.IntN(8)))]
		}
		return s
	}
	for range 400 {
		o, star := Options{Loose: random.IntN(3) > 0}, []string{"", "", "*"}
		for range 1 + random.IntN(1<<random.IntN(5)) {
			o.Masks = append(o.Masks, star[random.IntN(3)]+"t"+text(16)+star[random.IntN(3)])
		}
		root := compile(t, o)
		for range 40 {
			key := strings.Trim(o.Masks[random.IntN(len(o.Masks))], "*")
			cut := random.IntN(len(key) + 1)
			key = text(1<<random.IntN(5)) + key[:cut] + text(2) + key[cut:] + text(1<<random.IntN(5))
			if random.IntN(3) == 0 {
				key = strings.ToUpper(key)
			}
			want, _ := judge(&o, []string{key})
			require.Equal(t, want, verdictOn(root, key), "%q in %+v", key, o)
		}
	}
}

var (
	wholeSecrets   = strings.Fields("**.password **.passwd **.secret **.token **.apikey **.authorization **.cookie **.ssn **.cvv **.privatekey")
	starredSecrets = strings.Fields("**.*password* **.passwd **.*secret* **.*token **.*apikey **.authorization **.*cookie **.ssn **.cvv **.private*")
	harmlessKeys   = strings.Fields("id name created_at Content-Type user url description html_url Accept-Encoding status followers_count type")
)

func TestTheKeyFilterRulesOutHarmlessKeys(t *testing.T) {
	for _, paths := range [][]string{wholeSecrets, starredSecrets} {
		root := compile(t, Options{Masks: paths, Loose: true})
		for _, key := range harmlessKeys {
			assert.False(t, root.filter.keyFilter.passes(key), key)
		}
	}
}

func TestMemberDoesNotAllocate(t *testing.T) {
	root := compile(t, Options{Masks: append([]string{"user*.a", "*name.b"}, starredSecrets...), Loose: true})
	for _, key := range []string{"id", "API-Key", "secret_token", "user_name", "größe", strings.Repeat("token", foldedSize/5)} {
		assert.Zero(t, testing.AllocsPerRun(10, func() { root.Member(key) }), key)
	}
}

func TestCombinationsOfStarsDoNotOutgrowTheCache(t *testing.T) {
	var o Options
	for letter := 'a'; letter < 'a'+16; letter++ {
		o.Masks = append(o.Masks, fmt.Sprintf("*%c*.%[1]c", letter))
	}
	root := compile(t, o)
	for set := range 1 << 13 {
		var key []byte
		for i := range 13 {
			if set>>i&1 != 0 {
				key = append(key, byte('a'+i))
			}
		}
		_, inside := root.Member(string(key) + "p")
		require.Equal(t, Verdict(set&1), verdictOn(inside, "a"), "%s", key)
	}
	assert.InDelta(t, maxCachedSize+50, root.filter.cachedSize, 50, "the cache is full, and no more")
}

func BenchmarkMember(b *testing.B) {
	for _, c := range []struct {
		name string
		Options
	}{
		{"exact", Options{Masks: wholeSecrets}},
		{"loose", Options{Masks: wholeSecrets, Loose: true}},
		{"starred", Options{Masks: starredSecrets, Loose: true}},
	} {
		root := compile(b, c.Options)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				for _, key := range harmlessKeys {
					root.Member(key)
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*len(harmlessKeys)), "ns/key")
		})
	}
}
