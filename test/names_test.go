package ecmajson_test

import (
	"encoding/json"
	"fmt"
	"reflect"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
	"weak"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/ecmajson/ecmajson"
)

var snakeCase = ecmajson.Names(ecmajson.SnakeCase)

func TestNameStyles(t *testing.T) {
	for goName, want := range map[string][2]string{
		"UserID": {"user_id", "userID"}, "HTTPServer": {"http_server", "httpServer"}, "ID": {"id", "id"},
		"UserIDs": {"user_ids", "userIDs"}, "URLsSeen": {"urls_seen", "urlsSeen"}, "IPv6Addr": {"ipv6_addr", "ipv6Addr"},
		"SHA256Sum": {"sha256_sum", "sha256Sum"}, "Line2": {"line2", "line2"}, "Max_age": {"max_age", "maxAge"},
		"ÉtatCivil": {"état_civil", "étatCivil"}, "A": {"a", "a"}, "A__b_": {"a_b", "aB"}, "DNSAsk": {"dns_ask", "dnsAsk"},
		"APIUser": {"api_user", "apiUser"}, "HTTPEvent": {"http_event", "httpEvent"},
	} {
		v := reflect.Zero(reflect.StructOf([]reflect.StructField{{Name: goName, Type: reflect.TypeFor[int]()}})).Interface()
		assertEncodes(t, `{"`+want[0]+`":0}`, ecmajson.Std, v, snakeCase)
		assertEncodes(t, `{"`+strings.ReplaceAll(want[0], "_", "-")+`":0}`, ecmajson.JS, v, ecmajson.Names(ecmajson.KebabCase))
		assertEncodes(t, `{"`+want[1]+`":0}`, ecmajson.JS, v, ecmajson.Names(ecmajson.CamelCase))
		assertEncodes(t, `{"`+goName+`":0}`, ecmajson.JS, v, snakeCase, ecmajson.Names(ecmajson.NamesAsDeclared))
	}
}

func TestNamesLeaveMapKeysAndMarshalersAlone(t *testing.T) {
	v := struct{ ByName, RawText any }{map[string]int{"UserID": 1}, json.RawMessage(`{"UserID":2}`)}
	assertEncodes(t, `{"by_name":{"UserID":1},"raw_text":{"UserID":2}}`, ecmajson.Std, v, snakeCase)
	assertEncodes(t, `{"by_name":"***","raw_text":{"UserID":2}}`, ecmajson.Std, v, snakeCase, ecmajson.Mask("by_name", "RawText"))
}

func TestNamesRefuseToLoseAField(t *testing.T) {
	type inner struct{ UserId int } //nolint:revive,staticcheck // the name is the point
	type shadowed struct{ UserID int }
	type sameDepth struct {
		UserID int
		inner  `json:"user_id"`
	}
	type deeper struct {
		UserID int
		inner
	}
	for v, rival := range map[any]string{sameDepth{}: "sameDepth.inner", deeper{}: "inner.UserId"} {
		for _, err := range refusals(t, ecmajson.JS, []any{v}, snakeCase) {
			assert.Equal(t, "/0", err.Path)
			assert.ErrorContains(t, err, ".UserID")
			assert.ErrorContains(t, err, rival)
		}
	}
	assertEncodes(t, `{"userID":0,"userId":0}`, ecmajson.JS, deeper{}, ecmajson.Names(ecmajson.CamelCase))
	assertEncodes(t, `{"user_id":1}`, ecmajson.JS, struct {
		UserID int
		shadowed
	}{UserID: 1}, snakeCase)
	assertEncodes(t, `{"user_id":0,"other":0}`, ecmajson.JS, deeper{}, snakeCase, ecmajson.Retag(func(field reflect.StructField, tag string) string {
		return map[string]string{"UserID": tag, "UserId": "other"}[field.Name]
	}))
}

func TestTagsDoNotUncoverAField(t *testing.T) {
	v := struct {
		Password string `json:"-"`
		Hash     string `json:"-" db:"hash"`
		Name     string `json:"name"`
		Dash     string `db:"-,omitempty"`
	}{"p", "h", "n", ""}
	assertEncodes(t, `{"hash":"h","Name":"n"}`, ecmajson.Std, v, ecmajson.Tags("db"))
	assertEncodes(t, `{"hash":"h","name":"n","-":""}`, ecmajson.Std, v, ecmajson.Tags("db", "json"), ecmajson.Empties(ecmajson.KeepEmpty))
}

func TestMeaninglessNamingOptionsAreNamed(t *testing.T) {
	for name, option := range map[string]ecmajson.Option{
		"Tags()": ecmajson.Tags(), `"" in Tags`: ecmajson.Tags("json", ""), `"a b" in Tags`: ecmajson.Tags("a b"),
		"Names(4)": ecmajson.Names(4), "Empties(-1)": ecmajson.Empties(-1), `"" in View`: ecmajson.View("", "admin"),
		`"log:" in MaskTag`: ecmajson.MaskTag("log:"), `"a,b" in MaskTag`: ecmajson.MaskTag("log", "a,b"),
	} {
		_, err := ecmajson.Stringify(1, option, ecmajson.View("groups"))
		assert.ErrorContains(t, err, name)
	}
}

func TestRetagRunsOnceAndMayEncode(t *testing.T) {
	type Common struct{ Shared int }
	type first struct {
		Common
		Next []*first
	}
	type second struct{ *Common }
	var config *ecmajson.Config
	var mu sync.Mutex
	calls := map[string]int{}
	config = ecmajson.Std(snakeCase, ecmajson.Retag(func(field reflect.StructField, tag string) string {
		_, err := config.Marshal(reflect.Zero(reflect.ArrayOf(len(field.Name), reflect.TypeFor[int]())).Interface())
		assert.NoError(t, err)
		mu.Lock()
		defer mu.Unlock()
		calls[field.Name+":"+tag]++
		return tag
	}))
	var all sync.WaitGroup
	for range 8 {
		all.Go(func() {
			var text strings.Builder
			encoder := config.NewEncoder(&text)
			encoder.SetEscapeHTML(false)
			assert.NoError(t, encoder.Encode([]any{first{}, &first{}, second{new(Common)}}))
			assert.Equal(t, `[{"shared":0,"next":null},{"shared":0,"next":null},{"shared":0}]`+"\n", text.String())
		})
	}
	all.Wait()
	assert.Equal(t, map[string]int{"Common:": 2, "Shared:shared": 1, "Next:next": 1}, calls)
}

func TestThePlansOfARetagGoWithItsConfig(t *testing.T) {
	held := func() weak.Pointer[[64]int] {
		state := new([64]int)
		mustStringify(t, map[string]leaf{"a": {}}, ecmajson.Mask("**.x"), ecmajson.Retag(func(_ reflect.StructField, tag string) string {
			state[0]++
			return tag
		}))
		return weak.Make(state)
	}()
	for range 4 { // a pool lets go at the second collection
		runtime.GC()
	}
	assert.Nil(t, held.Value())
}

func TestViewsFromRequestsTakeBoundedMemory(t *testing.T) {
	heapAfter := func(from, to int) uint64 {
		for i := from; i < to; i++ {
			mustStringify(t, account{}, ecmajson.View("groups", fmt.Sprint(i)))
		}
		runtime.GC()
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc
	}
	before := heapAfter(0, 10)
	assert.Less(t, heapAfter(10, scaled(4000, 300)), before+8<<20)
}

func TestGetFollowsTheNamesOfItsReplacer(t *testing.T) {
	type place struct{ ZipCode string }
	v := &struct {
		BornAt time.Time
		Home   place
		Token  string `log:"secret"`
	}{Home: place{"z"}, Token: "t"}
	var all sync.WaitGroup
	for style, names := range [][3]string{{"BornAt", "Home", "ZipCode"}, {"born_at", "home", "zip_code"}, {"born-at", "home", "zip-code"}} {
		config := ecmajson.JS(ecmajson.Names(ecmajson.NameStyle(style)), ecmajson.MaskTag("log"), ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
			assert.NotEqual(t, ecmajson.Undefined, ecmajson.Get(holder, key), key)
			if key == names[0] {
				assert.Equal(t, time.Time{}, ecmajson.Get(holder, key))
				assert.Equal(t, "z", ecmajson.Get(ecmajson.Get(holder, names[1]), names[2]))
				assert.Equal(t, style != 0, ecmajson.Get(holder, "BornAt") == ecmajson.Undefined)
			}
			return value, nil
		}))
		all.Go(func() {
			for range 100 {
				_, err := config.Marshal(v)
				assert.NoError(t, err)
			}
		})
	}
	all.Wait()
	assert.Equal(t, ecmajson.Undefined, ecmajson.Get(v, "born_at"))
}

func TestGetKnowsWhichReplacerCallsIt(t *testing.T) {
	v := &struct {
		A string `x:"k" y:"j"`
		B string `x:"j" y:"k"`
	}{"a", "b"}
	var fromBelow func(frames int, holder any, key string) any
	fromBelow = func(frames int, holder any, key string) any {
		if frames == 0 {
			return ecmajson.Get(holder, key)
		}
		return fromBelow(frames-1, holder, key)
	}
	reread := func(holder any, key string, _ any) (any, error) { return fromBelow(100, holder, key), nil }
	var all sync.WaitGroup
	for i := range 12 {
		key, want := "x", `{"k":"a","j":"b"}`
		if i%2 == 1 {
			key, want = "y", `{"j":"a","k":"b"}`
		}
		config := ecmajson.JS(ecmajson.Tags(key, fmt.Sprint("unused", i)), ecmajson.Replacer(func(holder any, key string, value any) (any, error) {
			assert.Equal(t, `{"A":"a","B":"b"}`, mustStringify(t, v, ecmajson.Replacer(reread)))
			return reread(holder, key, value)
		}))
		all.Go(func() {
			for range 5 {
				text, err := config.Marshal(v)
				assert.NoError(t, err)
				assert.Equal(t, want, string(text))
			}
		})
	}
	all.Wait()
}

func TestGetFollowsNoNamesInACallThatAReplacerMakes(t *testing.T) {
	v := &struct{ UserID int }{7}
	get := func(_ leaf, _ string) (any, error) { return ecmajson.Get(v, "UserID"), nil }
	assert.Equal(t, `"7 {\"V\":7}"`, mustStringify(t, 0, ecmajson.Names(ecmajson.SnakeCase), ecmajson.Replacer(func(any, string, any) (any, error) {
		return fmt.Sprint(ecmajson.Get(v, "user_id"), " ", mustStringify(t, &box[leaf]{}, ecmajson.ToJSONFor(get))), nil
	})))
}

type account struct {
	Name    string
	Email   string `groups:"admin,owner"`
	Notes   string `groups:"admin" log:"pii"`
	Token   string `log:"secret" json:",omitempty"`
	Billing `groups:"owner"`
}

// Billing is exported, so that its fields are promoted.
type Billing struct{ Card, Name string }

func TestViewsAndMasksByTag(t *testing.T) {
	v := account{"n", "e", "o", "t", Billing{"c", "under"}}
	underBothRules(t, func(t *testing.T, rules ruleSet) {
		assertEncodes(t, `{"Name":"n","Token":"t"}`, rules, v, ecmajson.View("groups"))
		assertEncodes(t, `{"Name":"n","Email":"e","Token":"t","Card":"c"}`, rules, v, ecmajson.View("groups", "owner"))
		assertEncodes(t, `{"Name":"n","Email":"e","Token":"t"}`, rules, v, ecmajson.View("groups", "owner"), ecmajson.View("groups", "admin"))
		assertEncodes(t, `{"Name":"n","Email":"e","Notes":"o","Token":"***","Card":"c"}`, rules, v, ecmajson.MaskTag("log", "secret"))
		assertEncodes(t, `{"Name":"n","Token":"***"}`, rules, v, ecmajson.MaskTag("log"), ecmajson.View("groups"))
		assertEncodes(t, `[{"k":{"Name":"","Email":"***","Notes":"***","Card":"***"}}]`, rules, []any{map[string]*account{"k": {}}}, ecmajson.MaskTag("groups"))
	})
	assert.Equal(t, []string{"", "Name"}, replacerKeys(t, ecmajson.JS, v, ecmajson.MaskTag("log"), ecmajson.View("groups")))
}

func TestAnEmptyNameUncoversNothing(t *testing.T) {
	v := struct {
		Name   string
		Nobody string `groups:""`
		Admin  string `groups:"admin,"`
	}{"n", "x", "a"}
	assertEncodes(t, `{"Name":"n"}`, ecmajson.Std, v, ecmajson.View("groups", ""))
	assertEncodes(t, `{"Name":"n","Admin":"a"}`, ecmajson.Std, v, ecmajson.View("groups", "", "admin"))
}

func TestAHiddenFieldStillWinsItsContest(t *testing.T) {
	v := struct {
		Card string `groups:"admin"`
		Billing
	}{"outer", Billing{"inner", "n"}}
	assertEncodes(t, `{"Name":"n"}`, ecmajson.Std, v, ecmajson.View("groups"))
}

func TestMaskTagServesTheConfigurationOfClientGo(t *testing.T) {
	type authInfo struct {
		ClientKeyData []byte `json:"client-key-data,omitempty" datapolicy:"security-key"`
		Token         string `json:"token,omitempty" datapolicy:"token"`
		Username      string `json:"username,omitempty"`
		Password      string `json:"password,omitempty" datapolicy:"password"`
	}
	v := map[string]*authInfo{"admin": {Token: "t", Username: "u", Password: "p"}}
	assertEncodes(t, `{"admin":{"token":"***","username":"u","password":"***"}}`, ecmajson.Std, v, ecmajson.MaskTag("datapolicy"))
}

type selfEncoding struct{ Accounts map[string][]*account }

func (s selfEncoding) MarshalJSON() ([]byte, error) { return json.Marshal(s.Accounts) }

type textKey struct {
	Token string `log:"secret"`
}

func (k textKey) MarshalText() ([]byte, error) { return []byte(k.Token), nil }

type sessionToken string

func (s sessionToken) MarshalText() ([]byte, error) { return []byte(s), nil }

func TestAnInheritedMethodCannotShowAHiddenField(t *testing.T) {
	v := struct {
		sessionToken `log:"secret"`
	}{"s3cret"}
	for _, err := range refusals(t, ecmajson.Std, v, ecmajson.MaskTag("log", "secret")) {
		assert.ErrorContains(t, err, "sessionToken")
		assert.NotContains(t, err.Error(), "s3cret")
	}
}

func TestAMarshalMethodCannotShowAHiddenField(t *testing.T) {
	mask := ecmajson.MaskTag("log", "secret")
	for _, v := range []any{selfEncoding{}, &selfEncoding{}, textKey{"t"}, map[textKey]int{{"t"}: 1}} {
		for _, err := range refusals(t, ecmajson.Std, []any{v}, mask) {
			assert.Equal(t, "/0", err.Path)
			assert.ErrorContains(t, err, ".Token")
			assert.ErrorContains(t, err, "ToJSONFor")
		}
	}
	v := selfEncoding{map[string][]*account{"a": {{Token: "t"}}}}
	wayOut := ecmajson.ToJSONFor(func(s selfEncoding, _ string) (any, error) { return s.Accounts, nil })
	assertEncodes(t, `{"a":[{"Name":"","Token":"***"}]}`, ecmajson.Std, v, mask, ecmajson.View("groups"), wayOut)
	assertEncodes(t, `[null,"t"]`, ecmajson.Std, []any{(*selfEncoding)(nil), "t"}, mask)
	require.Equal(t, `"t"`, mustStringify(t, textKey{"t"}, ecmajson.MaskTag("log", "other")))
}

func TestAStyleTellsTheNameThatItGives(t *testing.T) {
	for field, want := range map[string][4]string{
		"UserIDs": {"UserIDs", "user_ids", "user-ids", "userIDs"}, "Max_age": {"Max_age", "max_age", "max-age", "maxAge"},
		"": {}, "_": {"_", "_", "_", "_"},
	} {
		for style := range want {
			assert.Equal(t, want[style], ecmajson.NameStyle(style).Name(field))
		}
		assert.Equal(t, field, ecmajson.NameStyle(9).Name(field))
	}
}

func TestErrIsTheErrorOfEveryCall(t *testing.T) {
	for _, bad := range []ecmajson.Option{ecmajson.Mask("users[0].password"), ecmajson.Names(9), ecmajson.MaxBytes(-1), ecmajson.View("")} {
		_, err := ecmajson.JS(bad).Marshal(1)
		require.Error(t, err)
		assert.Equal(t, err, ecmajson.JS(bad).Err())
	}
	for _, good := range []*ecmajson.Config{nil, {}, ecmajson.Std(ecmajson.Mask("users.password"))} {
		assert.NoError(t, good.Err())
	}
}
