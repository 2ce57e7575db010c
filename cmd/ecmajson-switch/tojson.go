package main

import (
	"go/token"
	"go/types"
	"slices"
	"strings"
)

var (
	errorType = types.Universe.Lookup("error").Type()
	bytesType = types.NewSlice(types.Typ[types.Byte])

	toJSON      = newMethod("ToJSON", types.Universe.Lookup("any").Type(), types.Typ[types.String])
	marshalJSON = newMethod("MarshalJSON", bytesType)
	marshalText = newMethod("MarshalText", bytesType)
)

// typesWithToJSON returns the names of the types that ecmajson encodes by their
// ToJSON, which encoding/json ignores. The programs must have been checked.
func typesWithToJSON(programs []*program) []string {
	var names []string
	for _, p := range programs {
		for id, checked := range p.checked {
			if !p.isFixed(id) && !strings.HasPrefix(id, libraryPath+"/") {
				names = appendTypesWithToJSON(names, checked.Scope())
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func appendTypesWithToJSON(names []string, scope *types.Scope) []string {
	for _, name := range scope.Names() {
		declared, ok := scope.Lookup(name).(*types.TypeName)
		if ok && !declared.IsAlias() && usesToJSON(declared.Type()) {
			names = append(names, declared.Pkg().Path()+"."+name)
		}
	}
	for inner := range scope.Children() {
		names = appendTypesWithToJSON(names, inner)
	}
	return names
}

// usesToJSON knows that a marshal method wins over ToJSON, but that one with a
// pointer receiver is skipped on a value that has no address.
func usesToJSON(t types.Type) bool {
	return has(types.NewPointer(t), toJSON) && !has(t, marshalJSON) && !has(t, marshalText)
}

// has differs from types.Implements, for which a type with errors implements everything.
func has(t types.Type, method *types.Func) bool {
	found, _, _ := types.LookupFieldOrMethod(t, false, nil, method.Name())
	_, isMethod := found.(*types.Func)
	return isMethod && types.Identical(found.Type(), method.Type())
}

// newMethod describes a method that returns result and an error.
func newMethod(name string, result types.Type, parameters ...types.Type) *types.Func {
	tuple := func(list ...types.Type) *types.Tuple {
		var variables []*types.Var
		for _, t := range list {
			variables = append(variables, types.NewParam(token.NoPos, nil, "", t))
		}
		return types.NewTuple(variables...)
	}
	return types.NewFunc(token.NoPos, nil, name, types.NewSignatureType(nil, nil, nil, tuple(parameters...), tuple(result, errorType), false))
}
