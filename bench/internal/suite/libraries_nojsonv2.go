//go:build !(go1.28 || (go1.27 && goexperiment.jsonv2))

package suite

// toolchainLibraries is empty because encoding/json/v2 is an API only from Go 1.27.
var toolchainLibraries []library

// toolchainSuites returns nothing, for the same reason.
func toolchainSuites() []Suite {
	return nil
}

// addJSONv2Rules adds nothing, for the same reason.
func (*Trial) addJSONv2Rules(any) {}
