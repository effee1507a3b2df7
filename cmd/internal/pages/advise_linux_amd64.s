#include "textflag.h"

#define SYS_MADVISE 28
#define PAGE_SIZE 4096

// func advise(address, length, advice uintptr)
TEXT ·advise(SB), NOSPLIT, $0-24
	MOVQ address+0(FP), DI
	MOVQ length+8(FP), SI
	MOVQ advice+16(FP), DX
	MOVQ $SYS_MADVISE, AX
	SYSCALL
	RET

// func constantPart() (first, last uintptr)
TEXT ·constantPart(SB), NOSPLIT, $0-16
	LEAQ runtime·text(SB), AX
	ANDQ $-PAGE_SIZE, AX
	MOVQ AX, first+0(FP)
	LEAQ runtime·erodata(SB), AX
	MOVQ AX, last+8(FP)
	RET
