#include "textflag.h"

#define SYS_MADVISE 28
#define MADV_HUGEPAGE 14

// func adviseHugePages(address, length uintptr)
TEXT ·adviseHugePages(SB), NOSPLIT, $0-16
	MOVQ address+0(FP), DI
	MOVQ length+8(FP), SI
	MOVQ $MADV_HUGEPAGE, DX
	MOVQ $SYS_MADVISE, AX
	SYSCALL
	RET
