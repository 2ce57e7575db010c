// Package frameworks shows ecmajson as the encoder of net/http, Gin, Echo and
// Fiber, and in a webhook that a Node.js peer signs or verifies. The files
// are meant to be copied. Those for Gin, Echo and Fiber also need errors.go.
//
// It is a module of its own so that no framework reaches a user's go.sum.
package frameworks
