package gg

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/casteljau/casteljau/interop/internal/fp"
	"github.com/casteljau/casteljau/outline"
)

// A LineCap is the shape of the ends of a line.
type LineCap int

// The caps.
const (
	LineCapRound LineCap = iota
	LineCapButt
	LineCapSquare
)

// A LineJoin is the shape of the corners of a line.
type LineJoin int

// The joins.
const (
	LineJoinRound LineJoin = iota
	LineJoinBevel
)

// A FillRule says which points a path encloses.
type FillRule int

// The fill rules.
const (
	FillRuleWinding FillRule = iota
	FillRuleEvenOdd
)

// SetLineWidth sets the width of lines, in pixels whatever the matrix.
func (dc *Context) SetLineWidth(lineWidth float64) { dc.lineWidth = lineWidth }

// SetDash sets the lengths of dashes and gaps in turn, in pixels. Without any,
// lines are solid.
func (dc *Context) SetDash(dashes ...float64) { dc.dashes = slices.Clone(dashes) }

// SetDashOffset sets how far into the dashes a line starts.
func (dc *Context) SetDashOffset(offset float64) { dc.dashOffset = offset }

// SetLineCap sets the shape of the ends of lines.
func (dc *Context) SetLineCap(lineCap LineCap) { dc.lineCap = lineCap }

// SetLineCapRound is SetLineCap(LineCapRound), the default.
func (dc *Context) SetLineCapRound() { dc.SetLineCap(LineCapRound) }

// SetLineCapButt is SetLineCap(LineCapButt).
func (dc *Context) SetLineCapButt() { dc.SetLineCap(LineCapButt) }

// SetLineCapSquare is SetLineCap(LineCapSquare).
func (dc *Context) SetLineCapSquare() { dc.SetLineCap(LineCapSquare) }

// SetLineJoin sets the shape of the corners of lines.
func (dc *Context) SetLineJoin(lineJoin LineJoin) { dc.lineJoin = lineJoin }

// SetLineJoinRound is SetLineJoin(LineJoinRound), the default.
func (dc *Context) SetLineJoinRound() { dc.SetLineJoin(LineJoinRound) }

// SetLineJoinBevel is SetLineJoin(LineJoinBevel).
func (dc *Context) SetLineJoinBevel() { dc.SetLineJoin(LineJoinBevel) }

// SetFillRule sets the rule for fills and clips.
func (dc *Context) SetFillRule(fillRule FillRule) { dc.fillRule = fillRule }

// SetFillRuleWinding is SetFillRule(FillRuleWinding), the default.
func (dc *Context) SetFillRuleWinding() { dc.SetFillRule(FillRuleWinding) }

// SetFillRuleEvenOdd is SetFillRule(FillRuleEvenOdd).
func (dc *Context) SetFillRuleEvenOdd() { dc.SetFillRule(FillRuleEvenOdd) }

func (s *settings) pen() outline.Pen {
	pen := outline.Pen{
		Width: math.Abs(s.lineWidth), Cap: outline.RoundCap, Join: outline.RoundJoin,
		Dashes: s.dashes, DashOffset: s.dashOffset,
	}
	switch s.lineCap {
	case LineCapButt:
		pen.Cap = outline.ButtCap
	case LineCapSquare:
		pen.Cap = outline.SquareCap
	}
	if s.lineJoin == LineJoinBevel {
		pen.Join = outline.BevelJoin
	}
	if n := len(s.dashes); n > 1 && n%2 == 1 {
		// In gg the list always starts again with a dash; in a Pen it would start with a gap.
		pen.Dashes = append(slices.Clip(s.dashes), 0)
	}
	return pen
}

// SetFillStyle sets what fills are painted with. A solid pattern also sets the
// colour of text and of [Context.Clear].
func (dc *Context) SetFillStyle(pattern Pattern) {
	if s, ok := pattern.(solid); ok {
		dc.color = s.color
	}
	dc.fill = pattern
}

// SetStrokeStyle sets what lines are painted with.
func (dc *Context) SetStrokeStyle(pattern Pattern) { dc.stroke = pattern }

// SetColor sets the colour of fills, lines and text.
func (dc *Context) SetColor(c color.Color) {
	dc.SetFillStyle(NewSolidPattern(c))
	dc.stroke = dc.fill
}

// SetRGBA255 is SetColor with channels from 0 to 255, not premultiplied.
func (dc *Context) SetRGBA255(r, g, b, a int) {
	dc.SetColor(color.NRGBA{uint8(r), uint8(g), uint8(b), uint8(a)})
}

// SetRGB255 is SetRGBA255 with an opaque colour.
func (dc *Context) SetRGB255(r, g, b int) { dc.SetRGBA255(r, g, b, 0xff) }

// SetRGBA is SetColor with channels from 0 to 1, not premultiplied.
func (dc *Context) SetRGBA(r, g, b, a float64) {
	dc.SetRGBA255(fp.Int(r*0xff), fp.Int(g*0xff), fp.Int(b*0xff), fp.Int(a*0xff))
}

// SetRGB is SetRGBA with an opaque colour.
func (dc *Context) SetRGB(r, g, b float64) { dc.SetRGBA(r, g, b, 1) }

// SetHexColor is SetColor with "#rgb", "#rrggbb" or "#rrggbbaa", where the #
// is optional. Any other length gives black, and a channel that is not
// hexadecimal ends the reading.
func (dc *Context) SetHexColor(x string) {
	digits := strings.TrimPrefix(x, "#")
	if len(digits) == 3 {
		digits = string([]byte{digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]})
	}
	channels := [4]int{3: 0xff}
	if len(digits) == 6 || len(digits) == 8 {
		for i := range len(digits) / 2 {
			v, err := strconv.ParseUint(digits[2*i:][:2], 16, 8)
			if err != nil {
				break
			}
			channels[i] = int(v)
		}
	}
	dc.SetRGBA255(channels[0], channels[1], channels[2], channels[3])
}
