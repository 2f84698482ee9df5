package scenetest

import (
	"context"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/golden/internal/textdiff"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/svgread"
)

// A text is a vector file that is compared line by line.
type text struct {
	file string
	// drawsLike reports whether a golden with other lines is known to be the same picture.
	drawsLike func(golden string) bool
}

func (a assertion) text(format export.Format, file string) text {
	return text{file, func(golden string) bool {
		if format == export.SVG {
			return a.samePixels && a.sameSVG(golden, file)
		}
		return a.samePixels && a.samePostScript(format, golden, file)
	}}
}

func (s text) Encode() ([]byte, error) { return []byte(s.file), nil }

func (s text) Compare(stored []byte) (*goldenfile.Difference, error) {
	// Git may have changed the ends of the lines on Windows.
	unix := strings.NewReplacer("\r\n", "\n").Replace
	golden, actual := unix(string(stored)), unix(s.file)
	diff := textdiff.Unified(withIDsOf(actual, golden), actual)
	if diff == "" {
		return nil, nil
	}
	d := &goldenfile.Difference{Message: "the text differs", File: []byte("--- golden\n+++ actual\n" + diff), SamePicture: s.drawsLike(golden)}
	if d.SamePicture {
		d.Message += ", but it is the same picture written another way, as happens after an upgrade of casteljau"
	}
	d.Message += " (- golden, + actual)\n" + textdiff.Excerpt(diff)
	return d, nil
}

// sameSVG reads two documents back, and compares their pictures closely.
func (a assertion) sameSVG(first, second string) bool {
	const fine = 4 // times the resolution, so that the flattening of curves does not count
	var pictures [2]image.Image
	for i, file := range [...]string{first, second} {
		s, _, err := svgread.Read(context.Background(), strings.NewReader(file), svgread.Options{Strict: true})
		if err != nil {
			return false
		}
		large, err := raster.Render(context.Background(), s, raster.Options{DPI: fine * a.DPI})
		if err != nil {
			return false
		}
		pictures[i] = readback.Shrink(large, fine)
	}
	return pictures[0].Bounds() == pictures[1].Bounds() &&
		readback.Compare(pictures[0], pictures[1], readback.Tolerance{Levels: 1, Edge: 0.03, Share: 1e-9}) == nil
}

var procset = regexp.MustCompile(`(?m)^%%BeginResource: procset casteljau .*`)

// samePostScript reports whether a golden is from a release that writes PostScript another
// way. The pixels are known to be unchanged; if Ghostscript is there, it must agree.
func (a assertion) samePostScript(format export.Format, golden, actual string) bool {
	if version := procset.FindString(golden); version == "" || version == procset.FindString(actual) {
		return false
	}
	file := filepath.Join(a.t.TempDir(), "golden."+format.String())
	if os.WriteFile(file, []byte(golden), 0o666) != nil {
		return false
	}
	for _, r := range readback.Readers(file) {
		if _, err := exec.LookPath(r.Program); err == nil && a.ReaderShare < 1 {
			if pages, err := r.Draw(file, a.DPI); err != nil || a.mismatch(pages[0]) != nil {
				return false
			}
		}
	}
	return true
}
