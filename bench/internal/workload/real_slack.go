package workload

import (
	"fmt"
	"time"

	"github.com/slack-go/slack"
)

// newSlackMessage returns an item of a channel's history, by a person or a bot.
func newSlackMessage(g *generator) slack.Message {
	message := slack.Msg{Type: "message", Timestamp: newSlackTime(g), Text: g.language().sentence(g), Team: "T024BE7LD"}
	if g.IntN(5) == 0 {
		message.SubType, message.BotID, message.Username = "bot_message", "B"+g.digits(10), pick(g, nouns...)+"-bot"
		message.Attachments = []slack.Attachment{{
			ID: 1, Color: g.hexID(6), Fallback: message.Text, Title: "Build " + g.digits(4), TitleLink: g.url("ci", g.digits(7)),
			Fields: []slack.AttachmentField{{Title: "Region", Value: pick(g, cities...), Short: true}},
		}}
		heading := slack.NewTextBlockObject(slack.MarkdownType, message.Text, false, false)
		message.Blocks.BlockSet = []slack.Block{slack.NewSectionBlock(heading, nil, nil)}
		return slack.Message{Msg: message}
	}
	message.User, message.ClientMsgID = newSlackUser(g), g.uuid()
	message.Text = sometimes(g, 0.2, "<@"+newSlackUser(g)+"> ") + message.Text
	message.Edited = sometimes(g, 0.1, &slack.Edited{User: message.User, Timestamp: newSlackTime(g)})
	message.Reactions = sometimes(g, 0.3, listOf(g.between(1, 3), newSlackReaction)(g))
	if g.IntN(4) == 0 {
		message.ThreadTimestamp, message.LatestReply = message.Timestamp, newSlackTime(g)
		message.ReplyCount, message.ReplyUsers = g.between(3, 20), listOf(g.between(1, 3), newSlackUser)(g)
	}
	return slack.Message{Msg: message}
}

func newSlackReaction(g *generator) slack.ItemReaction {
	users := listOf(g.between(1, 4), newSlackUser)(g)
	return slack.ItemReaction{Name: pick(g, "+1", "eyes", "tada", "white_check_mark"), Count: len(users), Users: users}
}

func newSlackUser(g *generator) string {
	return "U" + g.digits(10)
}

func newSlackTime(g *generator) string {
	return fmt.Sprint(g.instant(time.Second).Unix(), ".", g.digits(6))
}
