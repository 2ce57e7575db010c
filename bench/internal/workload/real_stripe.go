package workload

import (
	"time"

	"github.com/stripe/stripe-go/v85"
)

// newChargeList returns a page of card payments. Few of Stripe's fields have
// omitempty, so most of the text is nulls, zeros and empty strings.
func newChargeList(g *generator) *stripe.ChargeList {
	return &stripe.ChargeList{
		ListMeta: stripe.ListMeta{HasMore: true, URL: "/v1/charges"},
		Data:     listOf(25, newCharge)(g),
	}
}

func newCharge(g *generator) *stripe.Charge {
	customer := g.language()
	amount := int64(g.between(100, 90_000))
	charge := &stripe.Charge{
		ID: "ch_" + g.token(24), Object: "charge", Created: g.instant(time.Second).Unix(), Livemode: true,
		Amount: amount, Currency: pick(g, stripe.CurrencyUSD, stripe.CurrencyEUR, stripe.CurrencyGBP),
		BillingDetails: &stripe.ChargeBillingDetails{
			Name: sometimes(g, 0.7, customer.personName(g)), Email: sometimes(g, 0.5, g.email()),
			Address: &stripe.Address{City: sometimes(g, 0.4, customer.city(g)), Country: "US", PostalCode: g.digits(5)},
		},
		CalculatedStatementDescriptor: "EXAMPLE SHOP",
		// A reference that was not expanded is decoded as a struct with only its ID.
		Customer:             sometimes(g, 0.6, &stripe.Customer{ID: "cus_" + g.token(14)}),
		PaymentIntent:        &stripe.PaymentIntent{ID: "pi_" + g.token(24)},
		Description:          sometimes(g, 0.5, "Order "+g.digits(6)),
		FraudDetails:         &stripe.ChargeFraudDetails{},
		Metadata:             newLabels(g),
		Outcome:              &stripe.ChargeOutcome{RiskLevel: "normal", RiskScore: g.Int64N(65)},
		PaymentMethod:        "pm_" + g.token(24),
		PaymentMethodDetails: &stripe.ChargePaymentMethodDetails{Type: "card", Card: newChargedCard(g, amount)},
	}
	outcome := charge.Outcome
	if g.IntN(8) == 0 {
		charge.Status, charge.FailureCode, charge.FailureMessage = stripe.ChargeStatusFailed, "card_declined", "Your card was declined."
		outcome.Type, outcome.NetworkStatus, outcome.Reason = "issuer_declined", "declined_by_network", "insufficient_funds"
		return charge
	}
	charge.Status, charge.Paid, charge.Captured, charge.AmountCaptured = stripe.ChargeStatusSucceeded, true, true, amount
	charge.BalanceTransaction = &stripe.BalanceTransaction{ID: "txn_" + g.token(24)}
	charge.ReceiptURL = g.url("pay", "receipts/payment/"+g.token(96))
	outcome.Type, outcome.NetworkStatus, outcome.SellerMessage = "authorized", "approved_by_network", "Payment complete."
	return charge
}

func newChargedCard(g *generator, amount int64) *stripe.ChargePaymentMethodDetailsCard {
	brand := pick(g, "visa", "mastercard", "amex")
	return &stripe.ChargePaymentMethodDetailsCard{
		AmountAuthorized: amount, AuthorizationCode: g.digits(6), Country: "US", Funding: stripe.CardFundingCredit,
		Brand: stripe.PaymentMethodCardBrand(brand), Network: stripe.ChargePaymentMethodDetailsCardNetwork(brand),
		Checks:   &stripe.ChargePaymentMethodDetailsCardChecks{CVCCheck: "pass"},
		ExpMonth: int64(g.between(1, 12)), ExpYear: int64(g.between(2026, 2031)),
		Fingerprint: g.token(16), Last4: g.digits(4), NetworkTransactionID: g.digits(15),
	}
}
