package native

import (
	"sync"

	"asm360/machine/internal/core"
	"asm360/machine/internal/op"
	"asm360/machine/internal/x86"
)

// form is how an opcode is translated.
type form struct {
	emit   func(*emitter)
	traits traits
	// emitVariable serves when the second byte is known only at run time, and is then in CX.
	emitVariable func(*emitter)
	// accepts, if set, picks out the instructions that emit can translate.
	accepts func(*core.Fields) bool
}

type traits uint8

const (
	// setsCC: it always sets the condition code.
	setsCC traits = 1 << iota
	// sure: it does not read the condition code, and nothing but a check on a
	// fetch, or an overflow, can send it to the interpreter.
	sure
	fetches
	branch
	// decimal: it makes signs or zones.
	decimal
)

const (
	sureCC      = sure | setsCC
	sureFetch   = sure | fetches
	sureFetchCC = sure | fetches | setsCC
)

func with[T x86.Arithmetic | x86.Shift](emit func(*emitter, T), operation T) func(*emitter) {
	return func(e *emitter) { emit(e, operation) }
}

// forms has every opcode that is translated. The RR and RX forms of an operation share an
// emitter, as do short and long floating point: the opcode's bits tell them apart.
var forms = sync.OnceValue(func() *[256]form {
	return &[256]form{
		op.BALR: {emit: branchAndLink, traits: branch},
		op.BAL:  {emit: branchAndLink, traits: branch},
		op.BASR: {emit: branchAndLink, traits: branch},
		op.BAS:  {emit: branchAndLink, traits: branch},
		op.BCTR: {emit: branchOnCount, traits: branch},
		op.BCT:  {emit: branchOnCount, traits: branch},
		op.BCR:  {emit: branchOnCondition, traits: branch},
		op.BC:   {emit: branchOnCondition, traits: branch, emitVariable: branchOnVariableMask},
		op.BXH:  {emit: branchOnIndex, traits: branch},
		op.BXLE: {emit: branchOnIndex, traits: branch},
		op.SPM:  {emit: setProgramMask, traits: sureCC},

		op.LA:   {emit: loadAddress, traits: sure},
		op.LR:   {emit: load, traits: sure},
		op.L:    {emit: load, traits: sureFetch},
		op.LH:   {emit: load, traits: sureFetch},
		op.LTR:  {emit: loadAndTest, traits: sureCC},
		op.LCR:  {emit: loadComplement, traits: sureCC},
		op.LPR:  {emit: loadPositive, traits: sureCC},
		op.LNR:  {emit: loadNegative, traits: sureCC},
		op.AR:   {emit: with(arithmetic, x86.Add), traits: sureCC},
		op.A:    {emit: with(arithmetic, x86.Add), traits: sureFetchCC},
		op.AH:   {emit: with(arithmetic, x86.Add), traits: sureFetchCC},
		op.SR:   {emit: with(arithmetic, x86.Sub), traits: sureCC},
		op.S:    {emit: with(arithmetic, x86.Sub), traits: sureFetchCC},
		op.SH:   {emit: with(arithmetic, x86.Sub), traits: sureFetchCC},
		op.ALR:  {emit: with(logicalArithmetic, x86.Add), traits: sureCC},
		op.AL:   {emit: with(logicalArithmetic, x86.Add), traits: sureFetchCC},
		op.SLR:  {emit: with(logicalArithmetic, x86.Sub), traits: sureCC},
		op.SL:   {emit: with(logicalArithmetic, x86.Sub), traits: sureFetchCC},
		op.NR:   {emit: with(bitwise, x86.And), traits: sureCC},
		op.N:    {emit: with(bitwise, x86.And), traits: sureFetchCC},
		op.OR:   {emit: with(bitwise, x86.Or), traits: sureCC},
		op.O:    {emit: with(bitwise, x86.Or), traits: sureFetchCC},
		op.XR:   {emit: with(bitwise, x86.Xor), traits: sureCC},
		op.X:    {emit: with(bitwise, x86.Xor), traits: sureFetchCC},
		op.CR:   {emit: compare, traits: sureCC},
		op.C:    {emit: compare, traits: sureFetchCC},
		op.CH:   {emit: compare, traits: sureFetchCC},
		op.CLR:  {emit: compareLogical, traits: sureCC},
		op.CL:   {emit: compareLogical, traits: sureFetchCC},
		op.MR:   {emit: multiply, traits: sure},
		op.M:    {emit: multiply, traits: sureFetch},
		op.MH:   {emit: multiplyHalfword, traits: sureFetch},
		op.DR:   {emit: divide},
		op.D:    {emit: divide},
		op.SLL:  {emit: with(shiftLogical, x86.Left), traits: sure},
		op.SRL:  {emit: with(shiftLogical, x86.Right), traits: sure},
		op.SLDL: {emit: with(shiftPair, x86.Left), traits: sure},
		op.SRDL: {emit: with(shiftPair, x86.Right), traits: sure},
		op.SRA:  {emit: shiftRight, traits: sureCC},
		op.SRDA: {emit: shiftPairRight, traits: sureCC},
		op.SLA:  {emit: shiftLeft, traits: sureCC},
		op.SLDA: {emit: shiftLeft, traits: sureCC},

		op.IC:   {emit: insertCharacter, traits: sureFetch},
		op.ST:   {emit: store},
		op.STH:  {emit: store},
		op.STC:  {emit: store},
		op.LM:   {emit: loadMultiple},
		op.STM:  {emit: storeMultiple},
		op.ICM:  {emit: insertCharacters, traits: setsCC, accepts: hasMask},
		op.STCM: {emit: storeCharacters, accepts: hasMask},
		op.CLM:  {emit: compareCharacters, traits: setsCC, accepts: hasMask},
		op.MVI:  {emit: moveImmediate, emitVariable: moveVariableImmediate},
		op.CLI:  {emit: compareImmediate, traits: sureFetchCC, emitVariable: compareVariableImmediate},
		op.TM:   {emit: testUnderMask, traits: sureFetchCC, emitVariable: testUnderVariableMask},
		op.TS:   {emit: testAndSet, traits: setsCC},
		op.CS:   {emit: compareAndSwap, traits: setsCC},
		op.NI:   {emit: with(bitwiseImmediate, x86.And), traits: setsCC, emitVariable: with(bitwiseVariable, x86.And)},
		op.OI:   {emit: with(bitwiseImmediate, x86.Or), traits: setsCC, emitVariable: with(bitwiseVariable, x86.Or)},
		op.XI:   {emit: with(bitwiseImmediate, x86.Xor), traits: setsCC, emitVariable: with(bitwiseVariable, x86.Xor)},

		op.MVC:  {emit: move, emitVariable: moveVariable},
		op.CLC:  {emit: compareStorage, traits: setsCC, emitVariable: compareVariable},
		op.NC:   {emit: with(combine, x86.And), traits: setsCC},
		op.OC:   {emit: with(combine, x86.Or), traits: setsCC},
		op.XC:   {emit: with(combine, x86.Xor), traits: setsCC, emitVariable: clearVariable},
		op.MVN:  {emit: moveHalves},
		op.MVZ:  {emit: moveHalves},
		op.TR:   {emit: withLength(translate), emitVariable: translate},
		op.TRT:  {emit: withLength(translateAndTest), traits: setsCC, emitVariable: translateAndTest},
		op.MVCL: {emit: moveLong, traits: setsCC, accepts: distinctPairs},

		op.PACK: {emit: pack, emitVariable: packVariable, accepts: packFits},
		op.UNPK: {emit: unpack, traits: decimal, accepts: unpackFits},
		op.MVO:  {emit: moveWithOffset, accepts: shortFirst},
		op.ZAP:  {emit: zeroAndAdd, traits: setsCC | decimal},
		op.AP:   {emit: addDecimal, traits: setsCC | decimal},
		op.SP:   {emit: addDecimal, traits: setsCC | decimal},
		op.CP:   {emit: compareDecimal, traits: setsCC},
		op.MP:   {emit: multiplyDecimal, traits: decimal, accepts: validFactors},
		op.DP:   {emit: divideDecimal, traits: decimal, accepts: validFactors},
		op.SRP:  {emit: shiftDecimal, traits: setsCC | decimal, accepts: validRounding},
		op.CVB:  {emit: convertToBinary},
		op.CVD:  {emit: convertToDecimal, traits: decimal},
		op.ED:   {emit: edit, traits: setsCC | decimal},
		op.EDMK: {emit: edit, traits: setsCC | decimal},

		op.LDR:  {emit: loadFloat, traits: sure},
		op.LER:  {emit: loadFloat, traits: sure},
		op.LD:   {emit: loadFloat, traits: sureFetch},
		op.LE:   {emit: loadFloat, traits: sureFetch},
		op.STD:  {emit: storeFloat},
		op.STE:  {emit: storeFloat},
		op.LPDR: {emit: loadSignedFloat, traits: sureCC},
		op.LPER: {emit: loadSignedFloat, traits: sureCC},
		op.LNDR: {emit: loadSignedFloat, traits: sureCC},
		op.LNER: {emit: loadSignedFloat, traits: sureCC},
		op.LTDR: {emit: loadSignedFloat, traits: sureCC},
		op.LTER: {emit: loadSignedFloat, traits: sureCC},
		op.LCDR: {emit: loadSignedFloat, traits: sureCC},
		op.LCER: {emit: loadSignedFloat, traits: sureCC},
		op.ADR:  {emit: addFloat, traits: setsCC},
		op.AER:  {emit: addFloat, traits: setsCC},
		op.AD:   {emit: addFloat, traits: setsCC},
		op.AE:   {emit: addFloat, traits: setsCC},
		op.SDR:  {emit: addFloat, traits: setsCC},
		op.SER:  {emit: addFloat, traits: setsCC},
		op.SD:   {emit: addFloat, traits: setsCC},
		op.SE:   {emit: addFloat, traits: setsCC},
		op.AWR:  {emit: addUnnormalized, traits: setsCC},
		op.AUR:  {emit: addUnnormalized, traits: setsCC},
		op.AW:   {emit: addUnnormalized, traits: setsCC},
		op.AU:   {emit: addUnnormalized, traits: setsCC},
		op.SWR:  {emit: addUnnormalized, traits: setsCC},
		op.SUR:  {emit: addUnnormalized, traits: setsCC},
		op.SW:   {emit: addUnnormalized, traits: setsCC},
		op.SU:   {emit: addUnnormalized, traits: setsCC},
		op.CDR:  {emit: compareFloat, traits: sureCC},
		op.CER:  {emit: compareFloat, traits: sureCC},
		op.CD:   {emit: compareFloat, traits: sureFetchCC},
		op.CE:   {emit: compareFloat, traits: sureFetchCC},
		op.MDR:  {emit: multiplyFloat},
		op.MER:  {emit: multiplyFloat},
		op.MD:   {emit: multiplyFloat},
		op.ME:   {emit: multiplyFloat},
		op.DDR:  {emit: divideFloat},
		op.DER:  {emit: divideFloat},
		op.DD:   {emit: divideFloat},
		op.DE:   {emit: divideFloat},
		op.HDR:  {emit: halveFloat},
		op.HER:  {emit: halveFloat},
	}
})
