package textaccess

import (
	"reflect"
	"testing"

	"github.com/casteljau/casteljau/internal/font"
	"github.com/casteljau/casteljau/internal/font/collection"
	"github.com/casteljau/casteljau/internal/font/shaping"
	"github.com/casteljau/casteljau/text"
)

func TestEachWrapperHasOnlyItsPart(t *testing.T) {
	for wrapper, part := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[text.Font]():       reflect.TypeFor[*font.Font](),
		reflect.TypeFor[text.Collection](): reflect.TypeFor[*collection.Set](),
		reflect.TypeFor[text.Object]():     reflect.TypeFor[shaping.Inline](),
	} {
		if wrapper.NumField() != 1 || wrapper.Field(0).Type != part {
			t.Errorf("%v is not a struct of one %v", wrapper, part)
		}
	}
}
