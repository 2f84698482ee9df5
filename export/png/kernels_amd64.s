//go:build !purego

#include "textflag.h"

// func surveySIMD(row *byte, size int) (fullBytes, equalBytes uint32)
TEXT ·surveySIMD(SB), NOSPLIT, $0-24
	MOVQ     row+0(FP), SI
	MOVQ     size+8(FP), CX
	VPCMPEQB Y0, Y0, Y0     // the bits set in every vector
	VMOVDQA  Y0, Y1         // bytes that always equal the next one up
	VMOVDQA  Y0, Y4

loop:
	VMOVDQU  (SI), Y2
	VPSRLD   $8, Y2, Y3
	VPCMPEQB Y2, Y3, Y3
	VPAND    Y2, Y0, Y0
	VPAND    Y3, Y1, Y1
	ADDQ     $32, SI
	SUBQ     $32, CX
	JG       loop

	VPCMPEQB  Y4, Y0, Y0
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, BX
	MOVL      AX, fullBytes+16(FP)
	MOVL      BX, equalBytes+20(FP)
	VZEROUPPER
	RET

DATA dropAlpha<>+0(SB)/8, $0x0908060504020100
DATA dropAlpha<>+8(SB)/8, $0x808080800e0d0c0a
GLOBL dropAlpha<>(SB), RODATA|NOPTR, $16

// func packRGBSIMD(dst, row *byte, size int)
TEXT ·packRGBSIMD(SB), NOSPLIT, $0-24
	MOVQ           dst+0(FP), DI
	MOVQ           row+8(FP), SI
	MOVQ           size+16(FP), CX
	VBROADCASTI128 dropAlpha<>(SB), Y1

loop:
	VMOVDQU      (SI), Y0
	VPSHUFB      Y1, Y0, Y0
	VMOVDQU      X0, (DI)
	VEXTRACTI128 $1, Y0, 12(DI)
	ADDQ         $32, SI
	ADDQ         $24, DI
	SUBQ         $32, CX
	JG           loop
	VZEROUPPER
	RET

// DIVIDE sets the channel at shift in Y1 to (255 c + a/2) / a, for c in Y0. A
// quotient that is not whole is at least 1/255 from one that is, so single
// precision and truncation give the exact result.
#define DIVIDE(shift) \
	VPSRLD     $shift, Y0, Y5; \
	VPAND      Y15, Y5, Y5; \
	VPMINUD    Y2, Y5, Y5; \
	VPMULLW    Y15, Y5, Y5; \
	VPADDD     Y3, Y5, Y5; \
	VCVTDQ2PS  Y5, Y5; \
	VDIVPS     Y4, Y5, Y5; \
	VCVTTPS2DQ Y5, Y5; \
	VPSLLD     $shift, Y5, Y5; \
	VPOR       Y5, Y1, Y1

// func straightenSIMD(dst, row *byte, size int)
TEXT ·straightenSIMD(SB), NOSPLIT, $0-24
	MOVQ     dst+0(FP), DI
	MOVQ     row+8(FP), SI
	MOVQ     size+16(FP), CX
	VPCMPEQB Y15, Y15, Y15
	VPSRLD   $31, Y15, Y14  // ones
	VPSLLD   $24, Y15, Y13  // the bits of alpha
	VPSRLD   $24, Y15, Y15  // 255

loop:
	VMOVDQU (SI), Y0
	VMOVDQA Y0, Y1
	VPTEST  Y13, Y0
	JCS     store       // all opaque
	VPAND   Y13, Y0, Y1
	JEQ     store       // all transparent

	VPSRLD    $24, Y0, Y2
	VPSRLD    $1, Y2, Y3
	VPMAXUD   Y14, Y2, Y4
	VCVTDQ2PS Y4, Y4
	DIVIDE(0)
	DIVIDE(8)
	DIVIDE(16)

store:
	VMOVDQU Y1, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $32, CX
	JG      loop
	VZEROUPPER
	RET

// func paethSIMD(dst, here, left, above, corner *byte, size int)
//
// The rule is that of predict, with saturating bytes.
TEXT ·paethSIMD(SB), NOSPLIT, $0-48
	MOVQ  dst+0(FP), DI
	MOVQ  here+8(FP), SI
	MOVQ  left+16(FP), R8
	MOVQ  above+24(FP), R9
	MOVQ  corner+32(FP), R10
	MOVQ  size+40(FP), CX
	XORQ  AX, AX
	VPXOR Y7, Y7, Y7

loop:
	VMOVDQU   (R8)(AX*1), Y1
	VMOVDQU   (R10)(AX*1), Y2
	VPMINUB   (R9)(AX*1), Y1, Y0 // low
	VPMAXUB   (R9)(AX*1), Y1, Y1 // high
	VPSUBUSB  Y0, Y2, Y3         // corner - low
	VPSUBUSB  Y2, Y1, Y4         // high - corner
	VPSUBUSB  Y4, Y3, Y5
	VPSUBUSB  Y5, Y4, Y5
	VPCMPEQB  Y7, Y5, Y5         // 2 (high - corner) <= corner - low
	VPSUBUSB  Y3, Y4, Y6
	VPSUBUSB  Y6, Y3, Y6
	VPCMPEQB  Y7, Y6, Y6         // 2 (corner - low) <= high - corner
	VPBLENDVB Y5, Y0, Y2, Y2
	VPBLENDVB Y6, Y1, Y2, Y2
	VMOVDQU   (SI)(AX*1), Y0
	VPSUBB    Y2, Y0, Y0
	VMOVDQU   Y0, (DI)(AX*1)
	ADDQ      $32, AX
	CMPQ      AX, CX
	JL        loop
	VZEROUPPER
	RET
