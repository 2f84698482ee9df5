package mathml_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/casteljau/casteljau/svgread/internal/budget"
	"github.com/casteljau/casteljau/svgread/internal/dom"
	"github.com/casteljau/casteljau/svgread/internal/mathml"
	"github.com/casteljau/casteljau/svgread/internal/style"
	"github.com/casteljau/casteljau/text"
	"github.com/casteljau/casteljau/text/mathtext"
)

func translate(t *testing.T, attributes, content string) mathml.Formula {
	t.Helper()
	b := budget.New(context.Background(), budget.Amounts(slices.Repeat([]int64{math.MaxInt32}, len(budget.Amounts{}))))
	doc, err := dom.Parse(`<svg><foreignObject><math xmlns="http://www.w3.org/1998/Math/MathML" `+attributes+">"+content+"</math></foreignObject></svg>", b)
	if err != nil {
		t.Fatal(err)
	}
	cascade, n := style.NewCascade(b, silence{}), doc.Root.FirstChild.FirstChild
	return mathml.Translate(n, cascade.Compute(n, style.Initial()), cascade.Compute, b)
}

func set(t *testing.T, latex string) *text.Layout {
	t.Helper()
	l, err := new(mathtext.Typesetter).NewFormula(latex, text.Style{})
	if err != nil {
		t.Fatalf("%s: %v", latex, err)
	}
	return l
}

// sameGlyphs reports whether two formulas have the same glyphs in the same places and the same extent.
func sameGlyphs(a, b *text.Layout) bool {
	near := func(x, y float64) bool { return math.Abs(x-y) < 0.02 }
	return near(a.InkBounds().Min.Y, b.InkBounds().Min.Y) && near(a.InkBounds().Max.Y, b.InkBounds().Max.Y) && near(a.Advance(), b.Advance()) &&
		len(a.Path().Points()) == len(b.Path().Points()) &&
		slices.EqualFunc(slices.Collect(a.Glyphs()), slices.Collect(b.Glyphs()), func(g, h text.Glyph) bool {
			return g.ID == h.ID && near(g.At.X, h.At.X) && near(g.At.Y, h.At.Y)
		})
}

// expand writes out $x as an identifier, #1 as a number and @+ as an operator.
func expand(short string) string {
	var b strings.Builder
	for word := range strings.FieldsSeq(short) {
		if name := map[string]string{"$": "mi", "#": "mn", "@": "mo"}[word[:1]]; name != "" {
			word = "<" + name + ">" + word[1:] + "</" + name + ">"
		}
		b.WriteString(word + " ")
	}
	return b.String()
}

const half = " <mfrac> #1 #2 </mfrac> "

func TestMathMLIsSetLikeTheLaTeXThatAnAuthorWouldWrite(t *testing.T) {
	for short, want := range map[string]string{
		"<mfrac> #1 #3 </mfrac> <msup> $r #2 </msup>":                                                   `\frac13r^2`,
		"@- $a @- $b @= #1,5 @\u2062 $Γ":                                                                `-a-b=1{,}5\varGamma`,
		"<msqrt> $a $b </msqrt> <mroot> $x #3 </mroot>":                                                 `\sqrt{ab}\sqrt[3]x`,
		"<msubsup> $f $i @′ </msubsup> <msub> $V #0 </msub>":                                            `f_i'V_0`,
		"<msup> <msup> $a $b </msup> $c </msup>":                                                        `{a^b}^c`,
		"#2 $sin @\u2061 $x $ab":                                                                        `2\sin x\mathrm{ab}`,
		"<msub> <mrow> $log @\u2061 </mrow> #2 </msub> $n":                                              `\log_2n`,
		"<munder> <mrow> $lim @\u2061 </mrow> $n </munder> $a":                                          `\lim_na`,
		"<munderover> @∑ $i $n </munderover> <msub> @∑ $i </msub> $a":                                   `\sum_i^n\sum\nolimits_ia`,
		"<mfrac> <munder> @max $i </munder> <munder> @∫ $C </munder> </mfrac>":                          `\frac{\max_i}{\int\limits_C}`,
		"<mover> $x @^ </mover> <mover> <mrow> $a $b </mrow> @^ </mover>":                               `\hat x\widehat{ab}`,
		"<munder> $u @‾ </munder> @+ <mover> $v @→ </mover>":                                            `\underline u+\vec v`,
		"<mover> <mover> $a @⏞ </mover> $n </mover>":                                                    `{\overbrace a^n}`,
		"$a <mover> @= @! </mover> $b <munderover> @→ $l $u </munderover> $c":                           `a\overset!=b\xrightarrow[l]uc`,
		"$f @( $x @) @-" + half:                                                                         `f(x)-\frac12`,
		"@(" + half + "@) @( $x @)":                                                                     `{\left(\frac12\right)}(x)`,
		"@{ $x @|" + half + "@}":                                                                        `\left\{x\middle|\frac12\right\}`,
		"@|" + half + "@| $x":                                                                           `{\left|\frac12\right|}x`,
		"<mrow>" + half + "@| </mrow> <mrow> @{" + half + "</mrow>":                                     `{\left.\frac12\right|}{\left\{\frac12\right.}`,
		`<mo stretchy="false">(</mo>` + half + `<mo minsize="1.8em">]</mo>`:                             `(\frac12\Big]`,
		`<mfenced open="[" separators=";"> $a $b` + half + `</mfenced>`:                                 `\left[a;b;\frac12\right)`,
		`<mfrac linethickness="0"> $n $k </mfrac>`:                                                      `\genfrac{}{}{0pt}{}nk`,
		`<mstyle mathvariant="bold"> $v <mi mathvariant="double-struck">R</mi> </mstyle>`:               `\mathbf v\mathbb R`,
		`<mstyle displaystyle="false">` + half + `</mstyle> <mstyle scriptlevel="1"> $x </mstyle>`:      `\tfrac12{\scriptstyle x}`,
		`$a <mspace width="1em"/> <mphantom> $b </mphantom> <mspace width="negativethinmathspace"/> $c`: `a\quad\phantom b\!c`,
		`$a <mo lspace="0" rspace="1em">+</mo> $b`:                                                      `a{+}\quad b`,
		`<mtext mathvariant="bold">a_b%</mtext> @% $$ @\`:                                               `\textbf{a\_b\%}\%\$\backslash`,
		`<menclose notation="box"> <menclose notation="updiagonalstrike"> $x </menclose> </menclose>`:   `\fbox{$\cancel x$}`,
		"<mmultiscripts> $C #2 <none/> <mprescripts/> #6 #14 </mmultiscripts>":                          `{}_6^{14}C_2`,
		`<mpadded width="0" voffset="1em"> $a </mpadded> $b`:                                            `\mathrlap{\raisebox{1em}{$a$}}b`,
		`<semantics> $a $b <annotation>c</annotation> </semantics> <mi style="display:none">d</mi>`:     `a`,
		`<mi mathsize="200%">x</mi>`:                                                                    `\scalebox2{$x$}`,
		`<mtable columnalign="right left" columnlines="solid"> <mtr> <mtd> #1 </mtd> <mtd> #22 </mtd> </mtr> <mtr> <mtd> #33 </mtd> <mtd columnalign="right"> #4 </mtd> </mtr> </mtable>`: `\begin{array}{@{\hspace{.4em}}r@{\hspace{.4em}}|@{\hspace{.4em}}l@{\hspace{.4em}}}1&22\\33&\phantom24\end{array}`,
	} {
		got := translate(t, `display="block"`, expand(short))
		if !sameGlyphs(set(t, got.LaTeX), set(t, want)) || got.Unsupported != nil {
			t.Errorf("%s\nbecomes %s, which is unlike %s; unsupported: %q", short, got.LaTeX, want, got.Unsupported)
		}
	}
	if got := translate(t, "", expand(strings.TrimSpace(half))).LaTeX; !sameGlyphs(set(t, got), set(t, `\tfrac12`)) {
		t.Errorf("in a line, a fraction becomes %s", got)
	}
}

func TestColorsAndSources(t *testing.T) {
	got := translate(t, "", `<semantics><mi mathcolor="red" style="background:#00f">x</mi><annotation encoding="application/x-tex">y</annotation></semantics>`)
	if !strings.Contains(got.LaTeX, `\colorbox[RGB]{0,0,255}{$\textcolor[RGB]{255,0,0}{x}$}`) || got.Source != "y" {
		t.Errorf("got %+v", got)
	}
}

func TestWhatIsPassedOverIsNamed(t *testing.T) {
	for content, want := range map[string]string{
		"<mlongdiv><mn>1</mn></mlongdiv>": "<mlongdiv>", "<mfrac/>": "too few", "<msub><mi/><mi/><mi/></msub>": "too many",
		`<menclose notation="circle"/>`: "circle", `<mpadded width="3em"/>`: "width", `<mtable><mtr><mtd rowspan="2"/></mtr></mtable>`: "rowspan",
	} {
		if got := translate(t, "", content).Unsupported; len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("%s: got %q, want %q", content, got, want)
		}
	}
}

func TestAnyMathMLGivesValidLaTeX(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	pick := func(words string) string {
		list := strings.Split(words, " ")
		return list[random.IntN(len(list))]
	}
	var element func(depth int) string
	element = func(depth int) string {
		name, content := pick("mi mo mo mn mtext mspace"), pick(`x sin ( ) | { } ] \ $ % &amp; ^ _ ~ ' ′ ² √ ∑ → ⏞ lim := 日 #  * `+"\u2061 \u0302")
		if depth > 0 && random.IntN(3) > 0 {
			name, content = pick("mrow mrow mfrac msqrt mroot msub msup msubsup munder mover munderover mmultiscripts mfenced mtable mtr mtd mstyle mo mpadded mphantom"), ""
			for range random.IntN(4) {
				content += element(depth - 1)
			}
		}
		attribute := pick(`   mathcolor="red" mathvariant="bold" stretchy="true" minsize="2em" columnspan="2" scriptlevel="1" mathsize="9px" mathbackground="red"`)
		return "<" + name + " " + attribute + ">" + content + "</" + name + ">"
	}
	for range 1500 {
		set(t, translate(t, "", element(3)+element(2)).LaTeX)
	}
}

type silence struct{}

func (silence) Invalid(*dom.Node, string, string) {}
func (silence) Unsupported(*dom.Node, string)     {}
