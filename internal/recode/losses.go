package recode

import "slices"

// noteLoss records the offset of a loss, which is a repeated key or an inexact number. A repeat
// is found only when its object closes, so the offsets do not come in order.
func (e *Encoder) noteLoss(offset int) {
	limit := e.callbacks.MaxLosses
	if e.moreLosses > 0 && offset > e.losses[limit-1] {
		e.moreLosses++
		return
	}
	e.losses = append(e.losses, offset)
	if limit > 0 && len(e.losses) > 4*limit {
		e.keepFirstLosses()
	}
}

func (e *Encoder) keepFirstLosses() {
	slices.Sort(e.losses)
	if limit := e.callbacks.MaxLosses; limit > 0 && len(e.losses) > limit {
		e.moreLosses += len(e.losses) - limit
		e.losses = e.losses[:limit]
	}
}

func (e *Encoder) reportLosses() {
	e.keepFirstLosses()
	for _, offset := range e.losses {
		if e.text[offset] == '"' {
			e.callbacks.RepeatedKey(offset)
		} else {
			e.callbacks.InexactNumber(offset)
		}
	}
	if e.moreLosses > 0 && e.callbacks.MoreLosses != nil {
		e.callbacks.MoreLosses(e.moreLosses)
	}
}
