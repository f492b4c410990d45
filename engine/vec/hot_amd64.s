//go:build !purego

#include "textflag.h"

// FOUR defines a constant with the same 32 bits in each lane.
#define FOUR(name, bits) \
	DATA name<>+0(SB)/4, $bits  \
	DATA name<>+4(SB)/4, $bits  \
	DATA name<>+8(SB)/4, $bits  \
	DATA name<>+12(SB)/4, $bits \
	GLOBL name<>(SB), RODATA|NOPTR, $16

FOUR(half, 0.5)
FOUR(one, 1.0)
FOUR(thirtyOne, 31.0)
FOUR(ln2, 0.693147180559945309)
FOUR(rootHalf, 0x3f3504f3)
FOUR(signBit, 0x80000000)
FOUR(twoToMinus31, 0x30000000)
FOUR(rounder, 12582912.0)

// The polynomials' coefficients, from the highest power down.
FOUR(log0, 0.412950196)
FOUR(log1, 0.666522643)
FOUR(log2, 2.00000024)
FOUR(sin0, -3.59542907e-05)
FOUR(sin1, 0.0024900068)
FOUR(sin2, -0.0807454347)
FOUR(sin3, 0.785398161)
FOUR(exp0, 0.00133813025)
FOUR(exp1, 0.00966636852)
FOUR(exp2, 0.0555038101)
FOUR(exp3, 0.24022349)

// HORNER sets sum to sum·x + c.
#define HORNER(x, c, sum) \
	MULPS x, sum \
	ADDPS c<>(SB), sum

// XOSHIRO sets bits to one output, and advances the state in X0 to X3. It overwrites X6.
#define XOSHIRO(bits) \
	MOVO  X0, bits \
	PADDL X3, bits \
	PXOR  X0, X2   \
	PXOR  X1, X3   \
	MOVO  X1, X6   \
	PSLLL $9, X6   \
	PXOR  X3, X0   \
	PXOR  X2, X1   \
	PXOR  X6, X2   \
	MOVO  X3, X6   \
	PSLLL $11, X3  \
	PSRLL $21, X6  \
	POR   X6, X3

// func boxMullerSSE(state *[4][4]uint32, dst []float32)
TEXT ·boxMullerSSE(SB), NOSPLIT, $0-32
	MOVQ  state+0(FP), AX
	MOVQ  dst_base+8(FP), DI
	MOVQ  dst_len+16(FP), CX
	SHRQ  $3, CX
	JZ    done
	MOVOU 0(AX), X0
	MOVOU 16(AX), X1
	MOVOU 32(AX), X2
	MOVOU 48(AX), X3

loop:
	XOSHIRO(X4)
	XOSHIRO(X5)

	// Split k + ½ into m in X4 and e in X7.
	PSRLL    $1, X4
	CVTPL2PS X4, X4
	ADDPS    half<>(SB), X4
	MOVO     X4, X6
	PSUBL    rootHalf<>(SB), X6
	PSRAL    $23, X6
	CVTPL2PS X6, X7
	PSLLL    $23, X6
	PSUBL    X6, X4

	// log m, in X8.
	MOVAPS X4, X6
	SUBPS  one<>(SB), X4
	ADDPS  one<>(SB), X6
	DIVPS  X6, X4
	MOVAPS X4, X6
	MULPS  X6, X6
	MOVAPS log0<>(SB), X8
	HORNER(X6, log1, X8)
	HORNER(X6, log2, X8)
	MULPS  X4, X8

	// The radius with its sign, in X4.
	MOVAPS thirtyOne<>(SB), X4
	SUBPS  X7, X4
	MULPS  ln2<>(SB), X4
	SUBPS  X8, X4
	ADDPS  X4, X4
	SQRTPS X4, X4
	MOVO   X5, X6
	PAND   signBit<>(SB), X6
	PXOR   X6, X4

	// sin φ, in X8.
	PADDL    X5, X5
	CVTPL2PS X5, X5
	MULPS    twoToMinus31<>(SB), X5
	MOVAPS   X5, X6
	MULPS    X6, X6
	MOVAPS   sin0<>(SB), X8
	HORNER(X6, sin1, X8)
	HORNER(X6, sin2, X8)
	HORNER(X6, sin3, X8)
	MULPS    X5, X8

	// r cos 2φ and r sin 2φ, from sin² φ in X6 and cos² φ in X7.
	MOVAPS X8, X6
	MULPS  X6, X6
	MOVAPS one<>(SB), X7
	SUBPS  X6, X7
	SQRTPS X7, X9
	SUBPS  X6, X7
	MULPS  X4, X7
	MOVUPS X7, 0(DI)
	ADDPS  X8, X8
	MULPS  X4, X8
	MULPS  X9, X8
	MOVUPS X8, 16(DI)

	ADDQ $32, DI
	DECQ CX
	JNZ  loop

	MOVOU X0, 0(AX)
	MOVOU X1, 16(AX)
	MOVOU X2, 32(AX)
	MOVOU X3, 48(AX)

done:
	RET

// func exp2(x []float32)
TEXT ·exp2(SB), NOSPLIT, $0-24
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	SHRQ $2, CX
	JZ   done

loop:
	// The nearest whole number is in the low bits of X1, and the rest in X0.
	MOVUPS (DI), X0
	MOVAPS X0, X1
	ADDPS  rounder<>(SB), X1
	MOVAPS X1, X2
	SUBPS  rounder<>(SB), X2
	SUBPS  X2, X0

	MOVAPS exp0<>(SB), X2
	HORNER(X0, exp1, X2)
	HORNER(X0, exp2, X2)
	HORNER(X0, exp3, X2)
	HORNER(X0, ln2, X2)
	HORNER(X0, one, X2)
	PSLLL  $23, X1
	PADDL  X1, X2
	MOVUPS X2, (DI)

	ADDQ $16, DI
	DECQ CX
	JNZ  loop

done:
	RET
