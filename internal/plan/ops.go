package plan

import (
	"math"
	"reflect"

	"github.com/ecmajson/ecmajson/internal/rules"
)

// An Op is what a step does after it has written its text. No code depends on the order of the ops.
type Op uint8

// The ops. Each needs a row in opTable.
const (
	OpText Op = iota // nothing more
	OpEnd            // return, or repeat for the next element

	OpLine      // start an indented line
	OpCloseLine // likewise, unless the object has no member
	OpEmbed     // make an embedded pointer the base of the next steps, or skip them if it is nil
	OpUnembed   // restore the base
	OpOmitIf    // skip a member if its tags omit it
	OpNextEntry // make a map's next value the base, or end the map
	OpName      // write the name of that entry

	OpDeref       // write null for a nil pointer, and otherwise do Then on what it points to
	OpQuoted      // do Then between quotes, for the tag option string
	OpQuotedDeref // OpDeref, but do Then between quotes
	OpStruct      // enter the program of a struct or of a short array
	OpSlice       // enter the program of a slice's elements
	OpMap         // enter the EntryLoop of a map
	OpAny         // do the step for the type that an empty interface holds
	OpInterface   // likewise, for an interface with methods

	OpBool
	OpInt8
	OpInt16
	OpInt32
	OpInt64
	OpSafeInt // OpInt64, unless the value is a big integer
	OpUint8
	OpUint16
	OpUint32
	OpUint64
	OpFloat32
	OpFloat64
	OpNumber // a json.Number
	OpString
	OpInnerString // the Then of a string with the tag option string, which is escaped twice
	OpBytes
	OpTime

	OpRawMessage
	OpMarshaler
	OpMarshalerTo
	OpTextMarshaler
	OpLeaf   // write a leaf by the general rule, which runs none of the user's code for it
	OpValue  // write any value by the general rule
	OpMember // likewise, with its comma, its name and the test of its tags

	OpCount // is no op, but the number of them
)

// A runner says where an op is done.
type runner uint8

const (
	// inAssembly is for an op that the assembly loop does for most values. Go does the others.
	inAssembly runner = iota + 1
	// inPassing is for an op that the assembly does, but for which it does not pay to start it.
	inPassing
	inGo
	// withUsersCode is for an op in Go that may call a method or a hook.
	withUsersCode
)

// never is a length that no array has.
const never = math.MaxInt

// opTable has the properties of each op.
var opTable = [OpCount]struct {
	runner runner
	// An array of more values than this is written in batches, by a loop made for its type. The
	// first length is for builds without the assembly loop, and the second for those with it.
	maxUnbatched [2]int
}{
	OpText:      {inAssembly, unbatched},
	OpEnd:       {inPassing, unbatched},
	OpLine:      {inAssembly, unbatched},
	OpCloseLine: {inAssembly, unbatched},
	OpEmbed:     {inAssembly, unbatched},
	OpUnembed:   {inAssembly, unbatched},
	OpOmitIf:    {withUsersCode, unbatched},
	OpNextEntry: {inAssembly, unbatched},
	OpName:      {inGo, unbatched}, // the assembly does it as a part of OpNextEntry

	OpDeref:       {inAssembly, unbatched},
	OpQuoted:      {inAssembly, unbatched},
	OpQuotedDeref: {inAssembly, unbatched},
	OpStruct:      {inAssembly, unbatched},
	OpSlice:       {inAssembly, unbatched},
	OpMap:         {inAssembly, unbatched},
	OpAny:         {inAssembly, unbatched},
	OpInterface:   {inAssembly, unbatched},

	OpBool:        {inAssembly, [2]int{0, 15}},
	OpInt8:        {inAssembly, [2]int{0, 15}},
	OpInt16:       {inAssembly, [2]int{0, 15}},
	OpInt32:       {inAssembly, [2]int{0, 15}},
	OpInt64:       {inAssembly, [2]int{0, 15}},
	OpSafeInt:     {inAssembly, unbatched},
	OpUint8:       {inAssembly, [2]int{0, 15}},
	OpUint16:      {inAssembly, [2]int{0, 15}},
	OpUint32:      {inAssembly, [2]int{0, 15}},
	OpUint64:      {inAssembly, [2]int{0, 15}},
	OpFloat32:     {inAssembly, [2]int{7, never}},
	OpFloat64:     {inAssembly, [2]int{7, never}},
	OpNumber:      {inAssembly, unbatched},
	OpString:      {inAssembly, [2]int{0, never}},
	OpInnerString: {inAssembly, unbatched},
	OpBytes:       {inAssembly, unbatched},
	OpTime:        {inGo, unbatched},

	OpRawMessage:    {inGo, unbatched},
	OpMarshaler:     {withUsersCode, unbatched},
	OpMarshalerTo:   {withUsersCode, unbatched},
	OpTextMarshaler: {withUsersCode, unbatched},
	OpLeaf:          {inGo, unbatched},
	OpValue:         {withUsersCode, unbatched},
	OpMember:        {withUsersCode, unbatched},
}

var unbatched = [2]int{never, never}

// knownToOps lists the behaviours under which the ops for single values are known to be right, or
// are avoided by leafOp. Under any other, all leaves are left to the general rule. So a new behaviour
// costs speed until it is added here, and cannot cost a wrong byte.
const knownToOps = rules.NullForNonFinite | rules.UnsignedZero | rules.FuncsUndefined | rules.ToJSONFirst |
	rules.Dates | rules.Durations | rules.BigInts | rules.StrictNumbers | rules.EmptyNilSlices | rules.EmptyNilMaps |
	rules.RefuseDurations | rules.ByteArrays | rules.OwnMethods | rules.NoToJSON |
	rules.OmitEmptyJSON | rules.QuoteOnlyNumbers |
	rules.EscapeHTML | rules.EscapeSeparators | rules.EscapeMarshaledSeparators | rules.EscapeReplacement |
	rules.EscapeNonASCII | rules.WTF8 | rules.StrictText |
	rules.IndicesFirst | rules.SortKeys | rules.DistinctNames | rules.MergeRepeats | rules.RefuseRepeats |
	rules.UnsortedMaps | rules.CheckNames |
	rules.Reencode | rules.ReencodeRaw | rules.ParseFloats | rules.Respell |
	rules.Indent | rules.WatchEarly | rules.Recover | rules.Abridge

// stepFor returns a step without text for the value of s. If that step follows a pointer, s
// becomes the subject of what lies behind it.
func stepFor(s *Subject, offset uintptr) Step {
	step := Step{Offset: uint32(offset), Subject: s, Depth: s.depth}
	p := s.Plan
	if p.Kind != Pointer || p.Otherwise.Kind != Null || s.State.OnTheWay() || p.Elem.Kind.IsIndirect() && p.Elem.Kind != MarshalerTo {
		step.Op, step.Then = OpQuoted, quotedOp(s)
		if step.Then == OpText {
			step.Op = opFor(s)
		}
		return step
	}
	s.Plan = p.Elem
	step.Op, step.Then = OpDeref, opFor(s)
	switch quoted := quotedOp(s); {
	case quoted != OpText:
		step.Op, step.Then = OpQuotedDeref, quoted
	case step.Then == OpValue && !p.Elem.Kind.IsLeaf(): // the general rule needs the pointer's identity
		s.Plan, step.Op, step.Then = p, OpValue, OpText
	}
	return step
}

func opFor(s *Subject) Op {
	switch p := s.Plan; {
	case !s.isCompiled():
		return OpValue
	case p.HasProgram():
		return OpStruct
	case s.State.OnTheWay():
		return OpValue
	case p.Kind.IsLeaf():
		return leafOp(p, s.State != nil)
	case p.Kind == Array && s.isFlat() && (s.State == nil || s.State.IsCached()):
		return OpStruct
	case s.State == nil && p.IsDocument:
		return OpValue
	case p.Kind == Slice:
		return OpSlice
	case p.HasEntryLoop():
		return OpMap
	case p.Kind == MarshalerTo && s.State == nil && !p.cache.Rules.Has(rules.ChangesWritten|rules.Recover):
		return OpMarshalerTo
	case p.Table == p.cache.Values && p.HasMethods:
		return OpInterface
	case p.Table == p.cache.Values:
		return OpAny
	}
	return OpValue
}

// leafOp returns the op for the leaf p. isSelected is true if paths or an allowlist may affect it.
func leafOp(p *Plan, isSelected bool) Op {
	switch has := p.cache.Rules.Has; {
	case has(^knownToOps):
		return OpValue
	case p.Kind == Marshaler && isSelected:
		return OpMarshaler
	case isSelected:
		return OpValue
	case p.Kind == Time || p.Method.WrapsTime && p.Kind == Marshaler:
		return OpTime
	case p.Kind == Marshaler && p.Type == rawMessageType && !has(rules.SortKeys|rules.Abridge):
		return OpRawMessage
	case p.Kind == Marshaler:
		return OpMarshaler
	case p.Kind == TextMarshaler:
		return OpTextMarshaler
	case p.Kind == ByteArray, p.Kind == Bytes && has(rules.Abridge): // a long one is sent to a stream in pieces
		return OpValue
	case p.Access.Quoted, p.Size == 8 && p.Kind == Uint && has(rules.BigInts):
		return OpLeaf
	case p.Size == 8 && p.Kind == Int && has(rules.BigInts):
		return OpSafeInt
	case p.Kind == Number && has(rules.Abridge):
		return OpLeaf
	}
	return plainOp(p)
}

// quotedOp returns the op that writes the value of s between quotes, or OpText if it has no such form.
func quotedOp(s *Subject) Op {
	p, has := s.Plan, s.Plan.cache.Rules.Has
	isScalar := p.Kind == Bool || p.Kind == Int || p.Kind == Uint || p.Kind == Float || p.Kind == Number
	switch {
	case !p.Access.Quoted || s.State != nil || has(^knownToOps|rules.Abridge):
	case isScalar:
		return plainOp(p)
	case p.Kind == String && !has(rules.EscapeNonASCII):
		return OpInnerString
	}
	return OpText
}

// plainOp returns the op that writes the leaf p where no option affects it.
func plainOp(p *Plan) Op {
	switch p.Kind {
	case Bool:
		return OpBool
	case Int:
		return [...]Op{1: OpInt8, 2: OpInt16, 4: OpInt32, 8: OpInt64}[p.Size]
	case Uint:
		return [...]Op{1: OpUint8, 2: OpUint16, 4: OpUint32, 8: OpUint64}[p.Size]
	case Float:
		if p.Type.Kind() == reflect.Float32 {
			return OpFloat32
		}
		return OpFloat64
	case Number:
		return OpNumber
	case String:
		return OpString
	case Bytes:
		return OpBytes
	}
	return OpLeaf
}
