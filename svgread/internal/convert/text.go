package convert

import (
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func (o *object) drawText(canvas) {
	o.c.warn(o.node, scene.Unsupported, "<text> is not supported and is left out")
}

func (o *object) textOutline() *path.Path {
	o.drawText(o.canvas)
	return nil
}
