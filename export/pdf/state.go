package pdf

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/casteljau/casteljau/export/internal/deflate"
	"github.com/casteljau/casteljau/export/internal/ink"
	"github.com/casteljau/casteljau/export/internal/paint"
	"github.com/casteljau/casteljau/export/internal/syntax"
	"github.com/casteljau/casteljau/internal/stroke"
	"github.com/casteljau/casteljau/path"
)

// A canvas is one content stream: that of a page, a form or a tile.
type canvas struct {
	*document
	out        []byte
	compressed *deflate.Stream // what came before out, if that was long
	resources  [len(resourceLetters)]map[ref]bool
	state
	base   path.Affine // from output space to the stream's own, where patterns lie
	tint   paint.Tint
	depth  int  // of the forms that lead here
	inTile bool // one of them is a pattern's

	saves int      // of the graphics state, that are yet to be restored
	clips *clipRun // nil unless the last of those was for a clip
}

// state is what the stream has set, so that nothing is set twice. A form takes
// over its user's colours and pen, which are thus unknown at first, but is only
// ever used with alpha at 1.
type state struct {
	inks  [2]ink.Operand // zero if unknown
	alpha uint8
	pen   stroke.Style // zero if unknown
}

// A role is one of the two sets of paint in the graphics state.
type role uint8

const (
	filling role = iota
	stroking
)

func (d *document) newCanvas(tint paint.Tint, depth int) *canvas {
	return &canvas{document: d, state: state{alpha: 0xff}, tint: tint, depth: depth}
}

// nested returns a canvas for a stream that c uses.
func (c *canvas) nested() *canvas {
	inner := c.newCanvas(c.tint, c.depth+1)
	inner.inTile = c.inTile
	return inner
}

func (c *canvas) write(s string) { c.out = append(c.out, s...) }

// saved undoes the changes that content makes to the graphics state.
func (c *canvas) saved(content func()) {
	outer, clips := c.state, c.clips
	c.saves, c.clips = c.saves+1, nil
	c.write("q\n")
	content()
	c.write("Q\n")
	c.state, c.saves, c.clips = outer, c.saves-1, clips
}

func (c *canvas) concat(m path.Affine, extent float64, decimals int) {
	if m != (path.Affine{}) {
		c.out = append(syntax.AppendMatrix(c.out, m, extent, decimals), "cm\n"...)
	}
}

// A resourceKind indexes resourceLetters.
type resourceKind uint8

const (
	stateResource resourceKind = iota
	objectResource
	shadingResource
	patternResource
	fontResource
)

// The name of a resource is the letter of its kind and the number of its object.
const resourceLetters = "GXSPF"

// use writes the name of a resource, and then an operator.
func (c *canvas) use(kind resourceKind, r ref, operator string) {
	if c.resources[kind] == nil {
		c.resources[kind] = map[ref]bool{}
	}
	c.resources[kind][r] = true
	c.out = append(strconv.AppendInt(append(c.out, '/', resourceLetters[kind]), int64(r), 10), ' ')
	c.write(operator)
}

func (c *canvas) appendResources(dst []byte) []byte {
	dst = c.appendDefaultSpace(append(dst, "/Resources<<"...))
	for kind, name := range [...]string{"ExtGState", "XObject", "Shading", "Pattern", "Font"} {
		if c.resources[kind] == nil {
			continue
		}
		dst = append(dst, "/"+name+"<<"...)
		for _, r := range slices.Sorted(maps.Keys(c.resources[kind])) {
			dst = fmt.Appendf(dst, "/%c%d %v", resourceLetters[kind], r, r)
		}
		dst = append(dst, ">>"...)
	}
	return append(dst, ">>"...)
}

// transparency sets entries of the graphics state that concern it.
func (c *canvas) transparency(entries []byte) {
	c.translucent = true
	c.use(stateResource, c.share(fmt.Appendf(nil, "<<%s>>", entries)), "gs\n")
}

func appendAlpha(dst, number []byte) []byte { return fmt.Appendf(dst, "/ca %s/CA %[1]s", number) }

func (c *canvas) setAlpha(alpha uint8) {
	if alpha != c.alpha {
		c.alpha = alpha
		c.transparency(appendAlpha(nil, syntax.Trim(syntax.AppendChannels(nil, alpha))))
	}
}

func (c *canvas) pattern(r role, pattern ref) {
	c.inks[r] = ink.Operand{}
	c.write([...]string{"/Pattern cs ", "/Pattern CS "}[r])
	c.use(patternResource, pattern, [...]string{"scn\n", "SCN\n"}[r])
}

func (c *canvas) setPen(pen *stroke.Style) {
	unknown := c.pen.Width == 0
	if pen.Width != c.pen.Width {
		c.out = append(syntax.AppendSignificant(c.out, pen.Width, syntax.WidthDigits), " w\n"...)
	}
	if unknown || pen.Cap != c.pen.Cap {
		c.out = append(c.out, '0'+byte(pen.Cap), ' ', 'J', '\n')
	}
	if unknown || pen.Join != c.pen.Join {
		c.out = append(c.out, '0'+byte(pen.Join), ' ', 'j', '\n')
	}
	if pen.MiterLimit != c.pen.MiterLimit {
		c.out = append(syntax.AppendSignificant(c.out, min(pen.MiterLimit, math.MaxInt16), syntax.DashDigits), " M\n"...)
	}
	if unknown || pen.DashOffset != c.pen.DashOffset || !slices.Equal(pen.Dashes, c.pen.Dashes) {
		c.out = append(syntax.Trim(syntax.AppendDashes(append(c.out, '['), pen.Dashes)), ']')
		c.out = append(syntax.AppendSignificant(c.out, pen.DashOffset, syntax.DashDigits), " d\n"...)
	}
	c.pen = *pen
}
