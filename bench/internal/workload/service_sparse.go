package workload

import "fmt"

// An account has mostly optional fields, and which are set differs from one
// record to the next, so the processor cannot predict the omissions.
type account struct {
	ID          int64            `json:"id"`
	Name        string           `json:"name"`
	Email       *string          `json:"email,omitempty"`
	Phone       *string          `json:"phone,omitempty"`
	Nickname    string           `json:"nickname,omitempty"`
	Age         *int             `json:"age,omitempty"`
	Verified    *bool            `json:"verified,omitempty"`
	Suspended   bool             `json:"suspended,omitempty"`
	Balance     *float64         `json:"balance,omitempty"`
	LoginCount  uint32           `json:"login_count,omitempty"`
	ManagerID   *int64           `json:"manager_id"`
	Roles       []string         `json:"roles,omitempty"`
	Shipping    *shippingAddress `json:"shipping,omitempty"`
	Billing     *shippingAddress `json:"billing,omitempty"`
	Preferences *preferences     `json:"preferences,omitempty"`
}

type shippingAddress struct {
	Street   string  `json:"street"`
	Unit     *string `json:"unit,omitempty"`
	City     string  `json:"city"`
	Postcode string  `json:"postcode,omitempty"`
}

type preferences struct {
	Language   string `json:"language,omitempty"`
	Newsletter *bool  `json:"newsletter,omitempty"`
	PageSize   int    `json:"page_size,omitempty"`
}

func newAccount(g *generator) *account {
	return &account{
		ID:          g.Int64N(100_000_000),
		Name:        g.personName(),
		Email:       sometimes(g, 0.7, new(g.email())),
		Phone:       sometimes(g, 0.3, new(fmt.Sprintf("+1 202 555 01%02d", g.IntN(100)))),
		Nickname:    sometimes(g, 0.2, pick(g, givenNames...)),
		Age:         sometimes(g, 0.4, new(g.between(18, 90))),
		Verified:    sometimes(g, 0.5, new(pick(g, true, false))),
		Suspended:   sometimes(g, 0.05, true),
		Balance:     sometimes(g, 0.3, new(g.price())),
		LoginCount:  sometimes(g, 0.6, g.Uint32N(5000)),
		ManagerID:   sometimes(g, 0.2, new(g.Int64N(100_000_000))),
		Roles:       sometimes(g, 0.3, []string{"member", pick(g, "admin", "billing", "support")}),
		Shipping:    sometimes(g, 0.4, newShippingAddress(g)),
		Billing:     sometimes(g, 0.1, newShippingAddress(g)),
		Preferences: sometimes(g, 0.3, newPreferences(g)),
	}
}

func newShippingAddress(g *generator) *shippingAddress {
	return &shippingAddress{
		Street:   fmt.Sprintf("%d %s Street", g.between(1, 400), pick(g, familyNames...)),
		Unit:     sometimes(g, 0.3, new(fmt.Sprintf("Flat %d", g.between(1, 40)))),
		City:     pick(g, cities...),
		Postcode: sometimes(g, 0.8, fmt.Sprintf("%05d", g.IntN(100_000))),
	}
}

func newPreferences(g *generator) *preferences {
	return &preferences{
		Language:   sometimes(g, 0.7, pick(g, "en", "fr", "de", "ja")),
		Newsletter: sometimes(g, 0.5, new(pick(g, true, false))),
		PageSize:   sometimes(g, 0.3, pick(g, 20, 50, 100)),
	}
}
