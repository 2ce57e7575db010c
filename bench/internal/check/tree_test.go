package check

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTreeFollowsPathsThroughArrays(t *testing.T) {
	tree, err := ParseTree([]byte(`{"z":1.0,"rows":[{"id":1,"owner":{"name":"<a>","age":3}},{"id":2,"owner":null}]}`))
	require.NoError(t, err)
	paths := []string{"rows.owner.name", "z", "id"}
	assert.Equal(t, `{"rows":[{"id":1,"owner":{"age":3,"name":"***"}},{"id":2,"owner":null}],"z":"***"}`, string(tree.Mask(paths).Sorted(true)))
	assert.Equal(t, `{"rows":[{"owner":{"name":"<a>"}},{}],"z":1.0}`, string(tree.Pick(paths).Sorted(false)))
}
