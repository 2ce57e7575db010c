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
