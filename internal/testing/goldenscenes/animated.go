package goldenscenes

import (
	"context"
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func animatedCases() []Case { return []Case{fallible("animated", animated)} }

// darkCard has three bars that grow, a ring that closes and an arrow that ends on a curve.
const darkCard = `<svg width="240" height="160" style="color-scheme:dark">
<style>
	@keyframes grow { to { width: 110px } }
	@keyframes close { from { stroke-dashoffset: 100 } to { stroke-dashoffset: 25 } }
</style>
<rect width="240" height="160" style="fill:light-dark(#fff,#22303c)"/>
<rect x="16" y="16" height="16" fill="#2c9c5a" style="animation:grow 1s forwards"/>
<rect x="16" y="40" height="16" fill="#f4c020">
	<animate attributeName="width" by="26.7" dur="0.3s" repeatCount="3" accumulate="sum" fill="freeze"/>
</rect>
<rect x="16" y="64" width="50" height="16" fill="none"><set attributeName="fill" to="#d83a34" begin="1s"/></rect>
<circle cx="188" cy="48" r="28" fill="none" stroke="#2668d0" stroke-width="9" pathLength="100" stroke-dasharray="100"
	style="animation:close 1s both"/>
<path id="track" d="M16 140C80 70 150 180 224 110" fill="none" stroke="#b8c0c8" stroke-width="2"/>
<path d="M12 0L-8 9V-9z" fill="CanvasText">
	<animateMotion keyPoints="0;0.4" keyTimes="0;1" calcMode="linear" rotate="auto" dur="1s" fill="freeze"><mpath href="#track"/></animateMotion>
</path>
</svg>`

func animated(s *scene.Scene) error {
	read, _, err := svgread.Read(context.Background(), strings.NewReader(darkCard), svgread.Options{Strict: true})
	if err == nil {
		s.Place(read, path.Affine{})
	}
	return err
}
