//go:build !purego

#include "textflag.h"

// These follow the kernels for amd64, 16 bytes at a time.

// Instructions that the assembler lacks, by register number, in Go's operand order.
#define UADDLP(n, d) WORD $(0x6e202800 | n<<5 | d) // pairs of bytes to 8H
#define UADALP(n, d) WORD $(0x6e606800 | n<<5 | d) // pairs of 8H, added to 4S
#define UMULL(m, n, d) WORD $(0x2e20c000 | m<<16 | n<<5 | d) // the low bytes' products
#define UMLAL2(m, n, d) WORD $(0x6e208000 | m<<16 | n<<5 | d) // the high ones', added

// func sumsSIMD(data *byte, size int) (plain, weighted uint32)
TEXT ·sumsSIMD(SB), NOSPLIT, $0-24
	MOVD  data+0(FP), R1
	MOVD  size+8(FP), R2
	VMOVI $0, V0.B16 // plain sum
	VMOVI $0, V1.B16 // weighted sums within vectors
	VMOVI $0, V2.B16 // sum of the plain sums before each vector
	VMOVQ $0x090a0b0c0d0e0f10, $0x0102030405060708, V4

loop:
	VLD1.P 16(R1), [V6.B16]
	VADD   V0.S4, V2.S4, V2.S4
	UADDLP(6, 7)
	UADALP(7, 0)
	UMULL(4, 6, 7)
	UMLAL2(4, 6, 7)
	UADALP(7, 1)
	SUBS   $16, R2
	BGT    loop

	VSHL  $4, V2.S4, V2.S4
	VADD  V2.S4, V1.S4, V1.S4
	VADDV V0.S4, V0
	VADDV V1.S4, V1
	FMOVS F0, plain+16(FP)
	FMOVS F1, weighted+20(FP)
	RET

// REPEATS keeps the bit in V16 of each byte of v that equals the one in next.
#define REPEATS(next, v) \
	VCMEQ next.B16, v.B16, v.B16 \
	VAND  V16.B16, v.B16, v.B16

// func markRepeatsSIMD(marks *uint64, src *byte, words int)
TEXT ·markRepeatsSIMD(SB), NOSPLIT, $0-24
	MOVD marks+0(FP), R0
	MOVD src+8(FP), R1
	MOVD words+16(FP), R2
	ADD  $1, R1, R3
	MOVD $0x8040201008040201, R4
	VDUP R4, V16.D2

loop:
	VLD1.P 64(R1), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(R3), [V4.B16, V5.B16, V6.B16, V7.B16]
	REPEATS(V4, V0)
	REPEATS(V5, V1)
	REPEATS(V6, V2)
	REPEATS(V7, V3)

	// Adding neighbours three times gathers eight bits in each byte.
	VADDP  V1.B16, V0.B16, V0.B16
	VADDP  V3.B16, V2.B16, V2.B16
	VADDP  V2.B16, V0.B16, V0.B16
	VADDP  V0.B16, V0.B16, V0.B16
	VST1.P [V0.B8], 8(R0)
	SUBS   $1, R2
	BGT    loop
	RET

// func widenSIMD(tokens *token, src *byte, n int)
TEXT ·widenSIMD(SB), NOSPLIT, $0-24
	MOVD tokens+0(FP), R0
	MOVD src+8(FP), R1
	MOVD n+16(FP), R2

loop:
	VLD1.P 16(R1), [V4.B16]
	VUXTL  V4.B8, V5.H8
	VUXTL2 V4.B16, V6.H8
	VUXTL  V5.H4, V0.S4
	VUXTL2 V5.H8, V1.S4
	VUXTL  V6.H4, V2.S4
	VUXTL2 V6.H8, V3.S4
	VST1.P [V0.S4, V1.S4, V2.S4, V3.S4], 64(R0)
	SUBS   $16, R2
	BGT    loop
	RET

// Narrowing each pair of bytes to its middle leaves four bits for each byte.
#define SHRN4(n, d) WORD $(0x0f0c8400 | n<<5 | d)

// func commonLengthSIMD(a, b *byte, limit int) int
TEXT ·commonLengthSIMD(SB), NOSPLIT, $0-32
	MOVD a+0(FP), R0
	MOVD b+8(FP), R1
	MOVD limit+16(FP), R2
	MOVD ZR, R3

loop:
	VLD1.P 16(R0), [V0.B16]
	VLD1.P 16(R1), [V1.B16]
	VCMEQ  V1.B16, V0.B16, V0.B16
	SHRN4(0, 0)
	VMOV   V0.D[0], R4
	MVN    R4, R4
	CBNZ   R4, found
	ADD    $16, R3
	CMP    R2, R3
	BLT    loop
	B      done

found:
	RBIT R4, R4
	CLZ  R4, R4
	ADD  R4>>2, R3

done:
	MOVD R3, ret+24(FP)
	RET
