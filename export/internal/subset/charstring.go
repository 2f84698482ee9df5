package subset

import "encoding/binary"

// The charstring operators. Types 1 and 2 number these alike.
const (
	opRLineTo   = 5
	opRRCurveTo = 8
	opClosePath = 9 // Type 1 only
	opEscape    = 12
	opDiv       = 12 // after opEscape
	opHSBW      = 13 // Type 1 only
	opEndChar   = 14
	opRMoveTo   = 21
)

// maxOperands is the depth of the Type 2 stack.
const maxOperands = 48

func stepOperator(step []int) byte {
	if len(step) == 2 {
		return opRLineTo
	}
	return opRRCurveTo
}

// type1 returns g as a Type 1 charstring, not yet encrypted, whose unit is so many
// steps of the grid.
func (g *glyph) type1(unit int) []byte {
	b := append(appendType1(nil, unit, 0, g.advance), opHSBW)
	for _, c := range g.contours {
		b = append(appendType1(b, unit, c.move.X, c.move.Y), opRMoveTo)
		for _, step := range c.steps {
			b = append(appendType1(b, unit, step...), stepOperator(step))
		}
		b = append(b, opClosePath)
	}
	return append(b, opEndChar)
}

// type2 returns g as a Type 2 charstring, where steps of one kind share an operator.
func (g *glyph) type2() []byte {
	b := appendType2(nil, g.advance)
	for _, c := range g.contours {
		b = append(appendType2(b, c.move.X, c.move.Y), opRMoveTo)
		operands := 0
		for i, step := range c.steps {
			b, operands = appendType2(b, step...), operands+len(step)
			if i+1 == len(c.steps) || len(c.steps[i+1]) != len(step) || operands+len(step) > maxOperands {
				b, operands = append(b, stepOperator(step)), 0
			}
		}
	}
	return append(b, opEndChar)
}

// appendType1 appends each number divided by unit. The format has only integers, so
// a fraction is left for the interpreter to divide.
func appendType1(b []byte, unit int, numbers ...int) []byte {
	for _, n := range numbers {
		switch whole := n / unit; {
		case n%unit != 0:
			b = append(appendType1(b, 1, n, unit), opEscape, opDiv)
		case isShort(whole):
			b = appendShort(b, whole)
		default:
			b = binary.BigEndian.AppendUint32(append(b, 255), uint32(whole))
		}
	}
	return b
}

// appendType2 appends 16-bit numbers, which CFF dictionaries encode in the same way.
func appendType2(b []byte, numbers ...int) []byte {
	for _, n := range numbers {
		if isShort(n) {
			b = appendShort(b, n)
		} else {
			b = binary.BigEndian.AppendUint16(append(b, 28), uint16(n))
		}
	}
	return b
}

// isShort reports whether n has a form of one or two bytes.
func isShort(n int) bool { return -1131 <= n && n <= 1131 }

func appendShort(b []byte, n int) []byte {
	switch {
	case n > 107:
		return append(b, byte(247+(n-108)>>8), byte(n-108))
	case n < -107:
		return append(b, byte(251+(-n-108)>>8), byte(-n-108))
	}
	return append(b, byte(n+139))
}
