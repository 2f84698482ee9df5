package svgread_test

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/internal/sceneaccess"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

// page wraps content in a document of 100 by 100, unless it is a document.
func page(content string) string {
	if strings.HasPrefix(content, "<svg xmlns") || strings.HasPrefix(content, "<!") || strings.HasPrefix(content, "<?") {
		return content
	}
	return `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="100" height="100">` +
		content + `</svg>`
}

func tryRead(document string, opts svgread.Options) (*scene.Scene, []scene.Warning, error) {
	return svgread.Read(context.Background(), strings.NewReader(document), opts)
}

func read(t *testing.T, content string, opts svgread.Options) (*scene.Scene, []scene.Warning) {
	t.Helper()
	s, warnings, err := tryRead(page(content), opts)
	if err != nil {
		t.Fatal(err)
	}
	return s, warnings
}

func render(t *testing.T, s *scene.Scene) *image.RGBA {
	t.Helper()
	m, err := raster.Render(context.Background(), s, raster.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// An equivalence is content that uses a feature, and plainer content that the
// specification says must look the same.
type equivalence struct{ name, content, plain string }

// checkEquivalent compares the pictures. A case whose name ends in "!" must warn,
// and no other may.
func checkEquivalent(t *testing.T, opts svgread.Options, cases []equivalence) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			got, warnings := read(t, c.content, opts)
			if strings.HasSuffix(c.name, "!") != (len(warnings) > 0) {
				t.Errorf("warnings: %v", warnings)
			}
			want, _ := read(t, c.plain, svgread.Options{Strict: true})
			if c.plain != "" && want.InkBounds().Empty() {
				t.Fatal("the plain content draws nothing")
			}
			if difference := compare(render(t, got), render(t, want)); difference != "" {
				t.Error(difference)
			}
		})
	}
}

// compare describes the first pixel that differs by more than rounding.
func compare(got, want *image.RGBA) string {
	if got.Rect != want.Rect {
		return fmt.Sprintf("the picture is %v, want %v", got.Rect.Max, want.Rect.Max)
	}
	for i := range got.Pix {
		if d := int(got.Pix[i]) - int(want.Pix[i]); d < -3 || d > 3 {
			x, y := i%got.Stride/4, i/got.Stride
			return fmt.Sprintf("pixel (%d, %d) is %v, want %v", x, y, got.RGBAAt(x, y), want.RGBAAt(x, y))
		}
	}
	return ""
}

func checkPixel(t *testing.T, m *image.RGBA, x, y int, want color.RGBA) {
	t.Helper()
	got := m.RGBAAt(x, y)
	for i, v := range []uint8{got.R, got.G, got.B, got.A} {
		if d := int(v) - int([]uint8{want.R, want.G, want.B, want.A}[i]); d < -1 || d > 1 {
			t.Errorf("pixel (%d, %d) is %v, want %v", x, y, got, want)
			return
		}
	}
}

func near(a, b path.Point) bool { return math.Abs(a.X-b.X) < 1e-6 && math.Abs(a.Y-b.Y) < 1e-6 }

func listOf(t *testing.T, s *scene.Scene) *display.List {
	t.Helper()
	list, err := sceneaccess.Recorder(s).List()
	if err != nil {
		t.Fatal(err)
	}
	return list
}

// operations returns those of a kind, also from inside clips and layers.
func operations(ops []display.Op, kind display.Kind) (found []display.Op) {
	for _, op := range ops {
		if op.Kind == kind {
			found = append(found, op)
		}
		if op.Group != nil {
			found = append(found, operations(op.Group.Ops, kind)...)
		}
	}
	return found
}

// box returns a path element for a rectangle.
func box(x, y, width, height float64, attributes string) string {
	return fmt.Sprintf(`<path d="M%g %gh%gv%gh%gz" %s/>`, x, y, width, height, -width, attributes)
}
