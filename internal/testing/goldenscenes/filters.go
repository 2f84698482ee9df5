package goldenscenes

import (
	"context"
	"fmt"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

func filterCases() []Case {
	return []Case{page("shadows", shadows), page("recolor", recolor), fallible("filter-primitives", filterPrimitives)}
}

// badge is two shapes that overlap.
func badge(s *scene.Scene, first, second scene.Paint) {
	s.Fill(path.Rectangle(14, 14, 38, 38), first)
	s.Fill(path.Circle(48, 48, 17), second)
}

func shadows(s *scene.Scene) {
	opaque := func() { badge(s, yellow, blue) }
	all := []func(){
		func() {
			s.DropShadow(scene.Shadow{Offset: path.Pt(3, 4), Blur: 2.5}, func() {
				s.Fill(path.Rectangle(10, 20, 56, 36), white)
				text.Draw(s, "Label", 16, 44, text.Style{Size: 17, Paint: ink})
			})
		},
		func() { s.DropShadow(scene.Shadow{Blur: 4.5, Color: red}, opaque) },
		func() {
			s.DropShadow(scene.Shadow{Offset: path.Pt(6, 5)}, func() { badge(s, yellow.alpha(160), blue) })
		},
		func() { s.Blur(2, opaque) },
		func() { s.Clip(path.Circle(40, 40, 34), func() { s.Blur(9, opaque) }) },
		func() {
			marker := scene.New(0, 0)
			marker.DropShadow(scene.Shadow{Offset: path.Pt(2, 2), Blur: 1.5, Color: purple}, func() { marker.Fill(path.Rectangle(-9, -9, 18, 18), green) })
			s.Place(marker, path.Translate(20, 20))
			s.Place(marker, path.Scale(-1.5, 1).Then(path.Translate(52, 56)))
		},
	}
	cells(s, len(all), func(i int) { all[i]() })
}

func recolor(s *scene.Scene) {
	inverse := scene.ColorMatrix{{0: -1, 4: 1}, {1: -1, 4: 1}, {2: -1, 4: 1}, {3: 1}}
	alphaFromRed := scene.ColorMatrix{{0: 1}, {1: 1}, {2: 1}, {0: 0.8, 3: 0.2}}
	ramp := scene.LinearGradient{From: path.Pt(14, 0), To: path.Pt(52, 0), Stops: []scene.Stop{{Offset: 0, Color: red}, {Offset: 1, Color: yellow}}}
	all := []func(){
		func() { s.Recolor(scene.Saturate(0), func() { badge(s, red, green) }) },
		func() { s.Recolor(inverse, func() { badge(s, ramp, blue.alpha(150)) }) },
		func() { s.Recolor(scene.Saturate(4), func() { badge(s, ramp, blue.alpha(150)) }) },
		func() { s.Recolor(alphaFromRed, func() { badge(s, red, blue) }) },
		func() {
			s.Recolor(scene.ColorMatrix{{4: 0.5}, {}, {4: 0.6}, {3: 0.7}}, func() { badge(s, scene.Hatch(ink, 3, 8, 0), blue.alpha(150)) })
		},
		func() {
			mask := scene.New(0, 0)
			mask.Blur(4, func() { badge(mask, black, red) })
			s.Mask(mask, func() { s.Fill(square(), green) })
		},
	}
	cells(s, len(all), func(i int) { all[i]() })
}

// filterPrimitives has the effects that only an SVG file can ask for.
func filterPrimitives(s *scene.Scene) error {
	document := `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160"><defs><circle id="dot" cx="10" cy="10" r="7" fill="#2c9c5a"/></defs>`
	for i, primitives := range []string{
		`<feTurbulence baseFrequency=".05 .08" numOctaves="3" seed="3" stitchTiles="stitch"/><feComposite in="SourceGraphic" operator="xor"/>`,
		`<feTurbulence type="fractalNoise" baseFrequency=".04"/><feDisplacementMap in="SourceGraphic" scale="14" xChannelSelector="R" yChannelSelector="A"/>`,
		`<feMorphology operator="dilate" radius="4 2"/><feConvolveMatrix kernelMatrix="1 0 0 0 1 0 0 0 2"/><feBlend in="SourceGraphic" mode="multiply"/>`,
		`<feGaussianBlur stdDeviation="3" result="height"/><feDiffuseLighting surfaceScale="4" lighting-color="#fc8" result="lit">` +
			`<feDistantLight azimuth="225" elevation="45"/></feDiffuseLighting><feSpecularLighting in="height" surfaceScale="4" specularExponent="12">` +
			`<feSpotLight z="50" pointsAtX="30" pointsAtY="30"/></feSpecularLighting><feComposite in2="lit" operator="arithmetic" k2=".6" k3=".8"/>`,
		`<feImage href="#dot" x="0" y="0" width="20" height="20"/><feTile/><feComposite in2="SourceAlpha" operator="out"/>`,
		`<feGaussianBlur stdDeviation="6 1"/><feColorMatrix type="hueRotate" values="120"/><feComponentTransfer>` +
			`<feFuncR type="gamma" exponent=".7"/><feFuncA type="table" tableValues="0 .9 1"/></feComponentTransfer>`,
	} {
		document += fmt.Sprintf(`<filter id="f%d" filterUnits="userSpaceOnUse" x="0" y="0" width="72" height="72">%s</filter>`+
			`<g transform="translate(%d %d)" filter="url(#f%[1]d)"><rect x="12" y="12" width="34" height="34" fill="#f4c020"/>`+
			`<circle cx="44" cy="44" r="16" fill="#2668d0"/></g>`, i, primitives, i%3*cell+4, i/3*cell+4)
	}
	read, _, err := svgread.Read(context.Background(), strings.NewReader(document+"</svg>"), svgread.Options{Strict: true})
	if err == nil {
		s.Place(read, path.Affine{})
	}
	return err
}
