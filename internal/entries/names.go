package entries

import (
	"reflect"

	"github.com/ecmajson/ecmajson/internal/dialect"
	"github.com/ecmajson/ecmajson/internal/failure"
	"github.com/ecmajson/ecmajson/internal/layout"
	"github.com/ecmajson/ecmajson/internal/plan"
	"github.com/ecmajson/ecmajson/internal/rules"
	"github.com/ecmajson/ecmajson/internal/wire"
)

// This file names the keys that are not strings.

func (l *Lister) nameOfInteger(key plan.Value) string {
	start := len(l.names)
	if key.Plan.Kind == plan.Int {
		l.names = wire.AppendInt(l.names, layout.IntAt(key.Ptr, key.Plan.Size))
	} else {
		l.names = wire.AppendUint(l.names, layout.UintAt(key.Ptr, key.Plan.Size))
	}
	return wire.View(l.names[start:])
}

// nameKeys fills in the names of a list that has its keys.
func (l *Lister) nameKeys(list *List) (f *failure.Failure) {
	p := list.plan
	for i := 0; i < len(list.Names) && f == nil; i++ {
		if p.Naming == plan.ByText {
			list.Names[i], f = l.nameByText(list, i)
		} else {
			list.Names[i], f = l.keyName(p.Type, list.Original(i))
		}
	}
	return f
}

// keyName names a key as the toolchain's encoding/json does.
func (l *Lister) keyName(mapType reflect.Type, key reflect.Value) (string, *failure.Failure) {
	name, err := dialect.KeyName(mapType, key)
	switch {
	case err == dialect.ErrLongPointerChain:
		return "", failure.LongPointerChain()
	case err != nil:
		return "", failure.New(err)
	}
	return l.repaired(key.Type(), name), nil
}

// nameByText equals keyName for a key whose method the plan has found.
func (l *Lister) nameByText(list *List, i int) (string, *failure.Failure) {
	p := list.plan
	text, err := l.writer.CallText(plan.Value{Plan: p.Key, Ptr: list.keys.item(list.firstKey, i)})
	if err != nil {
		return "", failure.New(dialect.KeyError(p.Type, p.Key.Method.Name, list.Original(i), err))
	}
	start := len(l.names)
	l.names = wire.AppendText(l.names, text)
	return l.repaired(p.Key.Type, wire.View(l.names[start:])), nil
}

func (l *Lister) repaired(key reflect.Type, name string) string {
	if !wire.IsASCII(name) && dialect.RepairsBeforeSorting(key) && !l.writer.Rules.Has(rules.StrictText) {
		return l.writer.Quoter.Repair(name)
	}
	return name
}
