//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Constants: Y15 0x00ff in each 16-bit lane; Y14 and Y13 the colour's even and odd
// bytes; Y12 its alpha; Y11 Full; Y10 the wrap; Y9 zero; Y8 sevens; Y7 the colour;
// Y6 a shuffle. Y0 is the running sum, in every lane.

#define SPLAT(value, x, y) \
	MOVL         value, AX \
	VMOVD        AX, x     \
	VPBROADCASTD x, y

#define SUM_CONSTANTS(wrap) \
	SPLAT($const_Full, X11, Y11) \
	SPLAT(wrap, X10, Y10)        \
	SPLAT($7, X8, Y8)            \
	VPXOR Y9, Y9, Y9

// SUM clears the block of cells at twice an offset, and leaves the running sum less
// each cell's area in Y1.
#define SUM(base, offset) \
	VMOVDQU    (base)(offset*2), X2 \
	VMOVDQU    16(base)(offset*2), X3 \
	VINSERTI128 $1, 32(base)(offset*2), Y2, Y2 \
	VINSERTI128 $1, 48(base)(offset*2), Y3, Y3 \
	VMOVDQU    Y9, (base)(offset*2) \
	VMOVDQU    Y9, 32(base)(offset*2) \
	VSHUFPS    $0x88, Y3, Y2, Y1 \
	VSHUFPS    $0xdd, Y3, Y2, Y3 \
	VPSUBD     Y3, Y0, Y3 \
	VPSLLQ     $32, Y1, Y2       \
	VPADDD     Y2, Y1, Y1        \
	VPSHUFD    $0x55, Y1, Y2     \
	VPBLENDD   $0x33, Y9, Y2, Y2 \
	VPADDD     Y2, Y1, Y1        \
	VPSHUFD    $0xff, Y1, Y2     \
	VPERM2I128 $0x08, Y2, Y2, Y2 \
	VPADDD     Y2, Y1, Y1        \
	VPERMD     Y1, Y8, Y2        \
	VPADDD     Y3, Y1, Y1        \
	VPADDD     Y2, Y0, Y0

// RESOLVE leaves the coverage of sums in Y1.
#define RESOLVE(sums) \
	VPSLLVD Y10, sums, Y1 \
	VPSRAVD Y10, Y1, Y1   \
	VPABSD  Y1, Y1        \
	VPSRLD  $1, Y1, Y1    \
	VPMINUD Y11, Y1, Y1

// WEIGH turns the coverage in Y1 into a weight in both lanes of each pixel.
#define WEIGH \
	VPSHUFB   Y6, Y1, Y1 \
	VPMULHRSW Y12, Y1, Y1

// MIX moves pixels towards the colour by weights, as package pixel does.
#define MIX(pixels, weights, mask, even, odd, p, a, b) \
	VMOVUPS   pixels, p     \
	VANDPS    mask, p, a    \
	VPSRLW    $8, p, b      \
	VPSUBW    a, even, a    \
	VPSUBW    b, odd, b     \
	VPMULHRSW weights, a, a \
	VPMULHRSW weights, b, b \
	VPADDW    a, p, p       \
	VPSLLW    $8, b, b      \
	VPADDW    b, p, p       \
	VMOVUPS   p, pixels

#define MIX8(pixels) MIX(pixels, Y1, Y15, Y14, Y13, Y2, Y3, Y4)
#define MIX16(pixels) MIX(pixels, Z16, Z17, Z18, Z19, Z20, Z21, Z22)

DATA lowLanes<>+0(SB)/8, $0x0504050401000100
DATA lowLanes<>+8(SB)/8, $0x0d0c0d0c09080908
GLOBL lowLanes<>(SB), RODATA|NOPTR, $16

// func resolveSumsAVX2(coverage []uint16, sums []cell, sum int32, wrap uint) int32
TEXT ·resolveSumsAVX2(SB), NOSPLIT, $0-68
	MOVQ coverage_base+0(FP), DI
	MOVQ sums_base+24(FP), SI
	MOVQ sums_len+32(FP), CX
	MOVQ wrap+56(FP), DX
	MOVL sum+48(FP), BX
	SUM_CONSTANTS(DX)
	SPLAT(BX, X0, Y0)
	XORL BX, BX
	JMP  next

block:
	SUM(SI, BX)
	RESOLVE(Y1)
	VEXTRACTI128 $1, Y1, X2
	VPACKUSDW    X2, X1, X1
	VMOVDQU      X1, (DI)
	ADDQ         $32, BX
	ADDQ         $16, DI

next:
	SUBQ  $8, CX
	JGE   block
	VMOVD X0, AX
	MOVL  AX, ret+64(FP)
	VZEROUPPER
	RET

// func solidSweepAVX2(s *solidSweep, wide bool)
//
// DI, SI and R8 point to the row's pixels, sums and marks. Offsets count the bytes of
// the pixels.
TEXT ·solidSweepAVX2(SB), NOSPLIT, $0-9
	MOVQ           s+0(FP), R14
	MOVQ           solidSweep_pixels(R14), DI
	MOVQ           solidSweep_sums(R14), SI
	MOVQ           solidSweep_rows(R14), R9
	MOVQ           solidSweep_blocks(R14), R10
	SUM_CONSTANTS(solidSweep_wrap(R14))
	SPLAT($0x00ff00ff, X15, Y15)
	VPBROADCASTD   solidSweep_color(R14), Y7
	VPBROADCASTW   (solidSweep_color+4)(R14), Y12
	VPAND          Y15, Y7, Y14
	VPSRLW         $8, Y7, Y13
	VBROADCASTI128 lowLanes<>(SB), Y6
	CMPB           solidSweep_dense(R14), $0
	JEQ            sparse
	MOVQ           solidSweep_pixelStride(R14), R11
	SHLQ           $5, R10

denseRow:
	VPXOR Y0, Y0, Y0
	XORL  BX, BX

denseBlock:
	SUM(SI, BX)
	RESOLVE(Y1)
	WEIGH
	MIX8((DI)(BX*1))
	ADDQ $32, BX
	CMPQ BX, R10
	JLT  denseBlock
	LEAQ (SI)(R10*2), SI
	LEAQ (DI)(R11*4), DI
	DECQ R9
	JNE  denseRow
	VZEROUPPER
	RET

sparse:
	MOVQ solidSweep_marks(R14), R8

	// R11 is the first of up to 64 blocks whose marks are the bits of R12. R13 is
	// the offset up to which the row is painted, and BX that of the next block.
row:
	VPXOR Y0, Y0, Y0
	XORL  R11, R11
	XORL  R13, R13

marks:
	VMOVDQU   (R8)(R11*1), Y2
	VMOVDQU   32(R8)(R11*1), Y3
	VPMOVMSKB Y2, R12
	VPMOVMSKB Y3, AX
	SHLQ      $32, AX
	ORQ       AX, R12
	MOVQ      R10, CX
	SUBQ      R11, CX
	MOVL      $64, AX
	CMPQ      CX, AX
	CMOVQGT   AX, CX
	BZHIQ     CX, R12, R12
	JEQ       marksDone

marked:
	TZCNTQ R12, BX
	ADDQ   R11, BX
	MOVB   $0, (R8)(BX*1)
	SHLQ   $5, BX

	// One branch for "there is a gap, and it is covered" is easier to predict.
	VMOVD   X0, AX
	MOVQ    BX, CX
	SUBQ    R13, CX
	CMOVLEQ CX, AX
	TESTL   AX, AX
	JNE     gap

block:
	SUM(SI, BX)
	RESOLVE(Y1)
	WEIGH
	MIX8((DI)(BX*1))
	LEAQ  32(BX), R13
	BLSRQ R12, R12
	JNE   marked

marksDone:
	ADDQ $64, R11
	CMPQ R11, R10
	JLT  marks

	// Only a row that was cropped can end covered.
	MOVQ  R10, BX
	SHLQ  $5, BX
	VMOVD X0, AX
	TESTL AX, AX
	JNE   lastGap

rowDone:
	MOVQ solidSweep_pixelStride(R14), AX
	LEAQ (DI)(AX*4), DI
	MOVQ solidSweep_sumStride(R14), AX
	LEAQ (SI)(AX*8), SI
	SHRQ $3, AX
	ADDQ AX, R8
	DECQ R9
	JNE  row
	VZEROUPPER
	RET

lastGap:
	CMPQ R13, BX
	JEQ  rowDone

	// The gap runs from CX up to DX.
gap:
	RESOLVE(Y0)
	WEIGH
	LEAQ  (DI)(R13*1), CX
	LEAQ  (DI)(BX*1), DX
	VMOVD X1, AX
	CMPW  AX, $(const_Full-1)
	JGE   opaque
	TESTL AX, AX
	JEQ   gapDone
	CMPB  wide+8(FP), $0
	JEQ   translucent
	SUBQ  $128, DX
	CMPQ  CX, DX
	JLE   wideGap
	ADDQ  $128, DX

translucent:
	MIX8((CX))
	ADDQ $32, CX
	CMPQ CX, DX
	JLT  translucent

gapDone:
	TESTQ R12, R12
	JNE   block
	JMP   rowDone

opaque:
	VMOVDQU Y7, (CX)
	ADDQ    $32, CX
	CMPQ    CX, DX
	JLT     opaque
	JMP     gapDone

wideGap:
	ADDQ         $64, DX
	VPBROADCASTD X1, Z16
	VPBROADCASTD X15, Z17
	VPBROADCASTD X14, Z18
	VPBROADCASTD X13, Z19
	TESTQ        $32, CX
	JEQ          wideBlocks
	MIX8((CX))
	ADDQ         $32, CX

wideBlocks:
	MIX16((CX))
	ADDQ $64, CX
	CMPQ CX, DX
	JLE  wideBlocks
	ADDQ $64, DX
	CMPQ CX, DX
	JLT  translucent
	JMP  gapDone
