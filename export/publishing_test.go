package export_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/testing/readback"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
	"github.com/casteljau/casteljau/text"
)

func fromSVG(t *testing.T, document string) *scene.Scene {
	t.Helper()
	s, _, err := svgread.Read(t.Context(), strings.NewReader(document), svgread.Options{Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func saved(t *testing.T, s *scene.Scene, opts export.Options) string {
	t.Helper()
	name := filepath.Join(t.TempDir(), "scene."+opts.Format.String())
	if err := os.WriteFile(name, encode(t, s, opts), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func printed(t *testing.T, program string, args ...string) string {
	t.Helper()
	testtool.Need(t, program)
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v: %s", program, err, out)
	}
	return string(out)
}

func TestMetadataReachesEveryFormat(t *testing.T) {
	const title, description, alt = "Zoë <1>", "A (long) caption", "Red & round"
	s := fromSVG(t, `<svg width="9" height="9" aria-label="Red &amp; round"><title>Zoë
		&lt;1></title><desc>A (long) caption</desc><circle r="5"><title>tooltip</title></circle></svg>`)
	opts := export.Options{Crop: true, MinLineWidth: 1, Author: "Anon"}
	contains := func(t *testing.T, got string, wanted ...string) {
		t.Helper()
		for _, want := range wanted {
			if !strings.Contains(got, want) {
				t.Errorf("%q is not in %.2000q", want, got)
			}
		}
	}
	for opts.Format = export.PNG; opts.Format <= export.WebP; opts.Format++ {
		t.Run(opts.Format.String(), func(t *testing.T) {
			name, file := saved(t, s, opts), string(encode(t, s, opts))
			switch opts.Format {
			case export.SVG:
				if got := fromSVG(t, file).Metadata(); got != (scene.Metadata{Title: title, Description: description, AltText: alt}) {
					t.Errorf("got %+v", got)
				}
				contains(t, file, "<dc:creator><cc:Agent><dc:title>Anon<")
			case export.EPS:
				contains(t, file, `%%Title: Zo\353 <1>`, "%%For: Anon\n")
			case export.PS:
				printed(t, "gs", "-q", "-sDEVICE=pdfwrite", "-o", name+".pdf", name)
				contains(t, printed(t, "pdfinfo", name+".pdf"), title, description, "Anon")
			case export.PDF:
				contains(t, printed(t, "pdfinfo", name), title, description, "Anon", "Tagged:          yes")
				contains(t, printed(t, "pdfinfo", "-struct", name), "Figure")
				contains(t, file, "/Alt("+alt+")")
			case export.PNG:
				contains(t, printed(t, "pngcheck", "-v", name), "keyword: Title", "keyword: Description", "keyword: Author")
				fallthrough
			default:
				contains(t, file, "Zoë &lt;1&gt;", description, "Red &amp; round", "Anon")
			}
		})
	}
}

func TestLinksAreKeptOrReported(t *testing.T) {
	for url, keptIn := range map[string]string{
		"https://example.org/": "svg ps pdf", "page2.html": "svg ps pdf", "../a/b:c.html#d": "svg ps pdf", "#x": "svg",
		"file:///a": "", "//host/a": "", `\\host\a`: "", "java\tscript:x": "", "program:x": "",
	} {
		s := fromSVG(t, `<svg width="9" height="9"><a href="`+url+`"><circle r="5"/></a></svg>`)
		for _, f := range []export.Format{export.SVG, export.PS, export.PDF} {
			var file strings.Builder
			warnings, err := export.Encode(t.Context(), &file, s, export.Options{Format: f})
			want := slices.Contains(strings.Fields(keptIn), f.String())
			kept := strings.Contains(file.String(), "/URI") || strings.Contains(file.String(), "<a ")
			if err != nil || kept != want || kept != (warnings == nil) || kept && !strings.Contains(file.String(), url) {
				t.Errorf("%q in %v: kept is %v, with %v, %v", url, f, kept, warnings, err)
			}
		}
	}
}

func lettered(font *text.Font) *scene.Scene {
	return drawn(160, 120, func(s *scene.Scene) {
		for i, paint := range []scene.Paint{blue, glass, scene.Hatch(red, 3, 5, 1)} {
			text.Draw(s, "Wave fig", 10, 32+36*float64(i), text.Style{Font: font, Size: 34, Paint: paint})
		}
	})
}

func hasFonts(file []byte) bool {
	return bytes.Contains(file, []byte("/FontFile")) || bytes.Contains(file, []byte("definefont"))
}

func TestOutlinedTextHasNoFonts(t *testing.T) {
	s := lettered(nil)
	want, err := raster.Render(t.Context(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range []export.Format{export.PDF, export.EPS} {
		opts := export.Options{Format: f, OutlineText: true}
		if hasFonts(encode(t, s, opts)) || !hasFonts(encode(t, s, export.Options{Format: f})) {
			t.Errorf("%v: the option does not decide whether there are fonts", f)
		}
		if !testing.Short() {
			readback.Check(t, saved(t, s, opts), readback.Tolerance{Edge: 0.2}, want)
		}
	}
}

func TestAFontsLicenceIsHeeded(t *testing.T) {
	for fsType, allowed := range map[uint16]bool{0: true, 2: false, 4: true, 8: true, 6: true, 0x104: false, 0x200: false} {
		data := slices.Clone(goregular.TTF)
		table := binary.BigEndian.Uint32(data[bytes.Index(data, []byte("OS/2"))+8:])
		binary.BigEndian.PutUint16(data[table+8:], fsType)
		font, err := text.ParseFont(data)
		if err != nil {
			t.Fatal(err)
		}
		s := drawn(60, 30, func(s *scene.Scene) { text.Draw(s, "Wave", 5, 20, text.Style{Font: font}) })
		for _, f := range []export.Format{export.PDF, export.PS} {
			outlined := encode(t, s, export.Options{Format: f, OutlineText: true, Strict: true})
			var file bytes.Buffer
			warnings, err := export.Encode(t.Context(), &file, s, export.Options{Format: f})
			if err != nil || bytes.Equal(file.Bytes(), outlined) == allowed || (warnings == nil) != allowed {
				t.Errorf("fsType %#x in %v: %v, %v, and fonts are %v", fsType, f, warnings, err, hasFonts(file.Bytes()))
			}
			_, err = export.Encode(t.Context(), io.Discard, s, export.Options{Format: f, Strict: true})
			if _, refused := errors.AsType[scene.Warning](err); refused == allowed {
				t.Errorf("fsType %#x in %v: Strict gives %v", fsType, f, err)
			}
		}
	}
}

func TestMinLineWidthComesBeforeCrop(t *testing.T) {
	line := func(width float64) *scene.Scene {
		return drawn(160, 120, func(s *scene.Scene) { s.Stroke(parse("M10 10H90V50"), red, outline.Pen{Width: width}) })
	}
	eachFormat(t, func(t *testing.T, f export.Format) {
		if !bytes.Equal(encode(t, line(0.01), export.Options{Format: f, Crop: true, MinLineWidth: 2}), encode(t, line(2), export.Options{Format: f, Crop: true})) {
			t.Error("the file is not that of a wider line")
		}
	})
}

func TestOnlySomeFormatsHavePages(t *testing.T) {
	eachFormat(t, func(t *testing.T, f export.Format) {
		_, err := export.EncodePages(t.Context(), io.Discard, []*scene.Scene{scene.New(9, 9), scene.New(5, 5)}, export.Options{Format: f})
		_, none := export.EncodePages(t.Context(), io.Discard, nil, export.Options{Format: f})
		if (err == nil) != (f == export.PDF || f == export.PS) || none == nil {
			t.Errorf("two pages give %v, and none %v", err, none)
		}
	})
}
