package convert

import (
	"strings"

	"github.com/casteljau/casteljau/internal/charset"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/bitmap"
	"github.com/casteljau/casteljau/svgread/internal/document"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/instance"
	"github.com/casteljau/casteljau/svgread/internal/resource"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

// A picture is what an image element shows: a bitmap or a document.
type picture struct {
	size   path.Point
	bitmap bitmap.Bitmap
	root   *document.Root
}

// hasArea reports whether p, which may be nil, has something to show.
func (p *picture) hasArea() bool { return p != nil && p.size.X > 0 && p.size.Y > 0 }

// A pictureCache holds the pictures that have been decoded, and nil for those that cannot be.
type pictureCache struct {
	byElement map[*dom.Node]*picture // which spares hashing a long data URL
	byAddress map[pictureKey]*picture
}

type pictureKey struct {
	resource.Base
	address string
}

// pictureOf returns the picture of an image element, or nil after a warning.
func (c *converter) pictureOf(n *dom.Node) *picture {
	p, known := c.pictures.byElement[n]
	address := n.Href()
	if n.HTML {
		address = n.Attr("src")
	}
	if known || address == "" {
		return p
	}
	doc := c.Of(n)
	key := pictureKey{doc.Base, address}
	if p, known = c.pictures.byAddress[key]; !known {
		if f, ok := c.Load(n, key.Dir, key.address); ok {
			var err error
			if p, err = c.decodePicture(f, doc); err != nil {
				c.CannotUse(n, key.address, err)
			} else if p != nil && p.bitmap.Flaw != nil {
				c.Warn(n, scene.MissingResource, "cannot use all of %.60q: %v", key.address, p.bitmap.Flaw)
			}
		}
		c.pictures.byAddress[key] = p
	}
	c.pictures.byElement[n] = p
	return p
}

// decodePicture goes by the content, since names and media types often lie.
func (c *converter) decodePicture(f resource.File, in *document.Document) (*picture, error) {
	if start, _ := charset.DecodeMarked(f.Data[:min(len(f.Data), 1024)]); !strings.HasPrefix(strings.TrimSpace(start), "<") {
		b, err := bitmap.Decode(f.Data, c.Budget)
		if err != nil {
			return nil, err
		}
		return &picture{size: b.Size, bitmap: b}, nil
	}
	if f.Name == "" {
		f.Name = strings.TrimSpace(in.Name + " (embedded image)")
	}
	doc, err := c.Parse(f.Data, document.Source{Name: f.Name, Base: resource.Base{Sealed: true}})
	if err != nil || !c.Budget.Enter() {
		return nil, err
	}
	defer c.Budget.Leave()
	r := c.RootOf(doc, c.contentSize)
	return &picture{size: r.Size, root: r}, nil
}

func (o *object) drawImage(cv canvas) {
	p := o.c.pictureOf(o.Node)
	if !p.hasArea() {
		return
	}
	port, page := o.imagePort(p.size), path.Rect{Max: p.size}
	aspect := o.View().Aspect
	if o.Style.Hidden || port.Empty() {
		return
	}
	draw := func() {
		cv.transformed(aspect.Fit(page, port), func(cv canvas) { o.c.drawPicture(cv, p, o.Style) })
	}
	if aspect.Slice && !o.Style.Overflows {
		cv.clipped(port, draw)
	} else {
		draw()
	}
}

// imagePort returns the rectangle of an image. A side that is left out follows
// from the picture.
func (o *object) imagePort(natural path.Point) path.Rect {
	width, hasWidth := o.Size("width")
	height, hasHeight := o.Size("height")
	switch {
	case !hasWidth && !hasHeight:
		width, height = natural.X, natural.Y
	case !hasWidth:
		width = document.Limited(height * natural.X / natural.Y)
	case !hasHeight:
		height = document.Limited(width * natural.Y / natural.X)
	}
	at := o.Point("x", "y")
	return path.XYWH(at.X, at.Y, width, height)
}

// drawPicture draws a picture at its own size, for an element with a style.
func (c *converter) drawPicture(cv canvas, p *picture, s *style.Style) {
	if p.root != nil {
		shared := c.instances.Get(instance.Content{Node: p.root.Node}, nil, func() *scene.Scene {
			return c.drawRoot(p.root, p.size, path.Affine{})
		})
		c.instances.Place(shared, cv.scene, path.Affine{})
		return
	}
	sampling := scene.Smooth
	if s.Pixelated {
		sampling = scene.Nearest
	}
	cv.scene.Image(p.bitmap.Image, p.bitmap.Upright, sampling)
}
