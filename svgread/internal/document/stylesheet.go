package document

import (
	"strings"

	"github.com/casteljau/casteljau/internal/charset"
	"github.com/casteljau/casteljau/path"
	"github.com/casteljau/casteljau/scene"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/style"
)

func (set *Set) readStyleSheets(doc *Document) {
	if len(doc.Styles)+len(doc.StyleLinks)+len(doc.UserStyleSheet) == 0 {
		return
	}
	doc.statedSize = set.newRoot(doc.Root, style.Initial(), func(*Root, path.Point) path.Point { return path.Point{} }).Size
	rules := doc.Cascade.Sheet
	if doc.UserStyleSheet != "" {
		rules.AddUser(doc.UserStyleSheet, styleHost{set, doc.Root, doc.Dir})
	}
	for _, address := range doc.StyleLinks {
		styleHost{set, doc.Root, doc.Dir}.Import(address, rules.Add)
	}
	for _, n := range doc.Styles {
		host := styleHost{set, n, doc.Dir}
		if kind := n.Attr("type"); kind != "" && !strings.EqualFold(kind, "text/css") {
			host.Skip("type of style sheet", kind)
		} else if css.MediaApplies(n.Attr("media"), host) {
			rules.Add(n.Content(), host)
		}
	}
}

// A styleHost serves a style sheet that an element has brought in from the folder dir.
type styleHost struct {
	set   *Set
	owner *dom.Node
	dir   string
}

func (h styleHost) Skip(what, text string) {
	h.set.Warn(h.owner, scene.Unsupported, "the %s %.60q is not supported and is ignored", what, text)
}

func (h styleHost) Supports(d css.Declaration) bool {
	return h.set.Of(h.owner).Cascade.Supports(h.owner, d)
}

func (h styleHost) Viewport() (path.Point, bool) {
	size := h.set.Of(h.owner).statedSize
	return size, size.X > 0 && size.Y > 0
}

func (h styleHost) PrefersDark() bool { return h.set.Of(h.owner).Dark }

func (h styleHost) Import(address string, add func(string, css.Host)) {
	doc := h.set.Of(h.owner)
	file, ok := h.set.Load(h.owner, h.dir, address)
	if !ok || doc.importing[file.Name] {
		return
	}
	doc.importing[file.Name] = file.Name != ""
	text, _ := charset.DecodeMarked(file.Data)
	add(text, styleHost{h.set, h.owner, file.Dir})
	delete(doc.importing, file.Name)
}

func (h styleHost) FontFace(descriptors []css.Declaration) {
	doc := h.set.Of(h.owner)
	doc.FontFaces = append(doc.FontFaces, FontFace{Descriptors: descriptors, Node: h.owner, Dir: h.dir})
}

// A FontFace is an @font-face rule.
type FontFace struct {
	Descriptors []css.Declaration
	Node        *dom.Node // that brought it in
	Dir         string    // that its addresses are relative to
	Font        *dom.Node // the font element that a font-face element stands in, or nil
}

// fontFaceOf returns the rule that a font-face element stands for.
func fontFaceOf(n *dom.Node, dir string) FontFace {
	var sources []string
	for list := range n.Elements() {
		for source := range list.Elements() {
			switch source.Name {
			case "font-face-uri":
				sources = append(sources, `url("`+source.Href()+`")`)
			case "font-face-name":
				sources = append(sources, `local("`+source.Attr("name")+`")`)
			}
		}
	}
	descriptors := []css.Declaration{{Name: "src", Value: strings.Join(sources, ",")}}
	for _, e := range n.Attrs {
		if e.Value != "all" {
			descriptors = append(descriptors, css.Declaration{Name: e.Name, Value: strings.TrimSpace(e.Value)})
		}
	}
	face := FontFace{Descriptors: descriptors, Node: n, Dir: dir}
	if n.Parent.Name == "font" {
		face.Font = n.Parent
	}
	return face
}
