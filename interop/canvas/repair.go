package canvas

import (
	"errors"
	"reflect"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/harfbuzz"
	tdcanvas "github.com/tdewolff/canvas"
)

var errUnrepairedFont = errors.New("tdewolff/canvas found no glyph for a character that the font has; " +
	"pass each face through RepairFace of casteljau's interop/canvas before laying out text")

// RepairFace mends the font of a face, and returns the face. Call it before
// laying out any text in that font, and not while other goroutines use the font.
//
// The tdewolff/canvas of July 2025 was written for go-text/typesetting v0.3.0.
// With v0.3.4 or later, which any module that requires casteljau gets, it
// leaves a cache uninitialised and finds no glyph below U+2000, whichever
// renderer draws the text. Where that fault is absent, RepairFace does nothing.
func RepairFace(face *tdcanvas.FontFace) *tdcanvas.FontFace {
	if face == nil || face.Font == nil {
		return face
	}
	field := reflect.ValueOf(face.Font).Elem()
	for _, name := range []string{"shaper", "font"} { // canvas has no accessor
		if field.Kind() != reflect.Struct {
			return face
		}
		field = field.FieldByName(name)
	}
	if !field.IsValid() || field.Type() != reflect.TypeFor[*harfbuzz.Font]() || field.IsNil() {
		return face
	}
	cached := (*harfbuzz.Font)(field.UnsafePointer()).Face()
	for r := range rune(0x2000) {
		if _, has := cached.Font.NominalGlyph(r); has {
			if _, found := cached.NominalGlyph(r); !found {
				*cached = *font.NewFace(cached.Font)
			}
			break
		}
	}
	return face
}
