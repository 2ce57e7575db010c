package replace

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
)

func TestMembershipComesFromBothFiles(t *testing.T) {
	etc := fstest.MapFS{
		"passwd": {Data: []byte("mail:x:8:12::/:/bin/sh\n#gone:x:9:12::/:/bin/sh\n")},
		"group":  {Data: []byte("staff:x:50:news,mail\nlist:x:51:mailer\nempty:x:52:\n")},
	}
	assert.True(t, isListedIn(etc, "8", "12"))
	assert.True(t, isListedIn(etc, "8", "50"))
	assert.False(t, isListedIn(etc, "8", "51"))
	assert.False(t, isListedIn(etc, "9", "12"))
	assert.False(t, isListedIn(etc, "7", "52"))
}
