// Command program stands for a user's program that encodes other projects' types. The
// benchmark switches a copy of it, and it answers requests until its input ends.
package main

import (
	"encoding/gob"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"runtime/pprof"

	"github.com/aws/aws-lambda-go/events"
	"github.com/getkin/kin-openapi/openapi3"
	tfjson "github.com/hashicorp/terraform-json"
	openai "github.com/sashabaranov/go-openai"
	"github.com/sashabaranov/go-openai/jsonschema"
	"github.com/slack-go/slack"

	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/switched/exchange"
)

func main() {
	measure.PrepareHeap()
	err := serve(gob.NewDecoder(os.Stdin), gob.NewEncoder(os.Stdout))
	if !errors.Is(err, io.EOF) {
		log.Fatal(err)
	}
}

func serve(requests *gob.Decoder, answers *gob.Encoder) error {
	var value any
	for {
		var request exchange.Request
		var answer exchange.Answer
		err := requests.Decode(&request)
		if err == nil && request.Workload != "" {
			value, answer.Output, err = load(request.Workload, request.Text)
		}
		if err == nil {
			answer.Batch, err = encode(value, request)
		}
		if err == nil {
			err = answers.Encode(answer)
		}
		if err != nil {
			return err
		}
	}
}

// load returns the value of a workload, and what this build of the program writes for it.
func load(workload string, text []byte) (value any, output []byte, err error) {
	value, ok := map[string]any{
		"openai-request":    new(openai.ChatCompletionRequest),
		"slack-messages":    new([]slack.Message),
		"codebuild-event":   new(events.CodeBuildEvent),
		"dynamodb-event":    new(events.DynamoDBEvent),
		"terraform-plan":    new(tfjson.Plan),
		"terraform-schemas": new(tfjson.ProviderSchemas),
		"openapi-document":  new(openapi3.T),
		"openai-schemas":    new([]jsonschema.Definition),
	}[workload]
	if !ok {
		return nil, nil, fmt.Errorf("no type for the workload %s", workload)
	}
	err = json.Unmarshal(text, value)
	if err == nil {
		output, err = json.Marshal(value)
	}
	return value, output, err
}

func encode(value any, request exchange.Request) (_ measure.Batch, err error) {
	if request.ProfilePath != "" {
		file, startErr := os.Create(request.ProfilePath)
		if startErr != nil {
			return measure.Batch{}, startErr
		}
		startErr = pprof.StartCPUProfile(file)
		defer func() {
			pprof.StopCPUProfile()
			err = errors.Join(err, startErr, file.Close())
		}()
	}
	return measure.Serial(func() error {
		_, err := json.Marshal(value)
		return err
	})(request.Calls)
}
