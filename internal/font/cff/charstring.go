package cff

import (
	"errors"
	"fmt"

	"github.com/casteljau/casteljau/internal/font/sfnt"
	"github.com/casteljau/casteljau/internal/fp"
	"github.com/casteljau/casteljau/path"
)

// Limits on one glyph. Subroutines can multiply the work at each level.
const (
	maxStack = 513
	maxDepth = 16
	maxSteps = 1 << 18
)

// The operators of a charstring. One of two bytes is 1200 plus its second.
const (
	opHStem      = 1
	opVStem      = 3
	opVMoveTo    = 4
	opRLineTo    = 5
	opHLineTo    = 6
	opVLineTo    = 7
	opRRCurveTo  = 8
	opCallSubr   = 10
	opReturn     = 11
	opEscape     = 12
	opEndChar    = 14
	opVSIndex    = 15
	opBlend      = 16
	opHStemHM    = 18
	opHintMask   = 19
	opCntrMask   = 20
	opRMoveTo    = 21
	opHMoveTo    = 22
	opVStemHM    = 23
	opRCurveLine = 24
	opRLineCurve = 25
	opVVCurveTo  = 26
	opHHCurveTo  = 27
	opCallGSubr  = 29
	opVHCurveTo  = 30
	opHVCurveTo  = 31
	opDotSection = 1200
	opDiv        = 1212
	opHFlex      = 1234
	opFlex       = 1235
	opHFlex1     = 1236
	opFlex1      = 1237
)

var errOperands = errors.New("an operator has the wrong operands")

// An Instance says how to turn charstrings into outlines.
type Instance struct {
	// Map takes a point from font units to the space of the result.
	Map func(x, y float64) path.Point
	// Weights returns the influence of each master in a subtable of Variations.
	Weights func(subtable int) []float64
}

type interpreter struct {
	*Table
	Instance
	pen
	private
	stack       []float64
	weights     []float64 // nil until a blend needs them
	stems       int
	steps       int
	ended, part bool // part is set within an accented glyph
}

// Outline returns the outline of a glyph.
func (t *Table) Outline(glyph int, instance Instance) (*path.Path, error) {
	in := &interpreter{Table: t, Instance: instance, pen: pen{path: new(path.Path), place: instance.Map}}
	if err := in.glyph(glyph, path.Point{}); err != nil {
		return nil, err
	}
	return in.path, in.path.Err()
}

func (in *interpreter) glyph(glyph int, origin path.Point) error {
	code, i := in.charstrings.at(glyph), in.privateIndex(glyph)
	if code == nil || i >= len(in.privates) {
		return errors.New("its offsets are out of range")
	}
	in.private, in.stack, in.stems, in.ended, in.at = in.privates[i], nil, 0, false, origin
	if m := in.matrix; m != (path.Affine{}) {
		in.place = func(x, y float64) path.Point {
			p := m.Apply(path.Pt(x, y))
			return in.Map(p.X, p.Y)
		}
	}
	err := in.run(code, 0)
	in.closeContour()
	if err == nil && !in.ended && !in.version2 {
		return errors.New("it has no end")
	}
	return err
}

func (in *interpreter) run(code sfnt.Data, depth int) error {
	c := &sfnt.Cursor{Data: code}
	for len(c.Data) > 0 && !in.ended {
		if in.steps++; in.steps > maxSteps || depth > maxDepth || len(in.stack) > maxStack {
			return errors.New("it nests or repeats without end")
		}
		var err error
		switch b := c.Byte(); {
		case b == 255:
			in.stack = append(in.stack, c.Next(4).Fixed(0))
		case b >= 32 || b == 28:
			in.stack = append(in.stack, float64(shortInteger(b, c)))
		case b == opReturn:
			return nil
		case b == opCallSubr:
			err = in.call(in.private.subrs, depth)
		case b == opCallGSubr:
			err = in.call(in.Table.subrs, depth)
		case b == opEscape:
			err = in.operate(1200+c.Byte(), c)
		default:
			err = in.operate(b, c)
		}
		if err != nil {
			return err
		}
	}
	if c.Short {
		return errors.New("it is cut short")
	}
	return nil
}

// pop returns the top of the stack as an integer, or one far out of range.
func (in *interpreter) pop() int {
	n := len(in.stack) - 1
	if n < 0 {
		return -1 << 30
	}
	top := in.stack[n]
	in.stack = in.stack[:n]
	return fp.Int(top)
}

func (in *interpreter) call(subrs index, depth int) error {
	bias := 32768
	if subrs.count < 1240 {
		bias = 107
	} else if subrs.count < 33900 {
		bias = 1131
	}
	code := subrs.at(in.pop() + bias)
	if code == nil {
		return errors.New("it calls a subroutine that is not there")
	}
	return in.run(code, depth+1)
}

// operate applies an operator. The first may have the glyph's width as an extra
// operand at the bottom, which is ignored by counting from the top.
func (in *interpreter) operate(op int, c *sfnt.Cursor) error {
	switch n := len(in.stack); op {
	case opBlend:
		return in.blend()
	case opDiv:
		if n < 2 {
			return errOperands
		}
		in.stack = append(in.stack[:n-2], in.stack[n-2]/in.stack[n-1])
		return nil
	case opVSIndex:
		in.variationIndex, in.weights = in.pop(), nil
	case opHStem, opVStem, opHStemHM, opVStemHM:
		in.stems += n / 2
	case opHintMask, opCntrMask:
		in.stems += n / 2
		c.Next((in.stems + 7) / 8)
	case opDotSection:
	case opEndChar:
		in.ended = true
		if n >= 4 {
			return in.accented(in.stack[n-4:])
		}
	default:
		if !in.draw(op, in.stack) {
			return fmt.Errorf("the operator %d is unknown or has the wrong operands", op)
		}
	}
	in.stack = in.stack[:0]
	return nil
}

// blend replaces default values, and their deltas for each master, by the
// values at this instance.
func (in *interpreter) blend() error {
	if in.weights == nil {
		in.weights = in.Weights(in.variationIndex)
		in.steps += len(in.weights)
	}
	count, masters := in.pop(), len(in.weights)
	if count < 0 || count > len(in.stack)/(masters+1) {
		return errOperands
	}
	values := in.stack[len(in.stack)-count*(masters+1):]
	for i, delta := range values[count:] {
		values[i/masters] = fp.MulAdd(delta, in.weights[i%masters], values[i/masters])
	}
	in.stack = in.stack[:len(in.stack)-count*masters]
	return nil
}

// accented draws a glyph that is a base and an accent of the standard encoding.
func (in *interpreter) accented(args []float64) error {
	offset, base, accent := path.Pt(args[0], args[1]), in.standardGlyph(fp.Int(args[2])), in.standardGlyph(fp.Int(args[3]))
	if in.part || base == 0 || accent == 0 {
		return errors.New("its base or accent is not there")
	}
	in.part = true
	in.closeContour()
	if err := in.glyph(base, path.Point{}); err != nil {
		return err
	}
	return in.glyph(accent, offset)
}
