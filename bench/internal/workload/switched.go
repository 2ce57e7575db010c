package workload

import (
	"github.com/aws/aws-lambda-go/events"
	tfjson "github.com/hashicorp/terraform-json"
	openai "github.com/sashabaranov/go-openai"
	"github.com/sashabaranov/go-openai/jsonschema"
)

// Switched returns values of other projects whose MarshalJSON methods call encoding/json.
// The program in internal/switched decodes the JSON of each into the type that it has
// under the same name.
func Switched() []Workload {
	const (
		lambda    = "github.com/aws/aws-lambda-go"
		terraform = "github.com/hashicorp/terraform-json"
	)
	return inGroup(GroupReal, []Workload{
		// In these, one method lies between the root and a value.
		generated("openai-request", newChatRequest),
		generated("slack-messages", listOf(100, newSlackMessage)),
		typed[events.CodeBuildEvent]("codebuild-event", moduleFile(lambda, "events/testdata/codebuild-state-change.json")),
		// In these, methods lie inside each other.
		typed[events.DynamoDBEvent]("dynamodb-event", moduleFile(lambda, "events/testdata/dynamodb-event.json")),
		typed[tfjson.Plan]("terraform-plan", moduleFile(terraform, "testdata/has_changes/plan.json")),
		typed[tfjson.ProviderSchemas]("terraform-schemas", moduleFile(terraform, "testdata/basic/schemas.json")),
		untyped("openapi-document", moduleFile("k8s.io/kube-openapi", "pkg/spec3/testdata/authorizationv1spec.json")),
		generated("openai-schemas", listOf(10, func(g *generator) *jsonschema.Definition { return newSchema(g, 3) })),
	})
}

// newChatRequest returns a conversation, as a client sends it with each turn.
func newChatRequest(g *generator) *openai.ChatCompletionRequest {
	request := &openai.ChatCompletionRequest{Model: "example-model-2025-04-14"}
	for range 10 {
		request.Messages = append(request.Messages,
			openai.ChatCompletionMessage{Role: openai.ChatMessageRoleUser, Content: newSentence(g)},
			openai.ChatCompletionMessage{Role: openai.ChatMessageRoleAssistant, Content: newSentence(g) + " " + newSentence(g)})
	}
	return request
}

// newSchema describes the arguments of a tool, as objects that nest to at most this depth.
func newSchema(g *generator, depth int) *jsonschema.Definition {
	if depth == 0 {
		return &jsonschema.Definition{Type: pick(g, jsonschema.String, jsonschema.Integer, jsonschema.Boolean), Description: newSentence(g)}
	}
	object := &jsonschema.Definition{Type: jsonschema.Object, Properties: map[string]jsonschema.Definition{}}
	for range g.between(2, 5) {
		property := newSchema(g, g.IntN(depth))
		if g.IntN(3) == 0 {
			property = &jsonschema.Definition{Type: jsonschema.Array, Items: property}
		}
		object.Properties[pick(g, nouns...)] = *property
	}
	return object
}
