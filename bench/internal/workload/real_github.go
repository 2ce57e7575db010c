package workload

import (
	"fmt"
	"strings"
	"time"

	"github.com/google/go-github/v93/github"
)

// newIssue returns an item of a page of a repository's issues.
func newIssue(g *generator) *github.Issue {
	author := g.language()
	number := g.between(1, 9000)
	repository := g.url("api", "repos/acme/storefront")
	url := fmt.Sprint(repository, "/issues/", number)
	page := g.url("www", fmt.Sprint("acme/storefront/issues/", number))
	issue := &github.Issue{
		ID: new(g.Int64N(3_000_000_000)), NodeID: new("I_" + g.token(16)), Number: &number,
		State: new("open"), Locked: new(false), Title: new(author.sentence(g)),
		Body:              sometimes(g, 0.9, new(strings.Join(listOf(g.between(1, 3), author.paragraph)(g), "\r\n\r\n"))),
		AuthorAssociation: new(pick(g, "NONE", "MEMBER", "CONTRIBUTOR")), //nolint:staticcheck // the API still sends it
		User:              newGitHubUser(g),
		Labels:            listOf(g.IntN(4), newIssueLabel)(g),
		Assignees:         sometimes(g, 0.3, []*github.User{newGitHubUser(g)}),
		Comments:          new(g.IntN(12)),
		CreatedAt:         newGitHubTime(g), UpdatedAt: newGitHubTime(g),
		URL: &url, HTMLURL: &page, RepositoryURL: &repository,
		CommentsURL: new(url + "/comments"), EventsURL: new(url + "/events"), LabelsURL: new(url + "/labels{/name}"),
		PullRequestLinks: sometimes(g, 0.4, &github.PullRequestLinks{
			URL: &url, HTMLURL: &page, DiffURL: new(page + ".diff"), PatchURL: new(page + ".patch"),
		}),
		Reactions: newReactions(g, url),
	}
	if g.IntN(3) == 0 {
		issue.State, issue.StateReason = new("closed"), new("completed")
		issue.ClosedAt, issue.ClosedBy = newGitHubTime(g), newGitHubUser(g)
	}
	return issue
}

func newReactions(g *generator, issueURL string) *github.Reactions {
	likes := sometimes(g, 0.3, g.IntN(40))
	return &github.Reactions{
		TotalCount: &likes, PlusOne: &likes, MinusOne: new(0), Laugh: new(0), Confused: new(0),
		Heart: new(0), Hooray: new(0), Rocket: new(0), Eyes: new(0), URL: new(issueURL + "/reactions"),
	}
}

func newIssueLabel(g *generator) *github.Label {
	name := pick(g, nouns...)
	return &github.Label{
		ID: g.Int64N(8_000_000_000), NodeID: "LA_" + g.token(18), Name: name, Color: g.hexID(6),
		URL:         g.url("api", "repos/acme/storefront/labels/"+name),
		Description: sometimes(g, 0.6, new("Concerns the "+name)),
	}
}

func newGitHubTime(g *generator) *github.Timestamp {
	return &github.Timestamp{Time: g.instant(time.Second)}
}

// newGitHubUser returns the short form of a user, which other objects embed.
func newGitHubUser(g *generator) *github.User {
	login := pick(g, nouns...) + g.digits(3)
	url := g.url("api", "users/"+login)
	return &github.User{
		Login: &login, ID: new(g.Int64N(200_000_000)), NodeID: new("U_" + g.token(10)),
		AvatarURL: new(g.url("avatars", "u/"+g.digits(8)+"?v=4")), GravatarID: new(""), HTMLURL: new(g.url("www", login)),
		Type: new("User"), UserViewType: new("public"), SiteAdmin: new(false),
		URL: &url, EventsURL: new(url + "/events{/privacy}"), ReceivedEventsURL: new(url + "/received_events"),
		FollowersURL: new(url + "/followers"), FollowingURL: new(url + "/following{/other_user}"),
		GistsURL: new(url + "/gists{/gist_id}"), OrganizationsURL: new(url + "/orgs"), ReposURL: new(url + "/repos"),
		StarredURL: new(url + "/starred{/owner}{/repo}"), SubscriptionsURL: new(url + "/subscriptions"),
	}
}
