package workload

import (
	"time"

	openai "github.com/sashabaranov/go-openai"
)

// newChatChunk returns one event of a streamed answer, as a proxy writes for
// every token.
func newChatChunk(g *generator) *openai.ChatCompletionStreamResponse {
	return &openai.ChatCompletionStreamResponse{
		ID: "chatcmpl-" + g.token(29), Object: "chat.completion.chunk", Created: g.instant(time.Second).Unix(),
		Model: "example-model-2025-04-14", SystemFingerprint: "fp_" + g.hexID(10),
		Choices: []openai.ChatCompletionStreamChoice{{
			Delta: openai.ChatCompletionStreamChoiceDelta{Content: " " + pick(g, plainWords...)},
		}},
	}
}
