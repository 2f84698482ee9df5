package style

import (
	"strings"

	"github.com/casteljau/casteljau/internal/svgvalue"
	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/css"
	"github.com/casteljau/casteljau/svgread/internal/dom"
)

// A Cascade computes the styles of one document's elements.
type Cascade struct {
	Sheet *css.Sheet
	// Units holds what rem and vw refer to.
	Units svgvalue.Units
	// XHeight, if it is set, returns in ems what a font size in ex refers to.
	XHeight func(*dom.Node, *Text) float64

	budget  *budget.Budget
	invalid func(n *dom.Node, name, value string)
	initial *Style
	texts   map[Text]*Text // so that equal values have equal pointers

	inline   inlineStyles
	declared []css.Declaration
	settings []setting
	target   target
}

// NewCascade returns a cascade with an empty sheet. It calls invalid for each
// value that it ignores.
func NewCascade(b *budget.Budget, invalid func(n *dom.Node, name, value string)) *Cascade {
	return &Cascade{Sheet: css.NewSheet(b), Units: svgvalue.Units{RootFontSize: mediumSize},
		budget: b, invalid: invalid, initial: Initial(), texts: map[Text]*Text{}}
}

// A setting is a declaration of a property that is known.
type setting struct {
	property    *property
	name, value string
}

// A target is the element whose style is being computed.
type target struct {
	*Style
	parent  *Style
	node    *dom.Node
	units   svgvalue.Units
	xHeight func(*dom.Node, *Text) float64
}

// Compute returns the style of n where it inherits from parent.
func (c *Cascade) Compute(n *dom.Node, parent *Style) *Style {
	s := new(Style)
	c.ComputeInto(s, n, parent)
	return s
}

// ComputeInto is Compute with the memory of s.
func (c *Cascade) ComputeInto(s *Style, n *dom.Node, parent *Style) {
	s.Inherited, s.Own = parent.Inherited, c.initial.Own
	if n.InHTML() {
		s.Layout = initialLayout()
		c.collectInHTML(n, parent)
	} else {
		c.collect(n)
	}
	s.variables = c.declareVariables(parent.variables)
	c.target = target{s, parent, n, c.Units, c.XHeight}

	c.target.units.FontSize = parent.Text.Size
	var text *Text
	for _, d := range c.settings {
		if d.property.text && text == nil {
			text = new(*s.Text)
			s.Text = text
		}
		if d.property.early {
			c.apply(d)
		}
	}
	if c.target.units.FontSize = s.Text.Size; n.Parent == nil {
		c.target.units.RootFontSize = s.Text.Size
	}
	for _, d := range c.settings {
		if !d.property.early {
			c.apply(d)
		}
	}
	s.AllLines |= s.Decoration.Lines
	if text != nil {
		if c.texts[*text] == nil {
			c.texts[*text] = text
		}
		s.Text = c.texts[*text]
	}
}

// collect lists what is declared for n, from the weakest to the strongest.
func (c *Cascade) collect(n *dom.Node) {
	c.settings = c.settings[:0]
	c.declared = c.Sheet.AppendMatches(c.declared[:0], n)
	for _, a := range n.Attrs {
		if a.Name == "style" {
			c.declared = append(c.declared, c.inline.parse(a.Value, c.budget)...)
		} else if isCoordinate(a) {
			continue
		} else if p := properties[a.Name]; p != nil && p.takesAttribute(a.Value) {
			c.settings = append(c.settings, setting{p, a.Name, strings.TrimSpace(css.StripComments(a.Value))})
		}
	}
	for _, important := range [...]bool{false, true} {
		for _, d := range c.declared {
			if d.Important != important {
				continue
			}
			if p := cssProperty(d.Name); p != nil {
				c.settings = append(c.settings, setting{p, d.Name, d.Value})
			}
		}
	}
}

// isCoordinate spares the commonest attributes a look in the table of properties. They concern
// the cascade only if they hold a variable.
func isCoordinate(a dom.Attr) bool {
	switch a.Name {
	case "x", "y", "cx", "cy", "r", "width", "height":
		return a.Value != "" && a.Value[0]-'0' <= 9 && a.Value[len(a.Value)-1]-'0' <= 9
	}
	return false
}

// Supports reports whether a declaration would be valid on n.
func (c *Cascade) Supports(n *dom.Node, d css.Declaration) bool {
	p := cssProperty(d.Name)
	if p == nil {
		return strings.HasPrefix(d.Name, "--")
	}
	return strings.Contains(d.Value, "var(") || hasWord("inherit initial unset revert", d.Value) ||
		d.Value != "" && c.budget.Parse(d.Value) && p.parse(&target{Initial(), c.initial, n, c.Units, nil}, d.Value)
}

// cssProperty returns the property that a declaration sets, or nil. All browsers
// take WebKit's prefix as an alias.
func cssProperty(name string) *property {
	if p := properties[strings.TrimPrefix(name, "-webkit-")]; p != nil && p.source != attributeOnly {
		return p
	}
	return nil
}

// apply sets a property. An invalid value leaves in force the one before it.
func (c *Cascade) apply(d setting) {
	t, v := &c.target, d.value
	substituted := strings.Contains(v, "var(")
	if substituted {
		v = strings.TrimSpace(c.substitute(v, t.variables, 0))
	}
	switch {
	case !c.budget.Parse(v):
	case strings.EqualFold(v, "inherit"):
		d.property.copy(t.Style, t.parent)
		t.Borrows = true
	case strings.EqualFold(v, "initial"):
		d.property.copy(t.Style, c.initial)
	case strings.EqualFold(v, "unset") || strings.EqualFold(v, "revert"):
		c.unset(d.property)
	case v == "" && !substituted:
	case !d.property.parse(t, v):
		if c.invalid(t.node, d.name, d.value); substituted {
			c.unset(d.property)
		}
	}
}

func (c *Cascade) unset(p *property) {
	p.copy(c.target.Style, &Style{c.target.parent.Inherited, c.initial.Own})
}
