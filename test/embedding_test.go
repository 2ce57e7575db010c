package ecmajson_test

import (
	"fmt"
	"time"
)

// The embedded types are exported where that changes what encoding/json does.
type (
	Base struct{ ID, Shared int }
	Twin struct{ Name, Shared string }

	TaggedTwin struct {
		Other bool `json:"Shared"`
	}
	Optional struct {
		Note string `json:"note,omitempty"`
	}

	ViaLeft    struct{ Base }
	ViaRight   struct{ Base }
	ViaPointer struct{ *Base }

	Count int

	Ping struct {
		*Pong
		A int
	}
	Pong struct {
		*Ping
		B int
	}
)

var embeddingValues = map[string]any{
	"in the middle": struct {
		A int
		Base
		Z int
	}{1, Base{2, 3}, 4},
	"pointer":               ViaPointer{&Base{1, 2}},
	"nil pointer":           ViaPointer{},
	"pointer to a pointer":  struct{ *ViaPointer }{&ViaPointer{&Base{1, 2}}},
	"pointer to nil":        struct{ *ViaPointer }{&ViaPointer{}},
	"unexported":            struct{ leaf }{leaf{1}},
	"unexported pointer":    struct{ *leaf }{&leaf{1}},
	"unexported non-struct": struct{ namedInt }{1},
	"non-struct":            struct{ Count }{1},
	"pointer to non-struct": struct{ *Count }{new(Count(1))},
	"interface":             struct{ fmt.Stringer }{time.May},
	"nil interface":         struct{ fmt.Stringer }{},
	"generic":               struct{ box[int] }{box[int]{1}},
	"mutual":                Ping{&Pong{&Ping{A: 3}, 2}, 1},
	"promoted MarshalJSON": struct {
		verbatim
		Lost int
	}{"[1]", 2},
	"promoted MarshalText":    struct{ textual }{textual{"a"}},
	"promoted pointer method": struct{ jsonByPointer }{1},
	"promoted from nil":       struct{ *jsonByPointer }{},
	"two methods cancel": struct {
		textual
		logLevel
	}{textual{"a"}, 1},
	"a tag makes it a member": struct {
		Base `json:"base"`
	}{Base{1, 2}},
	"a tag exposes the unexported": struct {
		leaf `json:"leaf"`
	}{leaf{1}},
	"a tag exposes an unexported pointer": struct {
		*leaf `json:"leaf"`
	}{&leaf{1}},
	"options alone keep it embedded": struct {
		*Base `json:",omitempty"`
	}{&Base{}},
	"dropped": struct {
		Base `json:"-"`
	}{Base{1, 2}},
	"equals cancel": struct {
		Base
		Twin
	}{Base{1, 2}, Twin{"a", "b"}},
	"a tag breaks the tie": struct {
		Base
		TaggedTwin
	}{Base{1, 2}, TaggedTwin{true}},
	"the shallower wins": struct {
		TaggedTwin
		Shared string
	}{TaggedTwin{true}, "outer"},
	"a nil winner still hides": struct {
		*Twin
		ViaLeft
	}{nil, ViaLeft{Base{1, 2}}},
	"a diamond cancels": struct {
		ViaLeft
		ViaRight
		Z int
	}{Z: 1},
	"a shortcut through a diamond": struct {
		ViaLeft
		Base
	}{ViaLeft{Base{1, 2}}, Base{3, 4}},
	"nothing before the first comma": struct {
		*Base
		Optional
		Z int
	}{Z: 1},
	"nothing at all": struct {
		*Base
		*Optional
	}{nil, &Optional{}},
	"a pointer makes fields addressable": struct{ *box[jsonByPointer] }{&box[jsonByPointer]{1}},
}
