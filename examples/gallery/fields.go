package main

import (
	"context"
	"errors"
	"image"
	"slices"

	"github.com/casteljau/casteljau/outline/field"
	"github.com/casteljau/casteljau/outline/mesh"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/raster"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/text"
)

// fields shows one letter as two distance fields, what a shader makes of each, and a mesh.
func fields() (*scene.Scene, error) {
	const zoom = 8
	letter, err := text.NewLayout("R", text.Style{Size: 20, Weight: text.Bold})
	if err != nil {
		return nil, err
	}
	ctx, p, box := context.Background(), letter.Path().Transform(path.Translate(1.4, 17.3)), image.Rect(0, 0, 18, 20)
	single, multiple := image.NewGray(box), image.NewNRGBA(box)
	triangles, err := mesh.Fill(ctx, p, path.NonZero, 0.03)
	err = errors.Join(err, field.SDF(ctx, single, p, field.Options{}), field.MSDF(ctx, multiple, p, field.Options{}))
	s := page(236)
	panel := func(i int, name, remark string) path.Affine {
		caption(s, float64(88+156*i), 200, name, remark)
		return path.Translate(float64(16+156*i), 16)
	}
	for i, texels := range []image.Image{single, multiple} {
		shaded, shadeErr := shade(ctx, texels, zoom)
		err = errors.Join(err, shadeErr,
			placePixels(s, texels, path.Scale(zoom, zoom).Then(panel(2*i, []string{"SDF", "MSDF"}[i], "18 by 20 texels"))),
			placePixels(s, shaded, panel(2*i+1, "Drawn from it", []string{"round corners", "sharp corners"}[i])))
	}
	s.Transform(path.Scale(zoom, zoom).Then(panel(4, "Mesh", "no overlaps or cracks")), func() {
		s.Fill(p, blue.pale())
		for v := range slices.Chunk(triangles.Indices, 3) {
			s.Stroke(path.Polygon(triangles.Vertices[v[0]], triangles.Vertices[v[1]], triangles.Vertices[v[2]]), blue, pen(0.08))
		}
	})
	return s, err
}

// shade does what a shader would: it interpolates a field, and turns the median of its channels into coverage.
func shade(ctx context.Context, texels image.Image, zoom int) (image.Image, error) {
	picture, err := scene.NewImage(texels)
	if err != nil {
		return nil, err
	}
	s := scene.New(float64(zoom*texels.Bounds().Dx()), float64(zoom*texels.Bounds().Dy()))
	s.Image(picture, path.Scale(float64(zoom), float64(zoom)), scene.Smooth)
	m, err := raster.Render(ctx, s, raster.Options{})
	if err != nil {
		return nil, err
	}
	shaded := image.NewNRGBA(m.Rect)
	for i := range len(m.Pix) / 4 {
		const fieldRange = 4
		median := int(slices.Sorted(slices.Values(m.Pix[4*i:][:3]))[1])
		shaded.SetNRGBA(i%m.Rect.Dx(), i/m.Rect.Dx(), ink.alpha(uint8(min(max(128+(2*median-255)*fieldRange*zoom/2, 0), 255))))
	}
	return shaded, nil
}
