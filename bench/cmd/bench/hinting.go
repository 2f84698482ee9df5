package main

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"math"
	"os"
	"os/exec"
	"strconv"

	"golang.org/x/image/font/basicfont"

	xfont "golang.org/x/image/font"
	xfixed "golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/bench/internal/peer"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/internal/testing/sharpness"
)

const (
	hintingSample = "The quick brown fox jumps over the lazy dog; PACK MY BEST JUGS, 0123456789 + (e-4) = 5%"
	sampleWidth   = 900
)

func compareHinting(s *session) error {
	picture := s.flags.String("picture", "", "a PNG `file` for the three lines of each size")
	b, err := s.parseFont()
	if err != nil {
		return err
	}
	freeType, err := peer.BuildFreeType(s.scratch)
	if err != nil {
		return err
	}
	t, sheet, top := table{{"pixels", "unhinted", "hinted", "FreeType light"}}, image.NewGray(image.Rect(0, 0, sampleWidth, 480)), 0
	draw.Draw(sheet, sheet.Rect, image.White, image.Point{}, draw.Src)
	for size := 9; size <= 16; size++ {
		plain, plainErr := b.font.Face(float64(size))
		hinted, hintedErr := b.font.HintedFace(float64(size))
		light := image.NewAlpha(image.Rect(0, 0, sampleWidth, 2*size))
		light.Pix, err = exec.Command(freeType, "light", b.file, strconv.Itoa(size), hintingSample, strconv.Itoa(sampleWidth)).Output()
		if err := errors.Join(plainErr, hintedErr, err); err != nil {
			return err
		}
		row := []string{strconv.Itoa(size)}
		for i, line := range []*image.Alpha{b.sampleLine(plain, size), b.sampleLine(hinted, size), light} {
			row = append(row, fixed(sharpness.Vertical(line), 3))
			draw.DrawMask(sheet, line.Rect.Add(image.Pt(0, top)), image.Black, image.Point{}, line, image.Point{}, draw.Over)
			label := xfont.Drawer{Dst: sheet, Src: image.Black, Face: basicfont.Face7x13, Dot: xfixed.P(sampleWidth-150, top+size*3/2)}
			label.DrawString(fmt.Sprintf("%2d %s", size, t[0][1+i]))
			top += size * 3 / 2
		}
		t.add(row...)
	}
	fmt.Fprintf(s.out, "Sharpness of %s, where 1 is no grey above or below any ink:\n\n", b.font.Name())
	if t.print(s.out); *picture == "" {
		return nil
	}
	var file bytes.Buffer
	if err := png.EncodeImage(&file, sheet); err != nil {
		return err
	}
	return os.WriteFile(*picture, file.Bytes(), 0o644)
}

// sampleLine puts each glyph where the FreeType program does.
func (b textBench) sampleLine(face xfont.Face, size int) *image.Alpha {
	line, pen := image.NewAlpha(image.Rect(0, 0, sampleWidth, 2*size)), 2.0
	for _, r := range hintingSample {
		(&xfont.Drawer{Dst: line, Src: image.Opaque, Face: face, Dot: xfixed.P(int(math.Round(pen)), 2*size-size/2)}).DrawString(string(r))
		id, _ := b.font.Glyph(r)
		pen += b.font.GlyphAdvance(id, float64(size))
	}
	return line
}
