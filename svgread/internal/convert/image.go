package convert

import (
	"strings"

	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/bitmap"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A picture is what an image element shows: a bitmap or a document.
type picture struct {
	size   path.Point
	bitmap bitmap.Bitmap
	root   *root
}

type pictureKey struct {
	dir, address string
	sealed       bool
}

// pictureOf returns the picture of an image element, or nil after a warning.
func (c *converter) pictureOf(n *dom.Node) *picture {
	p, known := c.images[n]
	address := n.Href()
	if n.HTML {
		address = n.Attr("src")
	}
	if known || address == "" {
		return p
	}
	doc := c.documents[n.Doc]
	key := pictureKey{doc.dir, address, doc.sealed}
	if p, known = c.pictures[key]; !known {
		if f, ok := c.load(n, key.dir, key.address); ok {
			var err error
			if p, err = c.decodePicture(f, doc); err != nil {
				c.cannotUse(n, key.address, err)
			} else if p != nil && p.bitmap.Flaw != nil {
				c.warn(n, scene.MissingResource, "cannot use all of %.60q: %v", key.address, p.bitmap.Flaw)
			}
		}
		c.pictures[key] = p
	}
	c.images[n] = p
	return p
}

// decodePicture goes by the content, since names and media types often lie.
func (c *converter) decodePicture(f file, in *document) (*picture, error) {
	if start, _ := dom.DecodeMarked(f.data[:min(len(f.data), 1024)]); !strings.HasPrefix(strings.TrimSpace(start), "<") {
		b, err := bitmap.Decode(f.data, c.Budget)
		if err != nil {
			return nil, err
		}
		return &picture{size: b.Size, bitmap: b}, nil
	}
	if f.name == "" {
		f.name = strings.TrimSpace(in.name + " (embedded image)")
	}
	doc, err := c.parse(f.data, &document{name: f.name, sealed: true})
	if err != nil || !c.Budget.Enter() {
		return nil, err
	}
	defer c.Budget.Leave()
	r := c.rootOf(doc)
	return &picture{size: r.size, root: r}, nil
}

func (o *object) drawImage(cv canvas) {
	p := o.c.pictureOf(o.node)
	if p == nil || p.size.X <= 0 || p.size.Y <= 0 {
		return
	}
	port, page := o.imagePort(p.size), path.Rect{Max: p.size}
	if cv.scene == nil {
		cv.include(port, 0)
		return
	}
	aspect := o.view().aspect
	if o.style.Hidden || port.Empty() {
		return
	}
	draw := func() {
		cv.transformed(aspect.Fit(page, port), func(cv canvas) { o.drawPicture(cv, p) })
	}
	if aspect.Slice && !o.style.Overflows {
		cv.clipped(port, draw)
	} else {
		draw()
	}
}

// imagePort returns the rectangle of an image. A side that is left out follows
// from the picture.
func (o *object) imagePort(natural path.Point) path.Rect {
	width, hasWidth := o.size("width")
	height, hasHeight := o.size("height")
	switch {
	case !hasWidth && !hasHeight:
		width, height = natural.X, natural.Y
	case !hasWidth:
		width = limited(height * natural.X / natural.Y)
	case !hasHeight:
		height = limited(width * natural.Y / natural.X)
	}
	at := o.point("x", "y")
	return path.XYWH(at.X, at.Y, width, height)
}

func (o *object) drawPicture(cv canvas, p *picture) {
	if p.root != nil {
		o.c.place(o.c.reuse(content{node: p.root.node}, canvas{}, func() *scene.Scene {
			return o.c.drawRoot(p.root, p.size, path.Affine{})
		}), cv, path.Affine{})
		return
	}
	sampling := scene.Smooth
	if o.style.Pixelated {
		sampling = scene.Nearest
	}
	cv.scene.Image(p.bitmap.Image, p.bitmap.Upright, sampling)
}
