package flattenaccess

import (
	"reflect"
	"testing"

	"github.com/casteljau/casteljau/flatten"
	"github.com/casteljau/casteljau/internal/curve/polygon"
)

func TestTheTypesHaveOneLayout(t *testing.T) {
	public, inner := reflect.TypeFor[flatten.Polygons](), reflect.TypeFor[polygon.Set]()
	if public.NumField() != inner.NumField() {
		t.Fatalf("%d fields and %d", public.NumField(), inner.NumField())
	}
	for i := range public.NumField() {
		if a, b := public.Field(i), inner.Field(i); a.Type != b.Type || a.Offset != b.Offset {
			t.Errorf("the field %s is unlike %s", a.Name, b.Name)
		}
	}
}
