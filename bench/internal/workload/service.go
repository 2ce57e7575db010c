package workload

// Service returns generated values of the kinds that services send all day.
func Service() []Workload {
	return inGroup(GroupService, []Workload{
		generated("tiny", newReply),
		generated("logline", newLogLine),
		generated("sparse", listOf(200, newAccount)),
		generated("marshalers", listOf(100, newPaymentEvent)),
		generated("maps-same", listOf(200, newRow)),
		generated("maps-varied", listOf(200, newAttributes)),
		generated("maps-typed", listOf(200, newSeries)),
		generated("maps-structs", listOf(20, newInventory)),
		generated("raw-short", listOf(200, newRemoteCall)),
		generated("float64", listOf(16, newEmbedding[float64])),
		generated("float32", listOf(16, newEmbedding[float32])),
		generated("prose", listOf(20, newArticle)),
		generated("blobs", listOf(12, newUpload)),
	})
}

// Small returns small values of ever larger types, so that a first call's time
// is that of learning the type. Building them involves no JSON package, which
// would meet the types early.
func Small() []Workload {
	return inGroup(GroupService, []Workload{
		generated("tiny", newReply),
		generated("logline", newLogLine),
		generated("one-account", newAccount),
		generated("one-payment", newPaymentEvent),
		generated("blank-tweet", func(*generator) *tweet { return new(tweet) }),
	})
}

// Page returns a response of one or two kilobytes, under the given name.
func Page(name string) Workload {
	w := generated(name, listOf(8, newAccount))
	w.Group = GroupService
	return w
}

func generated[T any](name string, build func(*generator) T) Workload {
	return Workload{Name: name, Value: func() (any, error) { return build(newGenerator()), nil }}
}

func listOf[T any](n int, build func(*generator) T) func(*generator) []T {
	return func(g *generator) []T {
		list := make([]T, n)
		for i := range list {
			list[i] = build(g)
		}
		return list
	}
}
