// These examples run the code that the manual only declares. TestSnippetsInTheDocsRun
// compiles this file together with the manual's snippets.
package snippets

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"

	"github.com/ecmajson/ecmajson"
)

func Example_newMaskingHandler() {
	handler, _ := newMaskingHandler(os.Stdout)
	address, _ := url.Parse("ann:hunter2@example.com")
	logLine(handler, "m", "address", address, "AuthorizationHeader", "Basic x", "db", map[string]string{"connection_string": "Key=k"})

	var out strings.Builder
	handler, _ = newMaskingHandler(&out)
	logLine(handler, "m", "hook", struct{ url.URL }{url.URL{Host: "example.com", RawQuery: "token=t1"}})
	fmt.Println(strings.Contains(out.String(), "example.com"), strings.Contains(out.String(), "t1"))
	// Output:
	// {"level":"INFO","msg":"m","address":"ann:***","AuthorizationHeader":"***","db":{"connection_string":"***"}}
	// true false
}

func Example_writeFields() {
	user := map[string]any{"id": 7, "name": "Ann", "salary": 100, "team": map[string]any{"id": 1, "name": "ops", "budget": 9}}
	for _, query := range []string{"", "fields=name,team.name", "fields=id,salary,team", "fields=team..name"} {
		reply := httptest.NewRecorder()
		writeFields(reply, httptest.NewRequest("GET", "/user?"+query, nil), user)
		fmt.Println(reply.Code, strings.TrimSpace(reply.Body.String()))
	}
	// Output:
	// 200 {"id":7,"name":"Ann","team":{"id":1,"name":"ops"}}
	// 200 {"name":"Ann","team":{"name":"ops"}}
	// 200 {"id":7,"team":{"id":1,"name":"ops"}}
	// 400 bad path in Pick("team..name"): it has an empty key
}

// A fakeDB is a driver that returns count rows, and then the error end.
type fakeDB struct {
	driver.Conn // These two stand for the methods that the trial never calls.
	driver.Connector
	count, sent int64
	end         error
}

func (db *fakeDB) Connect(context.Context) (driver.Conn, error) { return db, nil }
func (db *fakeDB) Columns() []string                            { return []string{"id", "name"} }
func (db *fakeDB) Close() error                                 { return nil }

func (db *fakeDB) QueryContext(context.Context, string, []driver.NamedValue) (driver.Rows, error) {
	return db, nil
}

func (db *fakeDB) Next(row []driver.Value) error {
	if db.sent == db.count {
		return db.end
	}
	db.sent++
	row[0], row[1] = db.sent, "tea"
	return nil
}

func Example_listProducts() {
	try := func(count int64, end error) {
		db, reply := sql.OpenDB(&fakeDB{count: count, end: end}), httptest.NewRecorder()
		defer db.Close()
		defer func() {
			body := strings.TrimSpace(reply.Body.String())
			fmt.Printf("%d aborted=%t valid=%t %.60s\n", reply.Code, recover() == http.ErrAbortHandler, ecmajson.Valid([]byte(body)), body)
		}()
		listProducts(reply, httptest.NewRequest("GET", "/products", nil), db)
	}
	try(2, io.EOF)
	try(0, io.EOF)
	try(2, errors.New("connection lost"))
	try(10_000, errors.New("connection lost"))
	// Output:
	// 200 aborted=false valid=true {"products":[{"id":1,"name":"tea"},{"id":2,"name":"tea"}]}
	// 200 aborted=false valid=true {"products":[]}
	// 500 aborted=false valid=false internal error
	// 200 aborted=true valid=false {"products":[{"id":1,"name":"tea"},{"id":2,"name":"tea"},{"i
}

func Example_safeStableStringify() {
	node := new(ecmajson.Object).Set("name", "a").Set("id", 1)
	node.Set("self", node)
	text, err := safe.Marshal(node)
	fmt.Println(string(text), err)
	// Output: {"id":1,"name":"a","self":"[Circular]"} <nil>
}

func Example_pinoRedact() {
	redact := ecmajson.Mask("req.headers.authorization", "req.headers.x-api-key", "users.*.password")
	entry, _ := ecmajson.Parse(`{
	"req": {"headers": {"authorization": "Bearer x", "x-api-key": "k"}},
	"users": [{"name": "ann", "password": "p"}, {"name": "bob"}]
}`)
	fmt.Println(ecmajson.Stringify(entry, redact))
	// Output: {"req":{"headers":{"authorization":"***","x-api-key":"***"}},"users":[{"name":"ann","password":"***"},{"name":"bob"}]} <nil>
}
