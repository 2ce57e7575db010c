package workload

// pathsByName has, for each real workload, three members that it holds.
var pathsByName = map[string][]string{
	"k8s-pods":          {"items.metadata.name", "items.spec.containers.env.value", "items.status.podIP"},
	"k8s-deployment":    {"metadata.name", "spec.template.spec.containers.image", "status.replicas"},
	"github-issues":     {"title", "user.login", "labels.name"},
	"docker-containers": {"Id", "Command", "Mounts.Source"},
	"openai-chunk":      {"id", "system_fingerprint", "choices.delta.content"},
	"stripe-charges":    {"data.receipt_url", "data.billing_details.email", "data.payment_method_details.card.last4"},
	"slack-messages":    {"text", "user", "reactions.users"},
	"terraform-plan":    {"terraform_version", "variables.foo.value", "resource_changes.change.after"},
	"lambda-request":    {"path", "headers.Host", "requestContext.identity.sourceIp"},
	"codebuild-event":   {"account", "detail.build-id", "detail.additional-information.phases.phase-type"},
	"k8s-node":          {"metadata.name", "status.addresses.address", "status.nodeInfo.machineID"},
	"npm-lock":          {"name", "packages.node_modules/d3.version", "packages.node_modules/eslint.integrity"},
	"k8s-pod-any":       {"metadata.name", "spec.containers.image", "status.podIP"},
	"terraform-any":     {"terraform_version", "variables.foo.value", "resource_changes.change.after"},
}

// Paths returns three members of a real workload to pick or to hide. Each is
// JSON keys joined by dots, passing through arrays.
func (w Workload) Paths() []string {
	return pathsByName[w.Name]
}
