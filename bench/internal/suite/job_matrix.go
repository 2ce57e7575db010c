package suite

import (
	"regexp"

	"github.com/ecmajson/ecmajson"
	"github.com/ecmajson/ecmajson/bench/internal/measure"
	"github.com/ecmajson/ecmajson/bench/internal/node"
	"github.com/ecmajson/ecmajson/bench/internal/workload"
)

const withJSONv2Rules = "ecmajson-v2" // package jsonv2

// ShortSampleDivisor is how many times shorter than the schedule says a sample of
// the matrix is. It has hundreds of cells, and each call takes microseconds.
const ShortSampleDivisor = 16

func matrixSuite() Suite {
	return Suite{
		Name: "matrix", Title: "Marshal",
		Workloads: workload.Matrix(), prepare: prepareMatrix,
		Subject: Ecmajson, Comparisons: []Comparison{againstRival},
	}
}

func matrixRulesSuite() Suite {
	return Suite{
		Name: "matrixrules", Title: "Other rules beside Marshal",
		Workloads: workload.Matrix(), prepare: prepareMatrixRules,
		Subject: Ecmajson, Comparisons: []Comparison{
			{Label: "JS() ÷ Marshal", Against: []string{EcmajsonJS}, Overhead: true},
			{Label: "jsonv2 ÷ Marshal", Against: []string{withJSONv2Rules}, Overhead: true},
			{Label: "**.token ÷ Marshal", Against: []string{withDeepMask}, Overhead: true},
		},
	}
}

func prepareMatrix(w workload.Workload, _ *node.Process) (Trial, error) {
	trial, err := marshalTrial(w, measure.Serial, nil)
	trial.keepOnly(Ecmajson, Goccy, Sonic)
	return trial, err
}

var maskedMember = regexp.MustCompile(`("` + workload.MaskedKey + `":)"\w+"`)

func prepareMatrixRules(w workload.Workload, js *node.Process) (Trial, error) {
	value, goText, err := valueAndJSON(w)
	if err != nil {
		return Trial{}, err
	}
	jsText, err := expected(js, node.Stringify, value)
	if err != nil {
		return Trial{}, err
	}
	maskedText := maskedMember.ReplaceAll(goText, []byte(`$1"***"`))
	jsRules := ecmajson.JS()
	masking := ecmajson.Std(ecmajson.Mask("**." + workload.MaskedKey))

	trial := Trial{Size: len(goText)}
	trial.addEncoder(Ecmajson, measure.Serial, func() ([]byte, error) { return ecmajson.Marshal(value) }, goText)
	trial.addEncoder(EcmajsonJS, measure.Serial, func() ([]byte, error) { return jsRules.Marshal(value) }, jsText)
	trial.addEncoder(withDeepMask, measure.Serial, func() ([]byte, error) { return masking.Marshal(value) }, maskedText)
	trial.addJSONv2Rules(value)
	return trial, nil
}
