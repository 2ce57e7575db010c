package frameworks

import (
	"github.com/ecmajson/ecmajson"
	"github.com/gofiber/fiber/v3"
)

// NewFiber returns a Fiber app that encodes with config.
func NewFiber(config *ecmajson.Config) *fiber.App {
	return fiber.New(fiber.Config{JSONEncoder: config.Marshal})
}
