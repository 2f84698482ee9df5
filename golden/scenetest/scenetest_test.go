package scenetest

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/internal/review/goldenfile"
	"github.com/casteljau/casteljau/internal/testing/testtool"
	"github.com/casteljau/casteljau/outline"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

func badge() *scene.Scene {
	s := scene.New(64, 48)
	s.Fill(path.Circle(32, 24, 16), color.NRGBA{R: 240, G: 180, A: 255})
	s.Stroke(path.Polyline(path.Pt(22, 24), path.Pt(30, 32), path.Pt(44, 14)), color.Black, outline.Pen{Width: 4})
	return s
}

func TestBadge(t *testing.T) {
	Assert(t, badge(), export.PNG, export.SVG, export.EPS, export.PDF)
	AssertWith(t, badge(), Options{Name: "large", DPI: 192, Background: color.Gray{Y: 200}, Strict: true, Formats: []export.Format{export.PDF}})
}

func TestTextIsComparedByLine(t *testing.T) {
	if d, err := (assertion{}).text(export.EPS, "a\nb\n").Compare([]byte("a\r\nb\r\n")); d != nil || err != nil {
		t.Errorf("other line ends: got %v, %v", d, err)
	}
	if d, _ := (assertion{}).text(export.EPS, "a\nc\n").Compare([]byte("a\nb\n")); d == nil || !strings.HasSuffix(d.Message, " a\n-b\n+c") {
		t.Errorf("a changed line: got %v", d)
	}
}

// A spy is a test that keeps its failures.
type spy struct {
	*testing.T
	failures string
}

func (s *spy) Errorf(format string, args ...any) { s.failures += fmt.Sprintf(format, args...) }

func (s *spy) want(failure string) {
	s.Helper()
	if !strings.Contains(s.failures, failure) || failure == "" && s.failures != "" {
		s.T.Errorf("got the failure %q, want %q", s.failures, failure)
	}
	s.failures = ""
}

func TestFailures(t *testing.T) {
	s := &spy{T: t}
	broken := badge()
	broken.Fill(path.Circle(0, 0, 1), nil)
	Assert(s, broken, export.SVG)
	s.want("scene.Fill")
	AssertWith(s, badge(), Options{ReaderShare: 2})
	s.want("ReaderShare")
	assertion{t: s, Options: Options{Strict: true}}.warn(export.EPS, []scene.Warning{{Message: "a bitmap"}})
	s.want("eps: a bitmap")
}

func TestReaderMustAgreeIfInstalled(t *testing.T) {
	testtool.Need(t, "rsvg-convert")
	t.Setenv(goldenfile.RecordVariable, filepath.Join(t.TempDir(), "record")) // so that no result is left
	var file bytes.Buffer
	if _, err := export.Encode(t.Context(), &file, badge(), export.Options{Format: export.SVG}); err != nil {
		t.Fatal(err)
	}
	s := &spy{T: t}
	blank := assertion{t: s, Options: Options{DPI: 96}, scene: scene.New(64, 48), pixels: image.NewRGBA(image.Rect(0, 0, 64, 48))}
	blank.drawBack(export.SVG, file.Bytes())
	s.want("svg drawn back by rsvg-convert")

	t.Setenv("PATH", "")
	t.Setenv("CASTELJAU_REQUIRE_TOOLS", "")
	blank.drawBack(export.SVG, file.Bytes())
	s.want("")
}

func TestLineDrawnManyTimesIsNoFaultOfTheFile(t *testing.T) {
	s := scene.New(64, 48)
	for range 8 {
		s.Stroke(path.Polyline(path.Pt(4, 24), path.Pt(60, 24)), color.Black, outline.Pen{})
	}
	Assert(t, s, export.PDF)
}
