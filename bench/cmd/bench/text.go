package main

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	xfixed "golang.org/x/image/math/fixed"

	"github.com/casteljau/casteljau/bench/internal/peer"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

const (
	textSize                           = 14
	pageLines, lineLength, linePitch   = 50, 100, 17
	pageWidth, pageHeight, pageMargins = 900, 880, 16
)

// A textBench is a font, and its file for the peers.
type textBench struct {
	file string
	font *text.Font
}

// parseFont parses the flags, with one more that names the font.
func (s *session) parseFont() (b textBench, err error) {
	file := s.flags.String("font", "", "a font `file` in place of Go Regular")
	if err = s.parse(); err != nil {
		return b, err
	}
	if b.file = *file; b.file == "" {
		b.file = filepath.Join(s.scratch, "go.ttf")
		err = os.WriteFile(b.file, goregular.TTF, 0o600)
	}
	if err == nil {
		b.font, err = text.LoadFont(b.file)
	}
	return b, err
}

// newLines returns a page of words that have not been seen before.
func newLines(random *rand.Rand) []string {
	const letters = "eeeeeetttttaaaaooooiiiinnnnssshhhrrrddllccuummwffggyppbvkjxqz            TAISW,.0123"
	lines := make([]string, pageLines)
	for i := range lines {
		line := make([]byte, lineLength)
		for j := range line {
			line[j] = letters[random.IntN(len(letters))]
		}
		lines[i] = string(line)
	}
	return lines
}

func timeText(s *session) error {
	rounds, pages := s.count("rounds", 5, "the `number` of times that each is timed"), s.count("pages", 10, "the `number` of pages in a round")
	b, err := s.parseFont()
	if err != nil {
		return err
	}
	t := table{{"task", "µs a glyph", "peer", "its µs a glyph", "speed"}}
	if err := errors.Join(b.timePages(&t, *rounds, *pages), b.timeMasks(&t, s.scratch, *rounds, *pages)); err != nil {
		return err
	}
	fmt.Fprintf(s.out, "Text in %s on one thread, with speed in multiples of the peer's:\n\n", b.font.Name())
	t.print(s.out)
	return nil
}

func addTiming(t *table, task, peer string, glyphs int, ours, theirs float64) {
	t.add(task, fixed(1000*ours/float64(glyphs), 3), peer, fixed(1000*theirs/float64(glyphs), 3), fixed(theirs/ours, 2))
}

func (b textBench) faces() (ours, theirs xfont.Face, err error) {
	data, err := os.ReadFile(b.file)
	if err != nil {
		return nil, nil, err
	}
	parsed, err := opentype.Parse(data)
	if err != nil {
		return nil, nil, err
	}
	ours, ourErr := b.font.Face(textSize)
	theirs, err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: textSize, DPI: 72})
	return ours, theirs, errors.Join(ourErr, err)
}

func (b textBench) timePages(t *table, rounds, pages int) error {
	ours, theirs, err := b.faces()
	if err != nil {
		return err
	}
	random, page, style := rand.New(rand.NewPCG(1, 1)), image.NewRGBA(image.Rect(0, 0, pageWidth, pageHeight)), text.Style{Font: b.font, Size: textSize}
	// The text is made before the clock starts.
	onPages := func(task func(lines []string) error) func(io.Writer) error {
		all := make([][]string, rounds*pages)
		for i := range all {
			all[i] = newLines(random)
		}
		return func(io.Writer) (err error) {
			for _, lines := range all[:pages] {
				err = errors.Join(err, task(lines))
			}
			all = all[pages:]
			return err
		}
	}
	onLines := func(task func(line string, y int)) func(io.Writer) error {
		return onPages(func(lines []string) error {
			for i, line := range lines {
				task(line, pageMargins+i*linePitch)
			}
			return nil
		})
	}
	drawer := func(face xfont.Face) func(io.Writer) error {
		return onLines(func(line string, y int) {
			(&xfont.Drawer{Dst: page, Src: image.Black, Face: face, Dot: xfixed.P(pageMargins, y)}).DrawString(line)
		})
	}
	measure := func(face xfont.Face) func(io.Writer) error {
		return onLines(func(line string, _ int) { xfont.MeasureString(face, line) })
	}
	draw := onPages(func(lines []string) error {
		s := scene.New(pageWidth, pageHeight)
		for i, line := range lines {
			text.Draw(s, line, pageMargins, float64(pageMargins+i*linePitch), style)
		}
		return raster.Draw(context.Background(), page, s, raster.Options{Threads: 1})
	})
	wrap := onPages(func(lines []string) error {
		_, err := text.NewLayout(strings.Join(lines, ""), text.Style{Font: b.font, Size: textSize, Width: pageWidth})
		return err
	})
	costs, err := leastCosts(rounds, drawer(theirs), drawer(ours), draw, measure(theirs), measure(ours), wrap)
	if err != nil {
		return err
	}
	glyphs := pages * pageLines * lineLength
	addTiming(t, "font.Drawer", "x/image font.Drawer", glyphs, costs[1].milliseconds, costs[0].milliseconds)
	addTiming(t, "text.Draw and raster.Draw", "x/image font.Drawer", glyphs, costs[2].milliseconds, costs[0].milliseconds)
	addTiming(t, "font.MeasureString", "x/image font.MeasureString", glyphs, costs[4].milliseconds, costs[3].milliseconds)
	addTiming(t, "text.NewLayout, wrapped", "x/image font.MeasureString", glyphs, costs[5].milliseconds, costs[3].milliseconds)
	return nil
}

const maskLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

// timeMasks fills outlines that are already scaled, into masks that are already there.
func (b textBench) timeMasks(t *table, scratch string, rounds, pages int) error {
	freeType, err := peer.BuildFreeType(scratch)
	if err != nil {
		return err
	}
	for _, size := range []int{12, 32, 200} {
		repeats := pages * 600 / size
		fill, err := b.maskFiller(size, repeats)
		if err != nil {
			return err
		}
		ours, theirs := math.Inf(1), math.Inf(1)
		for range rounds {
			costs, err := leastCosts(1, fill)
			out, runErr := exec.Command(freeType, "time", b.file, strconv.Itoa(size), maskLetters, strconv.Itoa(repeats)).Output()
			milliseconds, parseErr := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
			if err := errors.Join(err, runErr, parseErr); err != nil {
				return err
			}
			ours, theirs = min(ours, costs[0].milliseconds), min(theirs, milliseconds)
		}
		addTiming(t, fmt.Sprintf("raster.Mask, %d pixels", size), "FreeType", repeats*len(maskLetters), ours, theirs)
	}
	return nil
}

func (b textBench) maskFiller(size, repeats int) (func(io.Writer) error, error) {
	var outlines []*path.Path
	var masks []*image.Alpha
	for _, r := range maskLetters {
		id, _ := b.font.Glyph(r)
		p, err := b.font.GlyphPath(id, float64(size))
		if err != nil {
			return nil, err
		}
		box := p.Bounds()
		outlines = append(outlines, p)
		masks = append(masks, image.NewAlpha(image.Rect(int(math.Floor(box.Min.X)), int(math.Floor(box.Min.Y)),
			int(math.Ceil(box.Max.X)), int(math.Ceil(box.Max.Y)))))
	}
	return func(io.Writer) error {
		for range repeats {
			for i, mask := range masks {
				clear(mask.Pix)
				if err := raster.Mask(mask, outlines[i], path.NonZero); err != nil {
					return err
				}
			}
		}
		return nil
	}, nil
}
