package goldenscenes

import (
	"image/color"

	"github.com/casteljau/casteljau/internal/images/jpegfile"
	"github.com/casteljau/casteljau/internal/testing/testprofile"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func inkCases() []Case { return []Case{fallible("inks", inks)} }

// inks has paints that keep their inks in CMYK beside others that are converted.
func inks(s *scene.Scene) error {
	teal, plum := color.CMYK{C: 220, M: 40, Y: 90, K: 30}, color.CMYK{C: 60, M: 230, Y: 20, K: 50}
	box, disc := path.Rectangle(8, 8, 64, 64), path.Circle(40, 40, 20)
	ramp := func(from, to color.Color) scene.Paint {
		return scene.LinearGradient{From: path.Pt(8, 0), To: path.Pt(72, 0), Stops: []scene.Stop{{Color: from}, {Offset: 1, Color: to}}}
	}
	start, _ := jpegfile.AppendProfile([]byte(jpegfile.Start), testprofile.Swapped())
	photo, err := scene.NewJPEG(append(start, colorJPEG[len(jpegfile.Start):]...))
	if err != nil {
		return err
	}
	cells(s, 6, func(i int) {
		if i == 5 {
			width, height := photo.Size()
			s.Image(photo, path.Matrix(64/float64(width), 0, 0, 64/float64(height), 8, 8), scene.Nearest)
			return
		}
		s.Fill(box, []scene.Paint{teal, color.NRGBA{250, 200, 40, 255}, ramp(teal, plum),
			ramp(color.NRGBA{200, 30, 30, 255}, color.NRGBA{30, 60, 220, 255}), color.Gray{Y: 170}}[i])
		s.Fill(disc, []scene.Paint{plum, color.Black, color.White, color.NRGBA{A: 128}, teal}[i])
	})
	return nil
}
