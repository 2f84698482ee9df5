package svgread_test

import (
	"math"
	"testing"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread"
)

func TestMetadata(t *testing.T) {
	for rest, want := range map[string]scene.Metadata{
		`><g><title>a part</title></g>`:                                                         {},
		`><title lang="de">Titel</title><title lang="en-GB">Title</title>`:                      {Title: "Title"},
		`><title lang="de">Titel</title><title lang="fr">Titre</title>`:                         {Title: "Titel"},
		` aria-label="no" aria-labelledby="b x a"><desc id="a">A</desc><title id="b">B</title>`: {Title: "B", Description: "A", AltText: "B A"},
		` aria-describedby="t"><desc>no</desc><text id="t">two <tspan>words</tspan></text>`:     {Description: "two words"},
	} {
		if s, _, err := tryRead(`<svg width="9" height="9"`+rest+"</svg>", svgread.Options{}); err != nil || s.Metadata() != want {
			t.Errorf("%s gives %+v, %v", rest, s.Metadata(), err)
		}
	}
}

func TestBadLayoutsAreRefused(t *testing.T) {
	layout := func(page path.Point, area path.Rect) func(path.Point) (path.Point, path.Rect) {
		return func(path.Point) (path.Point, path.Rect) { return page, area }
	}
	for i, opts := range []svgread.Options{
		{Layout: layout(path.Pt(0, 9), path.XYWH(0, 0, 9, 9))}, {Layout: layout(path.Pt(9, 9), path.XYWH(math.NaN(), 0, 9, 9))},
		{Layout: layout(path.Pt(1e9, 1e9), path.XYWH(0, 0, 9, 9))}, {Layout: layout(path.Pt(9, 9), path.XYWH(0, 0, 9, 9)), Width: 9},
		{UnitsPerInch: path.Pt(300, 0)}, {ElementID: "none"}, {ElementID: "empty"},
	} {
		if _, _, err := tryRead(page(`<g id="empty"/><circle r="3"/>`), opts); err == nil {
			t.Errorf("the options %d are accepted", i)
		}
	}
}
