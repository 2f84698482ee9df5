package export_test

import (
	"bytes"
	"image/color"
	stdpng "image/png"
	"reflect"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/export/jpeg"
	"github.com/casteljau/casteljau/export/pdf"
	"github.com/casteljau/casteljau/export/png"
	"github.com/casteljau/casteljau/export/ps"
	"github.com/casteljau/casteljau/export/svg"
	"github.com/casteljau/casteljau/export/tiff"
	"github.com/casteljau/casteljau/export/webp"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
)

func TestOptionsHaveEverySettingOfEveryFormat(t *testing.T) {
	includes := func(whole, part reflect.Type) {
		for field := range part.Fields() {
			if same, found := whole.FieldByName(field.Name); !found || same.Type != field.Type {
				t.Errorf("%v lacks the field %s %v of %v", whole, field.Name, field.Type, part)
			}
		}
	}
	all := reflect.TypeFor[export.Options]()
	for _, format := range []reflect.Type{reflect.TypeFor[png.Options](), reflect.TypeFor[tiff.Options](), reflect.TypeFor[jpeg.Options](), reflect.TypeFor[webp.Options]()} {
		includes(all, format)
		includes(format, reflect.TypeFor[raster.Options]())
	}
	for _, format := range []reflect.Type{reflect.TypeFor[svg.Options](), reflect.TypeFor[pdf.Options](), reflect.TypeFor[ps.Options]()} {
		includes(all, format)
	}
}

func TestOptionsReachTheFormat(t *testing.T) {
	s := scene.New(20, 20)
	s.Clip(path.Circle(10, 10, 8), func() { s.Fill(path.Rectangle(0, 0, 15, 20), color.Black) })
	var file bytes.Buffer
	if _, err := export.Encode(t.Context(), &file, s, export.Options{Format: export.SVG, IDPrefix: "mine"}); err != nil || !strings.Contains(file.String(), `id="mine-`) {
		t.Errorf("IDPrefix gives %v and %s", err, &file)
	}
	file.Reset()
	if _, err := export.Encode(t.Context(), &file, s, export.Options{Format: export.PNG, Aliased: true}); err != nil {
		t.Fatal(err)
	}
	m, err := stdpng.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	for i := range 400 {
		if _, _, _, a := m.At(i%20, i/20).RGBA(); a != 0 && a != 0xffff {
			t.Fatalf("with Aliased, a pixel has the alpha %#x", a)
		}
	}
}
