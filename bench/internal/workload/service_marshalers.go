package workload

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"net/netip"
	"strconv"
	"time"
)

// A paymentEvent is made of values that encode themselves. Their methods are
// kept cheap so that the encoder's share of the time shows.
type paymentEvent struct {
	ID        uuid            `json:"id"`
	Sequence  int64           `json:"sequence"`
	State     paymentState    `json:"state"`
	Amount    cents           `json:"amount"`
	Rate      json.Number     `json:"rate"`
	Client    netip.Addr      `json:"client"`
	CreatedAt time.Time       `json:"created_at"`
	UpdatedAt time.Time       `json:"updated_at"`
	SettledAt *time.Time      `json:"settled_at"`
	Timeout   time.Duration   `json:"timeout"`
	Payload   json.RawMessage `json:"payload"`
}

type uuid [16]byte

func (u uuid) MarshalText() ([]byte, error) {
	text := hex.AppendEncode(make([]byte, 0, 36), u[:4])
	for _, group := range [][]byte{u[4:6], u[6:8], u[8:10], u[10:]} {
		text = hex.AppendEncode(append(text, '-'), group)
	}
	return text, nil
}

type paymentState uint8

var paymentStateNames = [...]string{"pending", "authorized", "captured", "refunded"}

func (s paymentState) MarshalText() ([]byte, error) {
	return []byte(paymentStateNames[s]), nil
}

// cents is written as a number with exactly two decimals.
type cents uint64

func (c cents) MarshalJSON() ([]byte, error) {
	text := strconv.AppendUint(make([]byte, 0, 24), uint64(c/100), 10)
	return append(text, '.', '0'+byte(c/10%10), '0'+byte(c%10)), nil
}

func newPaymentEvent(g *generator) *paymentEvent {
	created := g.instant(time.Microsecond)
	customerZone := time.FixedZone("", pick(g, -8, -5, 1, 9)*60*60)
	return &paymentEvent{
		ID:        uuid(g.bytes(16)),
		Sequence:  g.Int64(), // as with Snowflake ids, more than a float64 holds
		State:     paymentState(g.IntN(len(paymentStateNames))),
		Amount:    cents(g.between(100, 500_000)),
		Rate:      json.Number(fmt.Sprintf("1.%04d", g.IntN(10_000))),
		Client:    netip.AddrFrom4([4]byte{203, 0, 113, byte(g.Uint32())}),
		CreatedAt: created,
		UpdatedAt: created.Add(time.Duration(g.Int64N(int64(time.Hour)))),
		SettledAt: sometimes(g, 0.6, new(created.Add(48*time.Hour).Truncate(time.Second).In(customerZone))),
		Timeout:   time.Duration(g.between(1, 60)) * time.Second,
		Payload: fmt.Appendf(nil, `{"order":%d,"email":"%s","items":[{"sku":"%s","quantity":%d}],"gift":%t}`,
			g.IntN(1_000_000), g.email(), g.hexID(8), g.between(1, 5), pick(g, true, false)),
	}
}

// A remoteCall passes on short pieces of JSON that it has not decoded.
type remoteCall struct {
	ID     json.RawMessage `json:"id"`
	Method string          `json:"method"`
	Params json.RawMessage `json:"params"`
}

func newRemoteCall(g *generator) remoteCall {
	return remoteCall{
		ID:     json.RawMessage(pick(g, strconv.Itoa(g.IntN(100_000)), `"`+g.hexID(8)+`"`)),
		Method: pick(g, nouns...) + pick(g, ".get", ".list", ".update"),
		Params: json.RawMessage(pick(g,
			`{}`,
			fmt.Sprintf(`["%s",true]`, g.hexID(12)),
			fmt.Sprintf(`{"%s":%d}`, pick(g, nouns...), g.IntN(1000)),
			fmt.Sprintf(`{"city":"%s","limit":%d,"after":null}`, pick(g, cities...), g.IntN(100)),
		)),
	}
}
