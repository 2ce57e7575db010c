package workload

// newRow returns a map like a database row: every one has the same keys.
func newRow(g *generator) map[string]any {
	return map[string]any{
		"id":       g.IntN(1_000_000),
		"name":     g.personName(),
		"email":    g.email(),
		"city":     pick(g, cities...),
		"active":   pick(g, true, false),
		"total":    g.price(),
		"orders":   g.IntN(200),
		"plan":     pick(g, "free", "team", "enterprise"),
		"referrer": sometimes[any](g, 0.3, g.hexID(12)),
	}
}

// newAttributes returns a map like a trace span's attributes: hardly any two
// have the same keys, so remembering a key order cannot help.
func newAttributes(g *generator) map[string]any {
	attributes := make(map[string]any)
	for range g.between(3, 14) {
		subject := pick(g, nouns...)
		switch g.IntN(5) {
		case 0:
			attributes[subject+".id"] = g.hexID(16)
		case 1:
			attributes[subject+".count"] = g.IntN(10_000)
		case 2:
			attributes[subject+".cost"] = g.price()
		case 3:
			attributes[subject+".enabled"] = pick(g, true, false)
		case 4:
			attributes[subject+".labels"] = map[string]string{
				pick(g, nouns...): pick(g, cities...),
				pick(g, nouns...): g.hexID(6),
			}
		}
	}
	return attributes
}

// A series is a sample of a metric: a few small maps, each of one type.
type series struct {
	Name    string              `json:"name"`
	Labels  map[string]string   `json:"labels"`
	Counts  map[string]int      `json:"counts"`
	Headers map[string][]string `json:"headers,omitempty"`
}

func newSeries(g *generator) series {
	counts := make(map[string]int)
	for range g.between(1, 4) {
		counts[pick(g, "ok", "failed", "retried", "timeout", "cached")] = g.IntN(5000)
	}
	return series{
		Name: pick(g, nouns...) + "_requests", Labels: newLabels(g), Counts: counts,
		Headers: sometimes(g, 0.3, map[string][]string{"Accept": {"application/json"}, "X-Request-Id": {g.hexID(16)}}),
	}
}

// newLabels returns up to six labels, whose keys recur in changing company.
func newLabels(g *generator) map[string]string {
	labels := make(map[string]string)
	for range g.between(1, 6) {
		key := pick(g, "app", "component", "env", "instance", "region", "team", "tier", "version", "example.com/owner")
		labels[key] = pick(g, pick(g, nouns...), g.hexID(8))
	}
	return labels
}

type stockLevel struct {
	Quantity  int     `json:"quantity"`
	Price     float64 `json:"price"`
	Warehouse string  `json:"warehouse"`
	Reserved  bool    `json:"reserved,omitempty"`
}

// newInventory returns a map of structs, keyed by identifiers that never recur.
func newInventory(g *generator) map[string]stockLevel {
	inventory := make(map[string]stockLevel)
	for range g.between(2, 40) {
		inventory["sku-"+g.hexID(8)] = stockLevel{
			Quantity: g.IntN(500), Price: g.price(), Warehouse: pick(g, cities...), Reserved: sometimes(g, 0.2, true),
		}
	}
	return inventory
}
