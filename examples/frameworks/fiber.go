package frameworks

import (
	"github.com/ecmajson/ecmajson"
	"github.com/gofiber/fiber/v3"
)

// NewFiber returns a Fiber app that encodes with config.
func NewFiber(config *ecmajson.Config) *fiber.App {
	encode := func(v any) ([]byte, error) {
		body, err := config.Marshal(v)
		return body, hideData(err) // Fiber sends an error's message to the client.
	}
	return fiber.New(fiber.Config{JSONEncoder: encode})
}
