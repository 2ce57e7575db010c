// Package draw makes the inputs of the differential tests: scalars, JSON texts,
// struct tags, and values of any Go type. All favour the cases on which encoders differ.
package draw

import (
	"encoding/binary"
	"math/rand/v2"
)

// A Source makes choices, from a seed or from the bytes that a fuzzer mutates.
type Source struct {
	random *rand.Rand
	data   []byte

	// Tidy makes rare the tags and fields that encoding/json/v2 refuses.
	Tidy bool
}

// Seeded returns a Source that never runs out, and makes the same choices on every platform.
func Seeded(seed uint64) *Source {
	return &Source{random: rand.New(rand.NewPCG(seed, 0))}
}

// From returns a Source that reads data, and after that always makes the first choice.
// So that what it draws stays finite, a first choice must never recurse.
func From(data []byte) *Source {
	return &Source{data: data}
}

// Byte returns any byte.
func (s *Source) Byte() byte {
	if s.random != nil {
		return byte(s.random.Uint64())
	}
	if len(s.data) == 0 {
		return 0
	}
	b := s.data[0]
	s.data = s.data[1:]
	return b
}

// Bytes returns n bytes.
func (s *Source) Bytes(n int) []byte {
	b := make([]byte, n)
	for i := range b {
		b[i] = s.Byte()
	}
	return b
}

// Uint64 returns any 64 bits.
func (s *Source) Uint64() uint64 {
	return binary.LittleEndian.Uint64(s.Bytes(8))
}

// Below returns a number from 0 to n-1.
func (s *Source) Below(n int) int {
	if n <= 256 {
		return int(s.Byte()) % n
	}
	return int(s.Uint64() % uint64(n))
}

// OneIn reports true once in n times.
func (s *Source) OneIn(n int) bool {
	return s.Below(n) == n-1
}

// IsTidy reports whether the next thing drawn is to be one that encoding/json/v2 accepts.
func (s *Source) IsTidy() bool {
	return s.Tidy && !s.OneIn(48)
}

// Pick returns one of the choices.
func Pick[T any](s *Source, choices ...T) T {
	return choices[s.Below(len(choices))]
}
