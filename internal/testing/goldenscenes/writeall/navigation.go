package main

import (
	"context"
	"errors"

	"github.com/casteljau/casteljau/export"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
)

// writeNavigation writes a page with a bookmark, and a link to a figure on it.
func writeNavigation(stem string, figure *scene.Scene) error {
	s := scene.New(400, 400)
	s.Transform(path.Rotate(0.3).Then(path.Translate(50, 100)), func() {
		s.Name("figure", func() { s.Place(figure, path.Affine{}) })
		s.Bookmark(path.Pt(10, 20), "Bézier", 1)
	})
	s.Link(path.XYWH(0, 0, 50, 20), "#figure")
	_, pdfErr := export.Save(context.Background(), stem+".links.pdf", s, export.Options{})
	_, psErr := export.Save(context.Background(), stem+".links.ps", s, export.Options{})
	return errors.Join(pdfErr, psErr)
}
