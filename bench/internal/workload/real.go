package workload

// Real returns values of types that other projects declare and people send.
//
// Most of those modules ship no samples, or only ones that set every field. So
// their values are generated, with the fields that the real service fills in.
func Real() []Workload {
	return inGroup(GroupReal, []Workload{
		generated("k8s-pods", newPodList),
		generated("k8s-deployment", newDeployment),
		generated("github-issues", listOf(30, newIssue)),
		generated("github-repos", listOf(30, newRepository)),
		generated("docker-containers", listOf(40, newContainerSummary)),
		generated("openai-chunk", newChatChunk),
		generated("stripe-charges", newChargeList),
		generated("slack-messages", listOf(100, newSlackMessage)),
		{Name: "terraform-plan", Value: readTerraformPlan},
	})
}
