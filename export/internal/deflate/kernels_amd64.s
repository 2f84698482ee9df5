//go:build !purego

#include "textflag.h"

// The bytes 32, 31, ..., 1.
DATA weights<>+0(SB)/8, $0x191a1b1c1d1e1f20
DATA weights<>+8(SB)/8, $0x1112131415161718
DATA weights<>+16(SB)/8, $0x090a0b0c0d0e0f10
DATA weights<>+24(SB)/8, $0x0102030405060708
GLOBL weights<>(SB), RODATA|NOPTR, $32

// TOTAL adds up the eight lanes of y, whose low half is x.
#define TOTAL(y, x, result) \
	VEXTRACTI128 $1, y, X7; \
	VPADDD       X7, x, x; \
	VPSHUFD      $0x4e, x, X7; \
	VPADDD       X7, x, x; \
	VPSHUFD      $0xb1, x, X7; \
	VPADDD       X7, x, x; \
	VMOVD        x, result

// func sumsSIMD(data *byte, size int) (plain, weighted uint32)
TEXT ·sumsSIMD(SB), NOSPLIT, $0-24
	MOVQ     data+0(FP), SI
	MOVQ     size+8(FP), CX
	VPXOR    Y0, Y0, Y0        // plain sum
	VPXOR    Y1, Y1, Y1        // weighted sums within vectors
	VPXOR    Y2, Y2, Y2        // sum of the plain sums before each vector
	VPXOR    Y3, Y3, Y3
	VMOVDQU  weights<>(SB), Y4
	VPCMPEQW Y5, Y5, Y5
	VPSRLW   $15, Y5, Y5       // ones

loop:
	VMOVDQU    (SI), Y6
	VPADDD     Y0, Y2, Y2
	VPSADBW    Y3, Y6, Y7
	VPADDD     Y7, Y0, Y0
	VPMADDUBSW Y4, Y6, Y6
	VPMADDWD   Y5, Y6, Y6
	VPADDD     Y6, Y1, Y1
	ADDQ       $32, SI
	SUBQ       $32, CX
	JG         loop

	VPSLLD $5, Y2, Y2
	VPADDD Y2, Y1, Y1
	TOTAL(Y0, X0, AX)
	TOTAL(Y1, X1, BX)
	MOVL   AX, plain+16(FP)
	MOVL   BX, weighted+20(FP)
	VZEROUPPER
	RET

// func markRepeatsSIMD(marks *uint64, src *byte, words int)
TEXT ·markRepeatsSIMD(SB), NOSPLIT, $0-24
	MOVQ marks+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ words+16(FP), CX

loop:
	VMOVDQU   (SI), Y0
	VMOVDQU   32(SI), Y1
	VPCMPEQB  1(SI), Y0, Y0
	VPCMPEQB  33(SI), Y1, Y1
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	MOVL      AX, (DI)
	MOVL      BX, 4(DI)
	ADDQ      $64, SI
	ADDQ      $8, DI
	DECQ      CX
	JG        loop
	VZEROUPPER
	RET

// func widenSIMD(tokens *token, src *byte, n int)
TEXT ·widenSIMD(SB), NOSPLIT, $0-24
	MOVQ tokens+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ n+16(FP), CX

loop:
	VPMOVZXBD (SI), Y0
	VPMOVZXBD 8(SI), Y1
	VPMOVZXBD 16(SI), Y2
	VPMOVZXBD 24(SI), Y3
	VMOVDQU   Y0, (DI)
	VMOVDQU   Y1, 32(DI)
	VMOVDQU   Y2, 64(DI)
	VMOVDQU   Y3, 96(DI)
	ADDQ      $32, SI
	ADDQ      $128, DI
	SUBQ      $32, CX
	JG        loop
	VZEROUPPER
	RET

// func commonLengthSIMD(a, b *byte, limit int) int
TEXT ·commonLengthSIMD(SB), NOSPLIT, $0-32
	MOVQ a+0(FP), SI
	MOVQ b+8(FP), DI
	MOVQ limit+16(FP), CX
	XORQ AX, AX

loop:
	VMOVDQU   (SI)(AX*1), Y0
	VPCMPEQB  (DI)(AX*1), Y0, Y0
	VPMOVMSKB Y0, BX
	INCL      BX                 // carries up to the first difference
	JNE       found
	ADDQ      $32, AX
	CMPQ      AX, CX
	JL        loop
	JMP       done

found:
	TZCNTL BX, BX // runs as BSF where there is no BMI, with the same result
	ADDQ   BX, AX

done:
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET
