// Package frameworks shows ecmajson as the encoder of net/http, Gin, Echo and
// Fiber, and in a webhook that a Node.js peer signs or verifies. Each file
// stands alone and is meant to be copied.
//
// It is a module of its own so that no framework reaches a user's go.sum.
package frameworks
