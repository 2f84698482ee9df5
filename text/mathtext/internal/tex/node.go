// Package tex parses the mathematics of LaTeX and plain TeX to lists of atoms.
//
// No Go library does this job. go-latex/latex panics on a superscript, the
// converters to MathML drop the classes of atoms and the spaces that TeX's rules
// need, and star-tex is a whole TeX that reads its formats and fonts from files.
package tex

import (
	"image/color"

	"github.com/casteljau/casteljau/path"
)

// A List is a formula, or a part of one. As a script, nil means that there is none.
type List []Atom

// An Atom is a body with its scripts.
type Atom struct {
	Class    Class
	Limits   Limits
	Body     Node // nil is empty
	Sub, Sup List
	Color    color.Color // nil is that of what surrounds it
}

func (a *Atom) hasScripts() bool { return a.Sub != nil || a.Sup != nil }

// A Class decides the space around an atom.
type Class uint8

// The classes of TeX, and None for what takes no part in spacing.
const (
	Ord Class = iota
	Op
	Bin
	Rel
	Open
	Close
	Punct
	Inner
	None
)

// Limits says where an atom's scripts go.
type Limits uint8

// The places of scripts.
const (
	NoLimits      Limits = iota
	WithLimits           // above and below
	DisplayLimits        // and beside in other styles
)

// A Node is the body of an atom: a List or one of the types below.
type Node interface{ node() }

// A Style is a size of mathematics. As a node, it holds for the rest of its list.
type Style uint8

// The styles.
const (
	Display Style = iota
	Text
	Script
	ScriptScript
	NotDisplay // the present style, with Text for Display
)

// A Length is in ems of the formula's own size, plus eighteenths of the em of the
// style that it is used in. As a node, it is a space.
type Length struct{ Em, Mu float64 }

// A Char is a symbol.
type Char struct {
	Rune, Else rune // the second, unless it is zero, stands in where a font lacks the first
	Bold       bool // whether or not Unicode has a bold form of it
	Regular    bool // it comes from the font of the words, if that has it
}

// Words are set as text.
type Words struct {
	Text string
	Face Face
}

// A Face is the look of words.
type Face struct {
	Bold, Italic bool
	// Alphabet is Sans or Mono for those families, and otherwise zero.
	Alphabet Alphabet
}

// A Choice has a list for each of the four styles.
type Choice [4]List

// A Fraction may lack its bar, and have delimiters.
type Fraction struct {
	Numerator, Denominator List
	Bar                    *Length // nil is the font's thickness
	Left, Right            rune
	Flush                  float64 // -1 puts the numerator at the left and 1 at the right
}

// A Radical has a degree unless that is nil.
type Radical struct{ Body, Degree List }

// An Accent is a mark over or under its base.
type Accent struct {
	Mark        rune
	Base        List
	Wide, Under bool
}

// A Bar is a rule over or under its base.
type Bar struct {
	Base  List
	Under bool
}

// A Delimiter grows to Size, in ems, or without one to the height of its list.
// The rune 0 is an empty delimiter.
type Delimiter struct {
	Rune rune
	Size float64
}

// An Arrow grows to the width of its atom's scripts.
type Arrow rune

// A Reaction is the arrow of a chemical equation, with its labels. Lower is zero unless it has two shafts.
type Reaction struct {
	Upper, Lower           rune
	ShortUpper, ShortLower bool
	Above, Below           List
}

// A Struck body is crossed out: by the slash of a negation, or from corner to corner.
type Struck struct {
	Body                   List
	Slash, Rising, Falling bool
	Arrow                  bool // the rising line has a head
}

// A Box shows its body with other measures.
type Box struct {
	Body              List
	Hidden            bool
	NoHeight, NoDepth bool
	Width             *Length // nil is that of the body
	Align             float64 // the share of the spare width that goes on the left
	Raise             Length
	Leaders           rune // unless it is zero, dots (.), a rule (_) or an arrow fill the width, in place of the body
}

// A Frame is a line or a background around its body.
type Frame struct {
	Body               List
	Padding, Thickness Length
	Line, Background   color.Color
}

// A Rule is a filled rectangle.
type Rule struct {
	Width, Height, Depth Length
	// Running makes it as high and deep as its list or row.
	Running bool
	Dashed  bool // along its height
}

// A Transformed body is mapped about its origin or its centre, with y down.
type Transformed struct {
	Body        List
	Map         path.Affine
	AboutCenter bool
}

// A Shape is a path to fill, in ems, that takes no room.
type Shape struct{ Path *path.Path }

// A fill is \hfill, which matters only at the ends of a cell.
type fill struct{}

func (List) node()         {}
func (Style) node()        {}
func (Length) node()       {}
func (Char) node()         {}
func (Words) node()        {}
func (*Choice) node()      {}
func (*Fraction) node()    {}
func (*Radical) node()     {}
func (*Accent) node()      {}
func (*Bar) node()         {}
func (Delimiter) node()    {}
func (Arrow) node()        {}
func (*Reaction) node()    {}
func (*Struck) node()      {}
func (*Box) node()         {}
func (*Frame) node()       {}
func (*Rule) node()        {}
func (*Transformed) node() {}
func (Shape) node()        {}
func (*Table) node()       {}
func (fill) node()         {}
