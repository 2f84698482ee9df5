package sceneaccess

import (
	"reflect"
	"testing"

	"github.com/casteljau/casteljau/internal/display"
	"github.com/casteljau/casteljau/scene"
)

func TestEachWrapperHasOnlyItsPart(t *testing.T) {
	for wrapper, part := range map[reflect.Type]reflect.Type{
		reflect.TypeFor[scene.Scene]():  reflect.TypeFor[display.Recorder](),
		reflect.TypeFor[scene.Image]():  reflect.TypeFor[display.Image](),
		reflect.TypeFor[scene.Filter](): reflect.TypeFor[display.PlacedFilter](),
		reflect.TypeFor[scene.Font]():   reflect.TypeFor[display.Font](),
	} {
		if wrapper.NumField() != 1 || wrapper.Field(0).Type != part {
			t.Errorf("%v is not a struct of one %v", wrapper, part)
		}
	}
}
