//go:build go1.28 || (go1.27 && goexperiment.jsonv2)

package suite

import (
	"encoding/json"
	"encoding/json/jsontext"
	jsonv2 "encoding/json/v2"
	"slices"

	"github.com/google/go-github/v93/github"
	"github.com/moby/moby/api/types/container"
	"github.com/stripe/stripe-go/v85"
	corev1 "k8s.io/api/core/v1"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

// A typeFormat is one way to write a type, as each library is told it.
type typeFormat struct {
	ours   ecmajson.Option
	theirs *jsonv2.Marshalers
}

// typeFormats has, for some real workloads, a type that each row holds once.
var typeFormats = map[string]typeFormat{
	"k8s-pods":          asString(func(phase corev1.PodPhase) string { return "phase:" + string(phase) }),
	"github-issues":     asString((*github.Reactions).GetURL),
	"docker-containers": asString(func(state container.ContainerState) string { return "state:" + string(state) }),
	"stripe-charges":    asString(func(intent *stripe.PaymentIntent) string { return intent.ID }),
}

// asString gives encoding/json/v2 the faster of its two kinds of function.
func asString[T any](format func(T) string) typeFormat {
	return typeFormat{
		ours: ecmajson.ToJSONFor(func(value T, _ string) (any, error) { return format(value), nil }),
		theirs: jsonv2.MarshalToFunc(func(tokens *jsontext.Encoder, value T) error {
			return tokens.WriteToken(jsontext.String(format(value)))
		}),
	}
}

func workloadsWithTypeFormats() []workload.Workload {
	return slices.DeleteFunc(workload.Real(), func(w workload.Workload) bool { return typeFormats[w.Name].ours == nil })
}

func prepareToJSONFor(w workload.Workload, _ *node.Process) (Trial, error) {
	value, err := w.Value()
	if err != nil {
		return Trial{}, err
	}
	format := typeFormats[w.Name]
	want, err := jsonv2.Marshal(value, json.DefaultOptionsV1(), jsonv2.WithMarshalers(format.theirs))
	if err != nil {
		return Trial{}, err
	}
	config := ecmajson.Std(format.ours)
	options := jsonv2.JoinOptions(sameValueAsV1, jsonv2.WithMarshalers(format.theirs))
	trial := Trial{Size: len(want)}
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return config.Marshal(value) }, want)
	trial.addSameValue(JSONv2, func() ([]byte, error) { return jsonv2.Marshal(value, options) }, want)
	return trial, nil
}
