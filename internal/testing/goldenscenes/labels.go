package goldenscenes

import (
	"context"
	"strings"

	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text/mathtext"
)

func labelCases() []Case {
	read := func(file string) func() (*scene.Scene, error) {
		return func() (*scene.Scene, error) {
			opts := svgread.Options{Strict: true, Formulas: new(mathtext.Typesetter).NewFormula}
			s, _, err := svgread.Read(context.Background(), strings.NewReader(file), opts)
			return s, err
		}
	}
	return []Case{{"svg-labels", read(labelsFile)}, {"svg-cards", read(cardsFile)}}
}

// cardsFile has the backgrounds, shadows and outlines of HTML, and MathML.
const cardsFile = `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160" font-family="Go" font-size="13">
<foreignObject width="240" height="160">
	<div xmlns="http://www.w3.org/1999/xhtml" style="display:flex;flex-wrap:wrap;gap:12px;padding:10px">
		<style>div div { width:65px; height:40px; border-radius:6px }</style>
		<div style="background:linear-gradient(to bottom right,#d83a34,30%,#2668d0);box-shadow:2px 3px 5px #0008"/>
		<div style="background:radial-gradient(circle at 30% 30%,#fff,#fff0 60%),conic-gradient(#f4c020,#2c9c5a,#f4c020)"/>
		<div style="background:repeating-linear-gradient(45deg,#eef,#8844b0 8px,#eef 16px);outline:2px solid #2c9c5a;outline-offset:2px"/>
		<div style="line-height:40px;white-space:nowrap;overflow:hidden;text-overflow:ellipsis;box-shadow:inset 0 -4px #f4c020"><u>m<sup>2</sup></u> of rye field</div>
		<div style="width:140px;font-size:30px;font-weight:bold;color:#0000;background:linear-gradient(90deg,#d83a34,#2668d0) text">Harvest</div>
		<math xmlns="http://www.w3.org/1998/Math/MathML" display="block" style="flex:1;font-size:16px">
			<mi>V</mi><mo>=</mo><mfrac><mn>1</mn><mn>3</mn></mfrac><mi>π</mi><msup><mi mathcolor="#d83a34">r</mi><mn>2</mn></msup>
			<mo>(</mo><munderover><mo>∑</mo><mi>i</mi><mi>n</mi></munderover><msqrt><msub><mi>h</mi><mi>i</mi></msub></msqrt><mo>)</mo>
		</math>
	</div>
</foreignObject>
</svg>`

// labelsFile has HTML labels, wrapped text and a font element.
const labelsFile = `<svg xmlns="http://www.w3.org/2000/svg" width="240" height="160" font-family="Go" font-size="11">
<rect x="4.5" y="4.5" width="110" height="62" rx="6" fill="#eef" stroke="#2668d0"/>
<foreignObject x="6" y="4" width="107" height="63">
	<div xmlns="http://www.w3.org/1999/xhtml" style="display:flex;align-items:center;height:100%;text-align:center">
		<div><b>Drying</b> of H<sub>2</sub>O in <u>hot, dry</u> <font color="#d83a34"><i>air</i></font> by
		<code style="padding:0 3px;border-radius:4px;background:#f4c020">dry()</code></div>
	</div>
</foreignObject>
<foreignObject x="122" y="4" width="114" height="100">
	<div xmlns="http://www.w3.org/1999/xhtml">
		<table border="1" width="100%" style="border-collapse:collapse;border-color:#2c9c5a">
			<tr bgcolor="#dfd"><th colspan="2">Yield</th></tr><tr><td>Rye</td><td align="right">4.5</td></tr>
		</table>
		<ol style="margin:4px 0;padding-left:18px;border-bottom:2px dashed #8844b0">
			<li>Sow<ul style="padding-left:16px"><li><s>early</s></li></ul></li><li>Reap</li>
		</ol>
	</div>
</foreignObject>
<text x="60" y="86" text-anchor="middle" style="inline-size:100px">Text wraps at its inline size</text>
<flowRoot style="text-align:justify">
	<flowRegion><rect x="6" y="112" width="108" height="44"/></flowRegion>
	<flowPara>Flowed text fills its rectangle from side to side.</flowPara>
</flowRoot>
<font horiz-adv-x="700"><font-face font-family="Signs"/>
	<glyph unicode="a" d="M0 0h600L300 700z"/><glyph unicode="b" d="M0 0C0 900 600 900 600 0z"/>
</font>
<text x="130" y="145" font-family="Signs" font-size="34" fill="#2668d0">abba</text>
</svg>`
