package workload

import (
	"slices"

	"github.com/aws/aws-lambda-go/events"
	tfjson "github.com/hashicorp/terraform-json"
	corev1 "k8s.io/api/core/v1"
)

// Real returns values that other projects declare or publish, and people send.
func Real() []Workload {
	return inGroup(GroupReal, slices.Concat(realGenerated(), realPublished()))
}

// realGenerated has types whose modules ship no samples, or only ones that set
// every field. Their values have the fields that the real service fills in.
func realGenerated() []Workload {
	return []Workload{
		generated("k8s-pods", newPodList),
		generated("k8s-deployment", newDeployment),
		generated("github-issues", listOf(30, newIssue)),
		generated("docker-containers", listOf(40, newContainerSummary)),
		generated("openai-chunk", newChatChunk),
		generated("stripe-charges", newChargeList),
		generated("slack-messages", listOf(100, newSlackMessage)),
	}
}

// realPublished has values that are read from other projects' own files.
func realPublished() []Workload {
	const (
		kubernetes = "k8s.io/apimachinery"
		lambda     = "github.com/aws/aws-lambda-go"
		terraform  = "github.com/hashicorp/terraform-json"
	)
	return []Workload{
		// Methods that call encoding/json on whole subtrees.
		typed[tfjson.Plan]("terraform-plan", moduleFile(terraform, "testdata/has_changes/plan.json")),
		// An HTTP request, with its headers in a map[string]string and a map[string][]string.
		typed[events.APIGatewayProxyRequest]("lambda-request", moduleFile(lambda, "events/testdata/apigw-request.json")),
		// Dozens of times and durations, each with a short method.
		typed[events.CodeBuildEvent]("codebuild-event", moduleFile(lambda, "events/testdata/codebuild-state-change.json")),
		// Maps of labels, and maps of quantities that encode themselves.
		typed[corev1.Node]("k8s-node", fromYAML(moduleFile(kubernetes, "pkg/util/managedfields/node.yaml"))),
		// A large map of structs, most of which hold small maps.
		typed[packageLock]("npm-lock", packageLockFile),
		// Single documents, as a controller or a policy engine holds them.
		untyped("k8s-pod-any", fromYAML(moduleFile(kubernetes, "pkg/util/managedfields/pod.yaml"))),
		untyped("terraform-any", moduleFile(terraform, "testdata/basic/plan.json")),
	}
}
