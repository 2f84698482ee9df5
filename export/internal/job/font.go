package job

import (
	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

// Embeds reports whether text in a font is written as text, and not as outlines.
// It warns of a font whose licence is the reason.
func (j *Job) Embeds(font display.Font) bool {
	if j.OutlineText {
		return false
	}
	embeds, known := j.embeds[font]
	if !known {
		info := font.Info()
		if embeds = !info.Restricted; !embeds {
			j.Fail(j.Report.Warn(scene.Unsupported,
				"the licence of the font %q forbids embedding a subset of it, so its text is outlines and cannot be copied", info.Name))
		}
		if j.embeds == nil {
			j.embeds = map[display.Font]bool{}
		}
		j.embeds[font] = embeds
	}
	return embeds
}
