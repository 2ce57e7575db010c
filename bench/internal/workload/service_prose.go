package workload

import "strings"

// An article is long text, mostly ASCII, with an occasional character to escape.
type article struct {
	Title  string `json:"title"`
	Author string `json:"author"`
	Body   string `json:"body"`
}

var (
	plainWords = strings.Fields(`the the the of of and and a to to in that was it for on with as they we had
		not but from which when after before morning river station letter window garden winter harbour
		walked carried waited remembered answered noticed quietly almost already northern ordinary didn't`)
	rareWords = strings.Fields("café naïve Zürich São — it’s € 東京 Москва 🙂 R&D <em>never</em>")
)

func newArticle(g *generator) article {
	paragraphs := listOf(g.between(3, 12), newParagraph)(g)
	return article{Title: newSentence(g), Author: g.personName(), Body: strings.Join(paragraphs, "\n\n")}
}

func newParagraph(g *generator) string {
	return strings.Join(listOf(g.between(2, 7), newSentence)(g), " ")
}

func newSentence(g *generator) string {
	words := []string{pick(g, givenNames...)}
	for range g.between(6, 22) {
		vocabulary := plainWords
		if g.IntN(60) == 0 {
			vocabulary = rareWords
		}
		words = append(words, pick(g, vocabulary...))
	}
	quote := sometimes(g, 0.15, `"`)
	return quote + strings.Join(words, " ") + "." + quote
}
