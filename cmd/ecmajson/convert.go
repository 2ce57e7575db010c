package main

import (
	"errors"
	"fmt"

	"github.com/ecmajson/ecmajson"
)

// reencode appends to dst the text of doc as JavaScript would write it, indented
// by gap and with no final newline. It tells warnings of the data that is lost
// and of the keys that matched. This is the only place where JSON is converted.
func (c *command) reencode(dst []byte, doc document, gap string, warnings *warner) ([]byte, error) {
	value, err := ecmajson.Parse(doc.text)
	if err != nil {
		return nil, explainParseError(doc, err, c.lines)
	}
	if c.canonical {
		if err := c.checkCanonical(doc); err != nil {
			return nil, err
		}
	}
	encoder := c.encoderFor(gap)
	encoded, err := encoder.Append(dst, value)
	if err != nil {
		return nil, explainEncodeError(doc, err)
	}

	hasNumberToKeep := false
	for s := range sites(doc.text) {
		l, isLoss := repeatedKey(s)
		number, changes := changedNumber(s)
		member, isMember := s.member()
		isNewMatch := isMember && warnings.unmatched[member.key]
		if !isLoss && !changes && !isNewMatch || s.isLeftOut(c.keys) {
			continue
		}
		if isNewMatch {
			warnings.matched(member.key)
		}
		if isLoss {
			warnings.warn(doc, l)
		}
		if changes && c.keepsNumbers() {
			hasNumberToKeep = true
		} else if changes {
			warnings.warn(doc, number)
		}
	}
	if !hasNumberToKeep {
		return encoded, nil
	}
	// A reviver makes parsing several times slower, so only a document that needs one gets one.
	if value, err = ecmajson.Parse(doc.text, ecmajson.Reviver(keepNumberText)); err != nil {
		return nil, err
	}
	return encoder.Append(dst, value)
}

// keepNumberText is a reviver that keeps the text of a number whose value would change.
func keepNumberText(_ any, _ string, value any, source string) (any, error) {
	if _, isNumber := value.(float64); isNumber && changesValue(source) {
		return ecmajson.RawJSON(source)
	}
	return value, nil
}

// checkCanonical finds the faults that parsing hides from the encoder.
func (c *command) checkCanonical(doc document) error {
	for s := range sites(doc.text) {
		// Two texts must not be signed alike, so a repeated key counts even where -keys drops it.
		if member, ok := s.member(); ok && member.repeated {
			return doc.errorAt(member.keyOffset, fmt.Errorf("the key %q is repeated, so the text has no canonical form", shorten(member.key)))
		}
		if !c.keepsNumbers() || !s.isNumber() || !changesValue(s.token) || s.isLeftOut(c.keys) {
			continue
		}
		if written := javaScriptText(s.token); written != "null" {
			return doc.errorAt(s.offset, errors.New("-canonical cannot keep "+shorten(s.token)+", which would become "+written))
		}
	}
	return nil
}

// encoderFor returns the encoder that the flags describe, indenting by gap.
func (c *command) encoderFor(gap string) *ecmajson.Config {
	if c.encoder == nil || c.encoderGap != gap {
		c.encoder, c.encoderGap = c.config(gap), gap
	}
	return c.encoder
}
