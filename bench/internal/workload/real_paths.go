package workload

// pathsByName has, for each real workload, three members that it holds.
var pathsByName = map[string][]string{
	"k8s-pods":          {"items.metadata.name", "items.spec.containers.env.value", "items.status.podIP"},
	"k8s-deployment":    {"metadata.name", "spec.template.spec.containers.image", "status.replicas"},
	"github-issues":     {"title", "user.login", "labels.name"},
	"github-repos":      {"full_name", "owner.login", "ssh_url"},
	"docker-containers": {"Id", "Command", "Mounts.Source"},
	"openai-chunk":      {"id", "system_fingerprint", "choices.delta.content"},
	"stripe-charges":    {"data.receipt_url", "data.billing_details.email", "data.payment_method_details.card.last4"},
	"slack-messages":    {"text", "user", "reactions.users"},
	"terraform-plan":    {"terraform_version", "variables.foo.value", "resource_changes.change.after"},
}

// Paths returns three members of a real workload to pick or to hide. Each is
// JSON keys joined by dots, passing through arrays.
func (w Workload) Paths() []string {
	return pathsByName[w.Name]
}
