package layout

import (
	"fmt"
	"testing"
	"time"
	"unsafe"

	"github.com/stretchr/testify/assert"
)

func TestAdvanceMovesThePointerInAnInterfaceWithMethods(t *testing.T) {
	months := []time.Month{time.May, time.June}
	var v fmt.Stringer = &months[0]
	Advance(&v, unsafe.Sizeof(months[0]))
	assert.Same(t, &months[1], v)
}

func TestBytesOfIsAView(t *testing.T) {
	value := [3]byte{'a', 'b', 'c'}
	var held any = value
	view := BytesOf(Type{Word: WordsOf(&held).Type}.View(unsafe.Pointer(&value)), unsafe.Sizeof(value))
	assert.Equal(t, "abc", view)
	assert.Same(t, &value[0], unsafe.StringData(view))
}
