package native

import (
	"maps"
	"slices"

	"asm360/machine/internal/core"
	"asm360/machine/internal/op"
	"asm360/machine/internal/x86"
)

const (
	maxRegionInstructions = 1000
	// maxBlockInstructions keeps a block within two key blocks, and small beside the budget.
	maxBlockInstructions = 100
	// maxRegionCode allows for nothing but the longest translation, that of a 256-byte XC.
	maxRegionCode = maxRegionInstructions * 2048
)

// instruction is one instruction to translate. For EX, Fields and form are those of its subject.
type instruction struct {
	core.Fields
	form
	address, size uint32
	// volatile says that the text may change without notice, so the code must check it.
	volatile bool
	// execute is the EX itself, if this is one.
	execute *core.Fields
	// text is what a volatile instruction or a subject is expected to be.
	text core.Text
	// target is where a branch is expected to go.
	target uint32
}

func (in *instruction) next() uint32 { return (in.address + in.size) & core.AddressMask }

func (in *instruction) guarded() bool { return in.volatile || in.execute != nil }

// fallsThrough reports whether the next instruction may follow, at once or on a return.
func (in *instruction) fallsThrough() bool {
	jumps := in.Op == op.BC || in.Op == op.BCR && in.R2 != 0
	return !jumps || in.R1 != 15 || in.volatile
}

func (in *instruction) branches() bool {
	if in.traits&branch == 0 {
		return false
	}
	never := in.Length == 2 && in.R2 == 0 || (in.Op == op.BC || in.Op == op.BCR) && in.R1 == 0
	return !never || in.volatile
}

// block is a run of instructions that is entered only at the top, and branches only at the end.
type block struct {
	instructions []*instruction
	label        x86.Label
	offset       int
}

func (b *block) address() uint32 { return b.instructions[0].address }

// finder follows the paths that a program has taken from a hot instruction.
type finder struct {
	state   *core.State
	rules   Rules
	found   map[uint32]*instruction
	leaders map[uint32]bool
	queue   []uint32
}

// findRegion gives the blocks to translate together, in the order of their addresses.
func findRegion(state *core.State, start uint32, rules Rules) []*block {
	f := finder{state: state, rules: rules}
	if f.translatable(start) == nil {
		return nil
	}
	f.found, f.leaders = map[uint32]*instruction{}, map[uint32]bool{}
	f.lead(start)
	for i := 0; i < len(f.queue); i++ {
		f.follow(f.queue[i])
	}
	var blocks []*block
	for _, address := range slices.Sorted(maps.Keys(f.leaders)) {
		b := new(block)
		for in := f.found[address]; in != nil; in = f.found[in.next()] {
			if b.instructions = append(b.instructions, in); in.branches() || f.leaders[in.next()] {
				break
			}
		}
		if len(b.instructions) > 0 {
			blocks = append(blocks, b)
		}
	}
	return blocks
}

func (f *finder) lead(address uint32) {
	if !f.leaders[address] {
		f.leaders[address] = true
		f.queue = append(f.queue, address)
	}
}

func (f *finder) follow(address uint32) {
	for count := 0; len(f.found) < maxRegionInstructions && f.state.Entries[address] == 0; count++ {
		if f.found[address] != nil || count == maxBlockInstructions {
			f.lead(address)
			return
		}
		in := f.translatable(address)
		if in == nil {
			return
		}
		f.found[address], address = in, in.next()
		if in.branches() {
			f.lead(in.target)
			if in.fallsThrough() {
				f.lead(address)
			}
			return
		}
	}
}

// translatable gives the instruction at an address, or nil if it is the interpreter's or has never run.
func (f *finder) translatable(address uint32) *instruction {
	if address&1 != 0 || address >= f.rules.Limit || address > core.Size-6 || f.rules.Breakpoints[address] {
		return nil
	}
	known := &f.state.Decoded[address/2]
	if !known.Cached && !known.Volatile() && !f.rules.Eager {
		return nil
	}
	in := instruction{address: address, volatile: known.Volatile(), text: f.state.Text(address)}
	in.Decode(in.text, f.rules.Arch)
	in.size = uint32(in.Length)
	own := in.Fields
	if in.traits = forms()[in.Op].traits; in.traits&branch != 0 || in.Op == op.EX {
		in.target = f.state.LikelyTarget(address, &in.Fields)
	}
	if in.Op == op.EX && !in.volatile {
		in.execute, in.text = &own, f.state.Text(in.target)
		in.Decode(in.text, f.rules.Arch)
	}
	if in.form = forms()[in.Op]; !in.supported(f.rules) {
		return nil
	}
	if in.Op == op.BCTR && in.R2 == 0 {
		in.traits = sure
	}
	if !known.Cached && !in.volatile {
		known.Fields = own
		f.state.Cache(address)
	}
	return &in
}

func (in *instruction) supported(rules Rules) bool {
	switch {
	case in.emit == nil, in.traits&decimal != 0 && rules.ASCII:
		return false
	case in.traits&branch != 0 && in.guarded():
		return in.Op == op.BC && in.execute == nil
	case in.execute != nil && in.execute.R1 != 0:
		return in.emitVariable != nil
	}
	return in.accepts == nil || in.accepts(&in.Fields)
}
