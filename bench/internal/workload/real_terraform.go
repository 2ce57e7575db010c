package workload

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"

	tfjson "github.com/hashicorp/terraform-json"

	"github.com/ecmajson/ecmajson/bench/internal/gotool"
)

// readTerraformPlan decodes a plan that Terraform itself wrote.
func readTerraformPlan() (any, error) {
	folder, err := gotool.ModuleFolder("github.com/hashicorp/terraform-json")
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(filepath.Join(folder, "testdata", "has_changes", "plan.json"))
	if err != nil {
		return nil, err
	}
	plan := new(tfjson.Plan)
	if err := json.Unmarshal(text, plan); err != nil {
		return nil, fmt.Errorf("decoding the plan: %w", err)
	}
	return plan, nil
}
